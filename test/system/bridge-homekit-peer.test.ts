// A HAP-NodeJS bridge, paired with hapctl and served again by hap-bridge.
import { expect, it, onTestFinished } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { startPeer } from '../tools/hap-nodejs-peer.js';
import { hapctl } from '../tools/hapctl.js';
import { republish } from '../tools/republished.js';
import { tempFolder } from '../tools/temp-folder.js';

async function peerWith(options) {
  const peer = await startPeer(options);
  onTestFinished(() => peer.kill());
  return peer;
}

const pair = (ctl, { port, code }) =>
  ctl.json('pair', `127.0.0.1:${port}`, '--code', code, '--as', 'hub');

it('is served once it is paired, and driven beside hapctl, through outages', async () => {
  const dataDir = tempFolder();
  const peer = await peerWith({ dataDir });
  const ctl = hapctl(tempFolder(), { HAPSTACK_MDNS: 'off' });
  const { bridge, device, find, reads, events, startAgain } = await republish(ctl, ['hub']);
  await bridge.logged(/No device is paired as "hub".*hapctl pair/);
  await pair(ctl, peer);

  const level = await find('Desk Lamp.Brightness');
  await reads(level, { value: 40 });
  const heard = await events(level);
  await peer.set('Desk Lamp', 'Brightness', 55);
  await eventually(() => expect(heard).toEqual([55]));
  await ctl.json('set', 'hub', 'Desk Lamp.Brightness', '60');
  await eventually(() => expect(heard).toEqual([55, 60]));
  expect(await device.write([{ ...level, value: 70 }])).toMatchObject([{ status: 0 }]);
  expect(await peer.get('Desk Lamp', 'Brightness')).toBe(70);

  await peer.kill();
  await reads(level, { status: -70402 });
  const { port } = peer;
  const second = await peerWith({ dataDir, port, lights: { Porch: 5, 'Desk Lamp': 20 } });
  await reads(level, { value: 20 });
  const porch = await find('Porch.Brightness');
  await reads(porch, { value: 5 });
  await second.set('Desk Lamp', 'Brightness', 21);
  await eventually(() => expect(heard).toEqual([55, 60, 70, 20, 21]));

  await second.kill();
  expect(await bridge.stop()).toBe(0);
  await startAgain();
  await reads(level, { status: -70402 });
  await peerWith({ dataDir, port, lights: { 'Desk Lamp': 30 } });
  await reads(level, { value: 30 });
  await reads(porch, { status: -70402 });
});

it('keeps its ids when it is reset and paired again under its alias', async () => {
  const peer = await peerWith({ dataDir: tempFolder() });
  const ctl = hapctl(tempFolder(), { HAPSTACK_MDNS: 'off' });
  await pair(ctl, peer);
  const { find, reads } = await republish(ctl, [{ alias: 'hub', dataDir: ctl.dataDir }]);
  const level = await find('Desk Lamp.Brightness');
  await reads(level, { value: 40 });
  await peer.kill();
  await ctl.json('unpair', 'hub', '--forget');
  const lights = { 'Desk Lamp': 15 };
  await pair(ctl, await peerWith({ dataDir: tempFolder(), id: '0E:11:22:33:44:56', lights }));
  await reads(level, { value: 15 });
});
