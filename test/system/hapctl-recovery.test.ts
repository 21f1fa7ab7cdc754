// What hapctl does after it was killed, and when a device is not where it was.
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { hapctl } from '../tools/hapctl.js';
import { importInto } from '../tools/republished.js';
import { http, startScriptedDevice } from '../tools/scripted-device.js';

const on = { iid: 9, type: '25', format: 'bool', perms: ['pr', 'pw', 'ev'], value: 0 };
const database = {
  accessories: [{ aid: 1, services: [{ iid: 8, type: '49', characteristics: [on] }] }],
};
const offTheAir = () => hapctl(undefined, { HAPSTACK_MDNS: 'off' });

/** The device has taken M5, and hapctl is dead before it could hear M6. */
async function killedWhilePairing() {
  const device = await startScriptedDevice({ database });
  const ctl = offTheAir();
  const pair = ['pair', device.address, '--code', device.code, '--as', 'plug'];
  const pairing = ctl.start(...pair);
  device.on('POST /pair-setup', ({ body }, usual) => {
    if (body[2] === 5) pairing.child.kill('SIGKILL');
    usual();
  });
  await pairing.done;
  device.behave();
  expect(device.pairings).toHaveLength(1);
  return { device, ctl, pair };
}

it('undoes a killed pairing at the next start, and leaves no file of it', async () => {
  const { device, ctl } = await killedWhilePairing();
  const { stderr } = await ctl.run('list');
  expect(stderr).toMatch(/interrupted. It is undone/);
  expect([device.pairings, readdirSync(ctl.dataDir)]).toEqual([[], []]);
});

it('keeps the keys while the device is off, and pairs with it again at another address', async () => {
  const { device, ctl, pair } = await killedWhilePairing();
  await device.stop();
  expect((await ctl.run('list')).stderr).toMatch(/could not be undone/);
  await device.listen();
  await ctl.json(...pair.with(1, device.address));
  expect(device.pairings).toHaveLength(1);
  expect(await ctl.json('get', 'plug', '1.9')).toMatchObject({
    characteristics: [{ value: false }],
  });
});

it('waits while another device has the address, until it is given the new one', async () => {
  const device = await startScriptedDevice({ database });
  const ctl = offTheAir();
  await importInto(ctl, { plug: device });
  await device.stop();
  await startScriptedDevice({ database, id: '0E:99:99:99:99:99', port: device.port });
  const watch = ctl.start('watch', 'plug', '--initial');
  await watch.says('stderr', 'hapctl address plug HOST:PORT');
  expect(watch.seen.stderr).toContain(`The device at ${device.address} could not prove`);
  expect(watch.seen.stderr).not.toMatch(/forget/i);

  await device.listen();
  expect((await ctl.run('address', 'plug', 'nowhere')).stderr).toContain('HOST:PORT');
  expect(await ctl.json('address', 'plug', device.address)).toMatchObject({ reached: true });
  await watch.says('stdout', 'off');
}, 60_000);

it('sends a removal to a device that lists no pairings', async () => {
  const device = await startScriptedDevice({ database });
  const ctl = offTheAir();
  await importInto(ctl, { plug: device });
  const other = device.admit().iOSPairingId;
  device.answer('POST /pairings', http(200, Uint8Array.of(6, 1, 2)));
  await ctl.json('pairings', 'remove', 'plug', other);
  expect(device.pairings.map(({ id }) => id)).not.toContain(other);
});
