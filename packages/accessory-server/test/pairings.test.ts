import { memoryStore } from '@hapstack/storage';
import { addPairing, listPairings, removePairing } from 'hapstack-test-tools/raw-pairing.mjs';
import { expect, test, vi } from 'vitest';
import { newServerState, readServerState, writeServerState } from '../src/state/index.js';
import {
  connectAs,
  gate,
  join,
  lamp,
  newIdentity,
  patiently,
  RawClient,
  serveForTest,
  servePaired,
  unreliableStore,
} from './accessories.js';

const closes = (client) => vi.waitFor(() => expect(client.closed).toBe(true), patiently);
const refusal = (tlvError) => ({ tlvError });

test('the program hears of pairing, connections and unpairing', async () => {
  const { server } = await serveForTest(lamp());
  const heard = [];
  for (const name of ['paired', 'unpaired', 'controllersChanged', 'connected', 'disconnected']) {
    server.on(name, () => heard.push(name));
  }
  expect(server.lastControllerSeen).toBeUndefined();
  const admin = await RawClient.pair(server.port, server.setupCode);
  const client = await connectAs(server.port, admin);
  expect(server.controllers).toEqual([
    { id: admin.id, publicKey: new Uint8Array(admin.publicKey), admin: true },
  ]);
  expect(server.connections).toMatchObject([{ controllerId: admin.id, transport: 'ip' }]);

  await removePairing(client, admin);
  await vi.waitFor(() => expect(heard).toHaveLength(6), patiently);
  expect(heard.join(' ')).toBe(
    'paired controllersChanged connected unpaired controllersChanged disconnected',
  );
  expect(server.lastControllerSeen).toBeInstanceOf(Date);
});

test('a listener that throws disturbs nothing', async () => {
  const { server, connect, logger } = await servePaired(lamp());
  server.on('connected', () => JSON.parse('{'));
  expect(await (await connect()).accessories()).toHaveLength(1);
  expect(logger.error).toHaveBeenCalledOnce();
});

test('identify is open to anyone only until pairing', async () => {
  const onIdentify = vi.fn();
  const desk = lamp().onIdentify(onIdentify);
  const { server } = await serveForTest(desk);
  const stranger = await RawClient.connect(server.port);
  expect((await stranger.request('POST', '/identify')).status).toBe(204);
  const client = await connectAs(server.port, await RawClient.pair(server.port, server.setupCode));
  const refused = await stranger.request('POST', '/identify');
  expect(refused).toMatchObject({ status: 400, json: { status: -70401 } });
  await client.write([{ ...server.idOf(desk.information.characteristics.Identify), value: 1 }]);
  expect(onIdentify).toHaveBeenCalledTimes(2);
  const listing = await stranger.request('GET', '/accessories');
  expect(listing).toMatchObject({ status: 470, json: { status: -70411 } });
});

test('only an admin manages pairings, judged at each request', async () => {
  const served = await servePaired(lamp());
  const { identity, client } = await join(served);
  await expect(listPairings(client)).rejects.toMatchObject(refusal(2));
  await expect(removePairing(client, identity)).rejects.toMatchObject(refusal(2));
  await addPairing(served.client, identity, true);
  expect(await listPairings(client)).toHaveLength(2);
  await expect(addPairing(client, newIdentity(identity.id), true)).rejects.toMatchObject(
    refusal(1),
  );
  await removePairing(client, newIdentity());
});

test('ids come back byte for byte, after a restart too', async () => {
  const store = memoryStore();
  const { server, client, admin } = await servePaired(lamp(), { store });
  const ids = ['MiXed', 'mixed', '__proto__', Buffer.of(0xff, 0, 0x80)];
  for (const id of ids) await addPairing(client, newIdentity(id), false);
  await server.close();
  const again = await connectAs((await serveForTest(lamp(), { store })).server.port, admin);
  expect((await listPairings(again)).map(({ id }) => id)).toEqual(
    [admin.id, ...ids].map((id) => Buffer.from(id)),
  );
});

test('additions from several connections at once are all kept, up to the capacity', async () => {
  const { server, client, connect } = await servePaired(lamp());
  const { publicKey } = newIdentity();
  async function addMany(through, batch) {
    for (let n = 0; n < 21; n++) await addPairing(through, { id: `${batch}.${n}`, publicKey });
  }
  await Promise.all([client, await connect(), await connect()].map(addMany));
  expect(server.controllers).toHaveLength(64);
  await expect(addPairing(client, newIdentity())).rejects.toMatchObject(refusal(4));
});

