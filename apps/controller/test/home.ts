import * as model from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { tempFolder } from 'hapstack-test-tools/temp-folder.ts';
import { expect, onTestFinished } from 'vitest';
import { hapctl, start } from './terminal.js';

export const code = '031-45-154';
export const jpeg = Buffer.of(0xff, 0xd8, 0x0d, 0x0a, 0x80, 0xff, 0xd9);

const Counter = model.defineCharacteristic({
  name: 'Counter',
  uuid: '7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F001',
  format: 'uint64',
  perms: ['pr', 'pw', 'ev'],
  description: 'Counter',
});

/** Commands on a data folder of their own. */
export function user(dataDir = tempFolder()) {
  const run = (...args) => hapctl([...args, '--data-dir', dataDir]);
  return {
    dataDir,
    run,
    start: (args, options = {}) => start([...args, '--data-dir', dataDir], options),
    async json(...args) {
      const { status, stdout, stderr } = await run(...args, '--json');
      expect(status, stderr).toBe(0);
      return JSON.parse(stdout);
    },
  };
}

/** A bridge in this process, not yet paired. */
export async function unpairedHome() {
  const bridge = new model.Bridge({ id: 'home', name: 'Home' });
  const add = (name, aid) => bridge.addAccessory(new model.Accessory({ id: name, name, aid }));
  const lamp = add('Desk Lamp', 2);
  const light = lamp.addService(model.Lightbulb, { On: false, Brightness: 40 }).characteristics;
  const thermostat = add('Hall', 3).addService(model.Thermostat).characteristics;
  thermostat.TargetTemperature.setProps({ minValue: -10, minStep: 0.5 });
  const meter = add('Meter', 17000000000000000001n);
  const counter = meter.addService(model.Outlet).addCharacteristic(Counter);
  const camera = add('Porch', 5);
  camera.addService(model.CameraRTPStreamManagement);
  const asked = [];
  camera.onSnapshot((request) => asked.push(request) && jpeg);
  for (const it of [bridge, lamp]) it.onIdentify(() => asked.push(it.name));

  const server = await serve(bridge, {
    dataDir: tempFolder(),
    port: 0,
    setupCode: code,
    eventInterval: 0,
  });
  onTestFinished(() => server.close());
  const address = `127.0.0.1:${server.port}`;
  return { ...user(), server, address, lamp, light, thermostat, counter, asked };
}

export async function pairedHome() {
  const home = await unpairedHome();
  await home.json('pair', home.address, '--code', code, '--as', 'home');
  return home;
}
