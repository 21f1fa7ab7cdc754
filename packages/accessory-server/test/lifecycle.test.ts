import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileStore, memoryStore } from '@hapstack/storage';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../src/index.js';
import { forgetValues, readServerState, resetPairings } from '../src/state/index.js';
import {
  bridgeOf,
  connectAs,
  lamp,
  serveForTest,
  servePaired,
  tempFolder,
  unreliableStore,
} from './accessories.js';

function storedLamp() {
  const desk = lamp();
  desk.Brightness.stored();
  return desk;
}

const contents = (folder) => readdirSync(folder).map((file) => readFileSync(join(folder, file)));

test('a restart keeps the identity, the pairing, the port and stored values only', async () => {
  const dataDir = tempFolder();
  const desk = storedLamp();
  const first = await servePaired(desk, { dataDir });
  desk.light.update({ On: true, Brightness: 77 });
  await first.server.close();

  const { server } = await serveForTest(storedLamp(), { dataDir });
  const client = await connectAs(server.port, first.admin);
  const { json } = await client.read([desk.On, desk.Brightness].map(first.id));
  expect(json.characteristics.map(({ value }) => value)).toEqual([0, 77]);
  expect([server.port, server.setupUri]).toEqual([first.server.port, first.server.setupUri]);
});

test("an admin's setting is saved without the usual delay", async () => {
  const desk = storedLamp();
  desk.Brightness.setProps({ adminOnly: ['write'] });
  const dataDir = tempFolder();
  await serveForTest(desk, { dataDir });
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  await desk.Brightness.set(77);
  const saved = () => readFile(join(dataDir, 'values.state.json'), 'utf8').catch(() => '');
  while (!(await saved()));
  expect(await saved()).toMatch(/: ?77/);
});

test('the setup URI is that of the published example', async () => {
  const options = { setupCode: '518-08-582', setupId: '7OSX', category: 7 };
  expect((await serveForTest(lamp(), options)).server.setupUri).toBe('X-HM://0071WK4SM7OSX');
});

test('a given device id is adopted only while unpaired', async () => {
  const store = memoryStore();
  await (await serveForTest(lamp(), { store })).server.close();
  const { server, admin } = await servePaired(lamp(), { store, deviceId: '0e-11-22-33-44-55' });
  expect(admin.deviceId).toBe('0E:11:22:33:44:55');
  await server.close();
  const other = serveForTest(lamp(), { store, deviceId: '0E:11:22:33:44:66' });
  await expect(other).rejects.toMatchObject({ code: 'DEVICE_ID_MISMATCH' });
  const same = await serveForTest(lamp(), { store, deviceId: '0e1122334455' });
  await connectAs(same.server.port, admin);
});

test.each([
  [{ port: 70000 }, 'INVALID_OPTION', 'port must be a whole number'],
  [{ setupCode: 3145154 }, 'INVALID_OPTION', 'setupCode must be text'],
  [{ advertise: 'eth0' }, 'INVALID_OPTION', 'advertise must be false, or a list'],
  [{ pincode: '031-45-154' }, 'INVALID_OPTION', 'no option "pincode"'],
  [{ dataDir: undefined }, 'INVALID_OPTION', 'either dataDir or store'],
  [{ setupCode: '123-45-678' }, 'BANNED_SETUP_CODE', 'too easy'],
])('%o is refused before anything is stored', async (options, code, message) => {
  const dataDir = tempFolder();
  await expect(serve(lamp(), { dataDir, ...options })).rejects.toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
  expect(readdirSync(dataDir)).toEqual([]);
});

test('a taken port changes nothing, and a remembered one is given up for another', async () => {
  const dataDir = tempFolder();
  const { server } = await serveForTest(lamp(), { dataDir });
  await server.close();
  const { port } = (await serveForTest(lamp(), { port: server.port })).server;
  const before = contents(dataDir);
  const onStart = vi.fn();
  const bridge = bridgeOf(lamp().remember('key', 1)).onStart(onStart);
  const failed = serveForTest(bridge, { dataDir, port, setupCode: '031-45-154' });
  await expect(failed).rejects.toMatchObject({ code: 'PORT_IN_USE' });
  expect([contents(dataDir), onStart.mock.calls]).toEqual([before, []]);
  expect((await serveForTest(bridge, { dataDir })).server.port).not.toBe(port);
});

test('the state of a running server can be read, but not shared or changed', async () => {
  const store = memoryStore();
  const { server } = await servePaired(lamp(), { store });
  const inUse = { code: 'STORAGE_IN_USE' };
  await expect(serveForTest(lamp(), { store })).rejects.toMatchObject(inUse);
  await expect(resetPairings(store)).rejects.toMatchObject(inUse);
  const running = await readServerState(store);
  await server.close();
  await expect(server.resetPairings()).rejects.toMatchObject({ code: 'SERVER_CLOSED' });
  expect(await resetPairings(store)).toBe(1);
  expect(await readServerState(store)).toEqual({ ...running, pairings: [] });
});

