import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Accessory, Switch } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { encodeSetupPayload } from '@hapstack/pairing';
import { HttpClient } from 'hap-controller';
import { expect, it, onTestFinished } from 'vitest';
import { startPeer } from '../tools/hap-nodejs-peer.js';
import { hapctl } from '../tools/hapctl.js';
import { tempFolder } from '../tools/temp-folder.js';

// Other files advertise in the same namespace, so each bridge here has an id of its own.
async function advertisedPeer(id, options = {}) {
  const settings = { dataDir: tempFolder(), id, name: `hapctl ${id}`, mdns: true, ...options };
  const peer = await startPeer(settings);
  onTestFinished(() => peer.kill());
  return { peer, settings };
}

it('finds a HAP-NodeJS bridge, pairs by id, drives it across a restart, and unpairs', async () => {
  const { peer, settings } = await advertisedPeer('0E:C7:00:00:00:01');
  const { run, json, start } = hapctl();
  await expect
    .poll(() => json('discover', '--timeout', '1.5'), { timeout: 30_000 })
    .toContainEqual(
      expect.objectContaining({ id: peer.id, category: 2, paired: false, transport: 'ip' }),
    );
  await json('pair', peer.id, '--code', peer.code, '--as', 'peer');
  const { accessories } = await json('accessories', 'peer');
  expect(accessories.map(({ aid }) => aid)).toEqual([1, 2]);
  await json('set', 'peer', 'Desk Lamp.On', 'on');
  expect(await peer.get('Desk Lamp', 'On')).toBe(true);

  const watch = start('watch', 'peer', 'Desk Lamp.Brightness', '--json');
  await watch.says('stderr', 'Watching');
  await peer.set('Desk Lamp', 'Brightness', 61);
  await watch.says('stdout', '"value":61');
  await peer.kill();
  await advertisedPeer(peer.id, { ...settings, lights: { 'Desk Lamp': 77, Porch: 5 } });
  await watch.says('stdout', '"value":77');
  const { characteristics } = await json('get', 'peer', 'Desk Lamp.Brightness', 'Porch.Brightness');
  expect(characteristics.map(({ value }) => value)).toEqual([77, 5]);
  const { status, stdout } = await watch.stop();
  expect([status, stdout.match(/"value":\d+/g)]).toEqual([0, ['"value":61', '"value":77']]);

  await json('unpair', 'peer');
  expect((await run('get', 'peer', 'Porch.On')).status).toBe(1);
  await json('pair', peer.id, '--code', peer.code);
}, 120_000);

it('pairs with HAP-NodeJS by HOST:PORT, once the code is right', async () => {
  const { peer } = await advertisedPeer('0E:C7:00:00:00:02', { mdns: false });
  const { run, json } = hapctl();
  const address = `127.0.0.1:${peer.port}`;
  const wrong = await run('pair', address, '--code', '031-45-155', '--as', 'peer');
  expect(wrong).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/code/) });
  expect(wrong.stderr).not.toMatch(/^\s+at /m);
  await json('pair', address, '--code', '03145154', '--as', 'peer');
  await json('set', 'peer', 'brightness', '15%');
  expect(await peer.get('Desk Lamp', 'Brightness')).toBe(15);
});

it("imports hap-controller's pairing and uses it with HAP-NodeJS", async () => {
  const { peer } = await advertisedPeer('0E:C7:00:00:00:03');
  const client = new HttpClient(peer.id, '127.0.0.1', peer.port);
  await client.pairSetup(peer.code, 0);
  const file = join(tempFolder(), 'pairing.json');
  writeFileSync(file, JSON.stringify(client.getLongTermData()));
  await client.close();

  const { json } = hapctl();
  await json('import', file, '--as', 'moved');
  await json('set', 'moved', 'Desk Lamp.Brightness', '33');
  expect(await peer.get('Desk Lamp', 'Brightness')).toBe(33);
});

it('finds a device by the payload of its QR code alone', async () => {
  const plug = new Accessory({ id: 'plug', name: 'Payload Plug' });
  plug.addService(Switch);
  const setup = { setupCode: '518-08-582', setupId: '7OSX' };
  const server = await serve(plug, { dataDir: tempFolder(), port: 0, ...setup });
  onTestFinished(() => server.close());
  const payload = encodeSetupPayload({ ...setup, category: 8, transports: ['ip'] });
  expect((await hapctl().json('pair', payload)).alias).toContain('Payload Plug');
});
