// What docs/security.md promises across packages: the broadcast key, and secrets out of logs.
import { inspect } from 'node:util';
import { Accessory, LockMechanism } from '@hapstack/accessory-model';
import { readServerState, writeServerState } from '@hapstack/accessory-server/state';
import { decodeAdvertisement } from '@hapstack/ble-transport';
import { Controller } from '@hapstack/controller';
import { memoryStore } from '@hapstack/storage';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { serveOnAir } from '../tools/bluetooth/served.js';
import { newIdentity } from '../tools/raw-pairing.mjs';

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
const guest = { id: 'guest', publicKey: newIdentity().publicKey, admin: false };
const bluetoothState = { name: 'hapstack bluetooth state', version: 1, parse: (data) => data };
const broadcastKey = async (store) =>
  (await store.read('bluetooth', bluetoothState)).broadcast?.key;

function createLock() {
  const lock = new Accessory({ id: 'door', name: 'Front Door' });
  const service = lock.addService(LockMechanism, { LockCurrentState: 1, LockTargetState: 1 });
  return { lock, current: service.characteristics.LockCurrentState };
}

/** A lock with a guest, whose admin has set up broadcasts and watches it. */
async function watchedLock({ lock, current } = createLock(), serverOptions = {}) {
  const store = memoryStore();
  const served = await serveOnAir(lock, {
    server: { store, ...serverOptions },
    controller: { idleTimeout: 20 },
  });
  const device = await served.pair();
  await device.addPairing(guest);
  const characteristics = [(await device.service(LockMechanism)).characteristics.LockCurrentState];
  const values = [];
  await new Promise((onSubscribed, failed) => {
    (async () => {
      for await (const { value } of device.watch({ characteristics, onSubscribed }))
        values.push(value);
    })().catch(failed);
  });

  /** Changes the value while nobody is connected, and tells how the admin heard of it. */
  async function change(value) {
    await until(() => {
      const packet = [...served.air.controllers].find((one) => one.advertisement)?.advertisement;
      expect(packet && decodeAdvertisement(packet.subarray(5))).toBeDefined();
    });
    current.update(value);
    await until(() => expect(values.at(-1)).toBe(value));
    return served.lines.flatMap((line) => line.match(/(?<= by ).*/) ?? []).at(-1);
  }
  return { ...served, store, device, change };
}

describe('the broadcast key', () => {
  it('is replaced when a controller is removed, and the others go on hearing', async () => {
    const { store, device, change } = await watchedLock();
    const known = await broadcastKey(store);
    expect(known).toHaveLength(32);
    await device.removePairing(guest.id);
    await until(async () => expect(await broadcastKey(store)).not.toEqual(known));
    await change(0);
    await until(async () => expect(await broadcastKey(store)).toHaveLength(32));
  });

  it.each([
    ['survives a restart', 2, true],
    ['does not survive a removal while Bluetooth was not served', 1, false],
  ])('%s', async (_, pairingsLeft, kept) => {
    const { store, server, controller } = await watchedLock();
    await controller.close();
    await server.close();
    const known = await broadcastKey(store);
    const state = await readServerState(store);
    await writeServerState(store, { ...state, pairings: state.pairings.slice(0, pairingsLeft) });
    await (await serveOnAir(createLock().lock, { server: { store } })).server.close();
    expect(await broadcastKey(store)).toEqual(kept ? known : undefined);
  });

  it('never carries what only an admin may read', async () => {
    const parts = createLock();
    parts.current.setProps({ adminOnly: ['read'] });
    const { store, change } = await watchedLock(parts);
    expect(await broadcastKey(store)).toHaveLength(32);
    expect(await change(0)).toBe('state number');
  });
});

it('keeps the setup code and keys out of logs, traces and errors, on both transports', async () => {
  const [setupCode, wrongCode] = ['518-08-582', '031-45-154'];
  const served = await watchedLock(createLock(), { setupCode, transports: ['ip', 'ble'] });
  const { server, store, logger, lines } = served;
  const records = Object.values(JSON.parse(await served.controller.exportPairings()));
  const keys = [(await readServerState(store)).seed, await broadcastKey(store)];
  await served.device.unpair();

  const trace = (line) => lines.push(line);
  const overIp = await Controller.open({ store: memoryStore(), transports: ['ip'], logger, trace });
  onTestFinished(() => overIp.close());
  const pair = (code) => overIp.pair(`127.0.0.1:${server.port}`, { code });
  const refusal = await pair(wrongCode).catch((error) => error);
  expect(refusal.code).toBe('WRONG_CODE');
  const device = await pair(setupCode);
  await device.pairings();
  records.push(...Object.values(JSON.parse(await overIp.exportPairings())));
  keys.push(...records.map(({ iOSDeviceLTSK }) => Buffer.from(iOSDeviceLTSK, 'hex')));

  const logged = Object.values(logger).flatMap(({ mock }) => mock.calls.flat());
  const text = [...logged, ...lines, inspect([refusal, server], { depth: 8 })].join('\n');
  expect(text).toMatch(/wrong setup code.*linked to.*\/pair-setup/s);
  const secrets = [
    ...[setupCode, wrongCode].flatMap((code) => [code, code.replaceAll('-', '')]),
    ...keys.flatMap((key) => ['hex', 'base64'].map((form) => Buffer.from(key).toString(form))),
  ];
  expect(secrets.filter((secret) => text.includes(secret))).toEqual([]);
});