test('damage never leads to a new identity', async () => {
  const dataDir = tempFolder();
  const first = await servePaired(lamp().remember('key', 1), { dataDir });
  await first.server.close();
  const files = ['server.state.json', 'server.state.json.copy'].map((file) => join(dataDir, file));

  writeFileSync(files[0], '');
  const { server, logger } = await serveForTest(lamp(), { dataDir });
  await connectAs(server.port, first.admin);
  expect(logger.warn).toHaveBeenCalledWith(expect.stringContaining('Using its copy'));
  await server.close();
  expect(readFileSync(files[0])).toEqual(readFileSync(files[1]));

  for (const damage of [(file) => writeFileSync(file, '{"format"'), (file) => rmSync(file)]) {
    for (const file of files) damage(file);
    const before = contents(dataDir);
    await expect(serve(lamp(), { dataDir })).rejects.toMatchObject({ code: 'STORAGE_DAMAGED' });
    expect(contents(dataDir)).toEqual(before);
  }
});

test('a full disk stops a start only if its identity or ids would be lost', async () => {
  const { store, disk } = unreliableStore();
  const full = { code: 'STORAGE_FULL' };
  disk.full = true;
  await expect(serveForTest(lamp(), { store })).rejects.toMatchObject(full);
  disk.full = false;
  await (await serveForTest(lamp(), { store })).server.close();
  disk.full = true;
  await expect(serveForTest(bridgeOf(lamp()), { store })).rejects.toMatchObject(full);
  disk.saves = [];
  await (await serveForTest(lamp(), { store })).server.close();
  expect(disk.saves).toEqual([]);
});

test('values are saved a second later, and again until a failing disk recovers', async () => {
  const { store, disk } = unreliableStore();
  const desk = storedLamp();
  const { server, logger } = await serveForTest(desk, { store });
  const storageFailed = vi.fn();
  server.on('storageFailed', storageFailed);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());

  for (const level of [1, 2, 3]) desk.Brightness.update(level);
  await vi.advanceTimersByTimeAsync(1000);
  expect(disk.saves).toEqual(['server', 'values']);

  disk.full = true;
  desk.Brightness.update(64);
  await vi.advanceTimersByTimeAsync(100_000);
  expect(server.storageFailure.code).toBe('STORAGE_FULL');
  expect([storageFailed.mock.calls.length, logger.error.mock.calls.length]).toEqual([1, 1]);
  disk.full = false;
  await vi.advanceTimersByTimeAsync(30_000);
  expect(server.storageFailure).toBeUndefined();
  expect(await store.readRaw('values')).toContain('64');
});

test('the values of an absent accessory are kept until they are forgotten', async () => {
  const store = memoryStore();
  async function run(accessories, work = () => {}) {
    const { server } = await serveForTest(bridgeOf(...accessories), { store });
    const level = accessories[0]?.Brightness.value;
    accessories[0]?.Brightness.update(77);
    work(server);
    await server.close();
    return level;
  }
  await run([storedLamp()]);
  await run([]);
  expect(await run([storedLamp()])).toBe(77);
  await run([], (server) => server.forgetValues('lamp'));
  expect(await run([storedLamp()])).toBe(40);
  await forgetValues(store, 'lamp');
  expect(await run([storedLamp()])).toBe(40);
});

test('tasks run while their accessory is served', async () => {
  const signals = [];
  const [first, later] = ['first', 'later'].map((id) => lamp(id).onStart((s) => signals.push(s)));
  const bridge = bridgeOf(first);
  const { server } = await serveForTest(bridge);
  bridge.removeAccessory(first).addAccessory(later);
  await server.settled();
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  await server.close();
  expect(signals[1].aborted).toBe(true);
});

test('opens the state that the first release wrote', async () => {
  const dataDir = tempFolder();
  cpSync(join(import.meta.dirname, 'fixtures/version-1'), dataDir, { recursive: true });
  const desk = storedLamp();
  const { server } = await serveForTest(bridgeOf(lamp('new'), desk), { store: fileStore(dataDir) });
  expect([server.deviceId, server.setupCode]).toEqual(['0E:11:22:33:44:55', '031-45-154']);
  expect(server.controllers).toMatchObject([{ id: 'Phone', admin: true }]);
  expect(server.idOf(desk.Brightness)).toEqual({ aid: 2n ** 63n, iid: 11 });
  expect(desk.Brightness.value).toBe(77);
});