test("removing a pairing closes all of its connections, and no one else's", async () => {
  const served = await servePaired(lamp());
  const { identity, client } = await join(served);
  const silent = await served.connect(identity);
  await removePairing(served.client, identity);
  await Promise.all([client, silent].map(closes));
  await expect(served.connect(identity)).rejects.toMatchObject(refusal(2));
  expect(await listPairings(served.client)).toHaveLength(1);
});

test.each([
  ['removes itself', ({ client, admin }) => removePairing(client, admin)],
  ['demotes itself', ({ client, admin }) => addPairing(client, admin, false)],
  ['is reset by the program', ({ server }) => server.resetPairings()],
])('when the last admin %s, every pairing goes and the identity stays', async (_, leave) => {
  const served = await servePaired(lamp());
  const user = await join(served);
  await leave(served);
  await Promise.all([served.client, user.client].map(closes));
  expect(served.server.controllers).toEqual([]);
  const { deviceId, accessoryKey } = served.admin;
  const next = await RawClient.pair(served.server.port, served.server.setupCode);
  expect(next).toMatchObject({ deviceId, accessoryKey });
});

test('a pairing is acknowledged only once it is stored', async () => {
  const { store, disk } = unreliableStore();
  const { server } = await serveForTest(lamp(), { store });
  disk.gate = gate();
  const acknowledged = vi.fn();
  const pairing = RawClient.pair(server.port, server.setupCode).then(acknowledged);
  await vi.waitFor(() => expect(disk.saves).toHaveLength(2), patiently);
  await (await RawClient.connect(server.port)).request('POST', '/identify');
  expect([server.paired, acknowledged.mock.calls]).toEqual([false, []]);
  disk.gate.open();
  await pairing;
  expect((await readServerState(store)).pairings).toHaveLength(1);
});

test('a change that cannot be stored is refused, and does not take effect', async () => {
  const { store, disk } = unreliableStore();
  const { server, client, admin, logger } = await servePaired(lamp(), { store });
  disk.full = true;
  await expect(addPairing(client, newIdentity())).rejects.toMatchObject(refusal(1));
  await expect(removePairing(client, admin)).rejects.toMatchObject(refusal(1));
  await expect(server.resetPairings()).rejects.toMatchObject({ code: 'STORAGE_FULL' });
  expect(await listPairings(client)).toHaveLength(1);
  expect(logger.error).toHaveBeenCalledWith(expect.stringContaining('the disk is full'));
});

test('the count of wrong codes survives a restart, until a reset', async () => {
  const store = memoryStore();
  await writeServerState(store, newServerState({ failedAttempts: 99, setupCode: '031-45-154' }));
  const { server: first, logger } = await serveForTest(lamp(), { store });
  await expect(RawClient.pair(first.port, '031-45-155')).rejects.toMatchObject(refusal(2));
  expect(logger.warn).toHaveBeenCalledWith(expect.stringContaining('127.0.0.1 tried a wrong'));
  expect(logger.error).toHaveBeenCalledWith(expect.stringContaining('nobody can pair'));
  await first.close();
  const { server } = await serveForTest(lamp(), { store });
  await expect(RawClient.pair(server.port, '031-45-154')).rejects.toMatchObject(refusal(5));
  await server.resetPairings();
  await RawClient.pair(server.port, '031-45-154');
});

test('a new setup code replaces the old one at once, and is kept', async () => {
  const store = memoryStore();
  const { server } = await serveForTest(lamp(), { store, setupCode: '0314 5154' });
  const early = await RawClient.connect(server.port);
  await early.request('POST', '/identify');
  await expect(server.changeSetupCode('12345678')).rejects.toThrow('too easy');
  await server.changeSetupCode('51808582');
  await closes(early);
  await expect(RawClient.pair(server.port, '031-45-154')).rejects.toMatchObject(refusal(2));
  await RawClient.pair(server.port, '518-08-582');
  expect((await readServerState(store)).setupCode).toBe('518-08-582');
});

test('the program removes a controller, and with the last admin all of them', async () => {
  const served = await servePaired(lamp());
  const { server, admin, client } = served;
  const { identity: guest, client: guestClient } = await join(served);
  const { identity: other } = await join(served);
  await server.removePairing('nobody');
  await server.removePairing(guest.id);
  await closes(guestClient);
  expect(server.controllers.map(({ id }) => id)).toEqual([admin.id, other.id]);
  await server.removePairing(admin.id);
  await closes(client);
  expect(server.paired).toBe(false);
});
