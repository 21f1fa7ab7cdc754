// Bridges served by HAP-NodeJS, for `fork`. The one argument is JSON; commands go to the first bridge.
import { once } from 'node:events';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const hap = require('@homebridge/hap-nodejs');
const { dataDir, mdns, bridges } = JSON.parse(process.argv[2]);

function addLight(bridge, name, brightness) {
  const light = new hap.Accessory(name, hap.uuid.generate(name));
  light
    .addService(hap.Service.Lightbulb, name)
    .setCharacteristic(hap.Characteristic.Brightness, brightness);
  bridge.addBridgedAccessory(light);
}

async function publish({ id, name, port, code, lights }) {
  const bridge = new hap.Bridge(name, hap.uuid.generate(id));
  for (const [light, brightness] of Object.entries(lights)) addLight(bridge, light, brightness);
  const listening = once(bridge, 'listening');
  await bridge.publish({
    username: id,
    pincode: code,
    port,
    category: hap.Categories.BRIDGE,
    addIdentifyingMaterial: false,
    ...(mdns ? {} : { bind: '127.0.0.1' }),
  });
  return { bridge, port: (await listening)[0] };
}

if (!mdns) require('./silence-hap-nodejs.cjs')(require);
hap.HAPStorage.setCustomStoragePath(dataDir);
const published = await Promise.all(bridges.map(publish));
const { bridge } = published[0];

const find = (light, type) =>
  bridge.bridgedAccessories
    .find(({ displayName }) => displayName === light)
    .getService(hap.Service.Lightbulb)
    .getCharacteristic(hap.Characteristic[type]);

const commands = {
  get: (light, type) => find(light, type).value,
  set: (light, type, value) => find(light, type).updateValue(value).value,
  addLight: (name, brightness) => addLight(bridge, name, brightness),
};

process.on('message', ([name, ...rest]) => process.send({ result: commands[name](...rest) }));
process.on('disconnect', () => process.exit());
process.send({ ports: published.map(({ port }) => port) });
