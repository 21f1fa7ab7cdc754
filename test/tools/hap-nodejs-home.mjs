// A varied home served by HAP-NodeJS, with its files laid out as Homebridge's are: a bridge, a child
// bridge and a television. For `fork`, inside a network namespace. The one argument is JSON.
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const hap = createRequire(import.meta.url)('@homebridge/hap-nodejs');
const { Characteristic, Service } = hap;
const { folder, ids, code, withCache } = JSON.parse(process.argv[2]);
const accessory = (name) => new hap.Accessory(name, hap.uuid.generate(name));

const strip = accessory('Power Strip');
for (const subtype of [undefined, 'left', 'a|b', '1', hap.uuid.generate('x'), 'end – ']) {
  strip.addService(Service.Switch, `Socket ${strip.services.length}`, subtype);
}

const lamp = accessory('Desk Lamp');
const light = lamp.addService(Service.Lightbulb, 'Desk Lamp');
light.setCharacteristic(Characteristic.Brightness, 40);
light.addCharacteristic(Characteristic.ColorTemperature);
lamp.configureController(new hap.AdaptiveLightingController(light));

const door = accessory('Front Door');
const lock = door.addService(Service.LockMechanism, 'Front Door');
lock.setPrimaryService();
lock.addLinkedService(door.addService(Service.Battery, 'Cell', 'cell'));

const radiator = accessory('Radiator');
const thermostat = radiator.addService(Service.Thermostat, 'Radiator');
if (withCache) {
  thermostat.getCharacteristic(Characteristic.TargetTemperature).setProps({ maxValue: 28 });
  thermostat
    .getCharacteristic(Characteristic.TargetHeatingCoolingState)
    .setProps({ validValues: [0, 1] });
  const power = { format: 'float', perms: ['pr', 'ev'], minValue: 0, minStep: 0.1 };
  thermostat.addCharacteristic(
    new Characteristic('Power', '7a1f0c52-3b0e-4c57-9d1b-52a0e6c1f001', power),
  );
}

const television = accessory('Telly');
const screen = television.addService(Service.Television, 'Telly');
for (const number of [1, 2]) {
  const input = television.addService(Service.InputSource, `HDMI ${number}`, `hdmi${number}`);
  screen.addLinkedService(input.setCharacteristic(Characteristic.Identifier, number));
}

function bridge(name, accessories, cacheName) {
  const made = new hap.Bridge(name, hap.uuid.generate('HomeBridge'));
  made.addBridgedAccessories(accessories);
  const cached = accessories.map((one) => ({
    ...hap.Accessory.serialize(one),
    context: { token: 'plugin-secret' },
  }));
  if (withCache) writeFileSync(join(folder, 'accessories', cacheName), JSON.stringify(cached));
  return made;
}

mkdirSync(join(folder, 'accessories'), { recursive: true });
hap.HAPStorage.setCustomStoragePath(join(folder, 'persist'));
const roots = [
  bridge('Old Bridge', [strip, lamp, door], 'cachedAccessories'),
  bridge('Old Child', [radiator], `cachedAccessories.${ids[1].replaceAll(':', '').toUpperCase()}`),
  television,
];
const ports = await Promise.all(
  roots.map(async (root, index) => {
    const listening = once(root, 'listening');
    const category = root === television ? hap.Categories.TELEVISION : hap.Categories.BRIDGE;
    await root.publish({ username: ids[index], pincode: code, category });
    return (await listening)[0];
  }),
);
process.on('disconnect', () => process.exit());
process.send(ports);
