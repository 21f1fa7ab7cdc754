// hap-bridge on mosquitto, with an MQTT client in the part of Zigbee2MQTT.
import { connectAsync } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { bridgeHome, eventually, pairWith } from '../tools/bridge.js';
import { startMosquitto } from '../tools/mosquitto.js';

const feature = (type, name, access, rest = {}) => ({
  type,
  name,
  property: name,
  access,
  ...rest,
});
const power = feature('binary', 'state', 7, { value_on: 'ON', value_off: 'OFF' });
const entry = (ieee_address, friendly_name, ...exposes) => ({
  ieee_address,
  friendly_name,
  definition: { vendor: 'Acme', model: 'Z1', exposes },
});
const lamp = entry('0x0017880100000001', 'hall/lamp', {
  type: 'light',
  features: [power, feature('numeric', 'brightness', 7)],
});
const sensor = entry(
  '0x00158d0000000002',
  'Cellar',
  feature('binary', 'water_leak', 1, { value_on: true, value_off: false }),
  feature('enum', 'action', 1, { values: ['single', 'double'] }),
);

async function startZigbee2Mqtt({ url }, devices) {
  const will = { topic: 'zigbee2mqtt/bridge/state', payload: '{"state":"offline"}', retain: true };
  const client = await connectAsync(url, { will, reconnectPeriod: 0 });
  client.on('error', () => {});
  onTestFinished(() => client.endAsync(true));
  const say = (topic, data, retain = false) =>
    client.publishAsync(`zigbee2mqtt/${topic}`, JSON.stringify(data), { retain, qos: 1 });
  const commands = [];
  client.on('message', (full, payload) => {
    const [, name, verb] = /^zigbee2mqtt\/(.+)\/([gs]et)$/.exec(full) ?? [];
    if (verb === 'set') commands.push([name, JSON.parse(payload)]);
    if (verb)
      say(name, verb === 'set' ? JSON.parse(payload) : { state: 'ON', brightness: 254 }).catch(
        () => {},
      );
  });
  await client.subscribeAsync('zigbee2mqtt/#');
  await say('bridge/devices', devices, true);
  await say('bridge/state', { state: 'online' }, true);
  return { say, commands, kill: () => client.stream.destroy() };
}

async function scene() {
  const broker = await startMosquitto();
  onTestFinished(() => broker.close());
  const zigbee = await startZigbee2Mqtt(broker, [lamp, sensor]);
  const config = { port: 0, mqtt: { url: broker.url }, zigbee2mqtt: {} };
  const home = bridgeHome(config);
  const bridge = await home.start({ env: { HAPSTACK_MDNS: 'off' } });
  const device = await pairWith(bridge);
  const database = () => device.database({ refresh: true });
  await eventually(async () => expect((await database()).accessories).toHaveLength(3));
  const { characteristics } = await database();
  const id = (name) => {
    const { aid, iid } = characteristics.find((one) => one.name === name);
    return { aid, iid };
  };
  return {
    broker,
    zigbee,
    bridge,
    device,
    id,
    ids: async () =>
      (await database()).characteristics.map((one) => `${one.aid}.${one.iid} ${one.type}`).sort(),
    reads: (name, result) =>
      eventually(async () => expect((await device.read([id(name)]))[0]).toMatchObject(result)),
    startAgain() {
      home.save({ ...config, port: bridge.port });
      return home.start({ env: { HAPSTACK_MDNS: 'off' } });
    },
  };
}

it('passes values and presses both ways, and keeps the ids through a rename and a leave', async () => {
  const { zigbee, device, id, ids, reads } = await scene();
  await reads('On', { value: true });
  await reads('LeakDetected', { status: -70402 });
  const events = [];
  await new Promise((onSubscribed) => {
    const characteristics = [id('ProgrammableSwitchEvent'), id('LeakDetected')];
    (async () => {
      for await (const { value } of device.watch({ characteristics, onSubscribed }))
        events.push(value);
    })();
  });
  await zigbee.say('Cellar', { action: 'single' });
  await zigbee.say('Cellar', { action: 'single' });
  await eventually(() => expect(events).toEqual([0, 0]));
  await zigbee.say('Cellar', { action: '', water_leak: true });
  await eventually(() => expect(events).toEqual([0, 0, 1]));

  const before = await ids();
  await zigbee.say('bridge/devices', [{ ...lamp, friendly_name: 'Porch' }], true);
  await reads('LeakDetected', { status: -70402 });
  expect(await ids()).toEqual(before);
  expect((await device.database()).accessories.map(({ name }) => name)).toContain('Porch');
  await device.write([
    { ...id('Brightness'), value: 50 },
    { ...id('On'), value: true },
  ]);
  await eventually(() =>
    expect(zigbee.commands).toEqual([['Porch', { state: 'ON', brightness: 127 }]]),
  );
});

it('lasts through the loss of Zigbee2MQTT and of the broker, also at its start', async () => {
  const { broker, zigbee, bridge, device, id, ids, reads, startAgain } = await scene();
  const before = await ids();
  await zigbee.say('Cellar', { water_leak: true });
  await reads('LeakDetected', { value: 1 });

  zigbee.kill();
  await reads('On', { status: -70402 });
  expect(await device.write([{ ...id('On'), value: false }])).toMatchObject([{ status: -70402 }]);
  const second = await startZigbee2Mqtt(broker, [sensor, lamp]);
  await reads('On', { value: true });
  expect(second.commands).toEqual([]);

  await broker.kill();
  await reads('On', { status: -70402 });
  await broker.restart();
  await startZigbee2Mqtt(broker, [lamp, sensor]);
  await reads('On', { value: true });

  await broker.kill();
  expect(await bridge.stop()).toBe(0);
  const again = await startAgain();
  await reads('LeakDetected', { status: -70402 });
  expect(await ids()).toEqual(before);
  await broker.restart();
  await again.logged(/Connected to mqtt/);
  await reads('LeakDetected', { status: -70402 });
  await startZigbee2Mqtt(broker, [lamp, sensor]);
  await reads('LeakDetected', { value: 1 });
  expect(await ids()).toEqual(before);
});
