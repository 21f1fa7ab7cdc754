import { Accessory, Lightbulb } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { Controller } from '@hapstack/controller';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startPeer } from '../tools/hap-nodejs-peer.js';
import { tempFolder } from '../tools/temp-folder.js';

const until = (check) => vi.waitFor(check, { timeout: 40_000, interval: 50 });

async function open() {
  const controller = await Controller.open({ dataDir: tempFolder(), transports: ['ip'] });
  onTestFinished(() => controller.close());
  return controller;
}

async function start(options) {
  const peer = await startPeer({ mdns: true, ...options });
  onTestFinished(() => peer.kill());
  return peer;
}

test('a watch lives through HAP-NodeJS being killed, moved and given a further accessory', async () => {
  const identity = { dataDir: tempFolder(), id: '0E:C0:00:00:00:01', name: 'Moving Bridge' };
  const first = await start({ ...identity, lights: { Hall: 40 } });
  const controller = await open();
  const device = await controller.pair(first.id, { code: first.code });
  const seen = [];
  const follow = async (onSubscribed) => {
    for await (const { characteristic, value } of device.watch({ onSubscribed })) {
      seen.push(`${characteristic.service.name}.${characteristic.name}=${value}`);
    }
  };
  await new Promise((subscribed, failed) => follow(subscribed).catch(failed));

  await first.kill();
  await until(() => expect(device.state).toBe('unreachable'));
  const second = await start({ ...identity, lights: { Hall: 75, Porch: 10 } });
  expect(second.port).not.toBe(first.port);
  await until(() => expect(seen).toEqual(['Hall.Brightness=75']));
  await second.set('Porch', 'Brightness', 11);
  await until(() => expect(seen).toEqual(['Hall.Brightness=75', 'Porch.Brightness=11']));
  expect(await controller.list()).toMatchObject([{ alias: 'Moving Bridge', port: second.port }]);

  // This time the connection stays, and only the new c# tells.
  const changed = new Promise((resolve) => device.onDatabase(resolve));
  await second.addLight('Attic', 5);
  expect((await changed).accessories.map(({ name }) => name)).toContain('Attic');
  await new Promise((onSubscribed) => device.watch({ onSubscribed }));
  await second.set('Attic', 'On', true);
  await until(() => expect(seen.slice(2)).toEqual(['Attic.On=true']));
});

test('our own accessory is found by its plain name, driven and watched', async () => {
  const lamp = new Accessory({ id: 'reading-lamp', name: 'Reading Lamp' });
  const local = lamp.addService(Lightbulb, { On: false, Brightness: 40 });
  const server = await serve(lamp, { dataDir: tempFolder() });
  onTestFinished(() => server.close());

  const controller = await open();
  const device = await controller.pair('Reading Lamp', { code: server.setupCode });
  const light = await device.service(Lightbulb);
  await light.write({ On: true, Brightness: 60 });
  expect(local.characteristics.Brightness.value).toBe(60);
  for await (const change of device.watch({ onSubscribed: () => local.update({ On: false }) })) {
    expect(change).toMatchObject({ characteristic: light.characteristics.On, value: false });
    break;
  }

  const types = [];
  for await (const { type, device: found } of controller.browse()) {
    if (found.alias !== 'Reading Lamp' || type === 'changed') continue;
    if (types.push(type) === 2) break;
    await server.close();
  }
  expect(types).toEqual(['found', 'lost']);
});
