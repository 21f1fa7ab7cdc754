// Runs zwave-js's mock server with a few devices. The arguments are a folder where it is
// installed, and the port to listen on.
const { join } = require('node:path');

const [folder, port] = process.argv.slice(2);
const { MockServer } = require(join(folder, 'node_modules/zwave-js/build/cjs/mockServer.js'));

const START_OF_FRAME = 0x01;
const COMMAND_CLASS = {
  binarySwitch: 0x25,
  multilevelSwitch: 0x26,
  binarySensor: 0x30,
  multilevelSensor: 0x31,
  thermostatMode: 0x40,
  thermostatSetpoint: 0x43,
  doorLock: 0x62,
  naming: 0x77,
  version: 0x86,
};
const [MOTION, AIR_TEMPERATURE, HUMIDITY] = [0x0c, 0x01, 0x05];

function node(id, name, [genericDeviceClass, specificDeviceClass], classes) {
  const all = { version: {}, naming: { name }, ...classes };
  const commandClasses = Object.entries(all).map(([key, own]) => ({
    ccId: COMMAND_CLASS[key],
    isSupported: true,
    version: 1,
    ...own,
  }));
  return { id, capabilities: { genericDeviceClass, specificDeviceClass, commandClasses } };
}

const air = {
  version: 5,
  sensors: { [AIR_TEMPERATURE]: { supportedScales: [0] }, [HUMIDITY]: { supportedScales: [0] } },
  getValue: (type) => (type === HUMIDITY ? 48 : 21.5),
};

const config = {
  nodes: [
    node(2, 'Plug', [0x10, 1], { binarySwitch: { defaultValue: false } }),
    node(3, 'Dimmer', [0x11, 1], { multilevelSwitch: { defaultValue: 50 } }),
    node(4, 'Hall', [0x21, 1], {
      multilevelSensor: air,
      binarySensor: { version: 2, supportedSensorTypes: [MOTION], getValue: () => true },
    }),
    node(5, 'Door', [0x40, 1], {
      doorLock: { supportedOperationTypes: [1], supportedDoorLockModes: [0, 255] },
    }),
    node(6, 'Radiator', [0x08, 6], {
      multilevelSensor: air,
      thermostatMode: { supportedModes: [0, 1] },
      thermostatSetpoint: {
        version: 3,
        setpoints: { 1: { minValue: 5, maxValue: 30, defaultValue: 19, scale: '°C' } },
      },
    }),
    node(7, 'Blind', [0x11, 6], { multilevelSwitch: { defaultValue: 0 } }),
  ],
};

/** The mock takes each chunk for one frame, and crashes where TCP has joined two. */
function splitFrames(serial) {
  const write = serial.writeAsync.bind(serial);
  serial.writeAsync = async (chunk) => {
    const writes = [];
    for (let at = 0, length = 1; at < chunk.length; at += length) {
      length = chunk[at] === START_OF_FRAME ? chunk[at + 1] + 2 : 1;
      writes.push(write(chunk.subarray(at, at + length)));
    }
    await Promise.all(writes);
  };
}

const server = new MockServer({ interface: '127.0.0.1', port: Number(port), config });
server.start().then(() => splitFrames(server.serialport));
