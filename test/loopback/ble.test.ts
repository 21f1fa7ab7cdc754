// Both roles over Bluetooth, on the real noble and bleno above an emulated controller.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Accessory, Bridge, LockMechanism } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { decodeAdvertisement } from '@hapstack/ble-transport';
import { loadCrypto, randomBytes } from '@hapstack/crypto';
import { decodeSetupPayload } from '@hapstack/pairing';
import { memoryStore } from '@hapstack/storage';
import { describe, expect, it, vi } from 'vitest';
import { dropAtRandom } from '../tools/bluetooth/drops.js';
import { attachLibraries } from '../tools/bluetooth/in-process.js';
import { serveOnAir } from '../tools/bluetooth/served.js';
import { serveForTest } from '../tools/served.js';
import { tempFolder } from '../tools/temp-folder.js';

const ATT_INDICATION = 0x1d;
const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

function createLock() {
  const lock = new Accessory({ id: 'door', name: 'Front Door' });
  const values = { LockCurrentState: 1, LockTargetState: 1 };
  const { LockCurrentState, LockTargetState } = lock.addService(
    LockMechanism,
    values,
  ).characteristics;
  const turns = [];
  LockTargetState.setProps({ perms: ['pr', 'pw', 'ev', 'tw'] }).onSet((state) => {
    turns.push(state);
    LockCurrentState.update(state);
  });
  return { lock, turns, current: LockCurrentState };
}

async function watch(device, characteristics) {
  const values = [];
  await new Promise((onSubscribed, failed) => {
    (async () => {
      for await (const { value } of device.watch({ characteristics, onSubscribed }))
        values.push(value);
    })().catch(failed);
  });
  return values;
}

const advertised = (air) => {
  const packet = [...air.controllers].find((one) => one.advertisement)?.advertisement;
  return packet && decodeAdvertisement(packet.subarray(5));
};

describe.each([23, 256])('at the MTU %i', (mtu) => {
  it('discovers, pairs, unlocks, hears each kind of event, resumes and unpairs', async () => {
    const { lock, turns, current } = createLock();
    const { air, server, controller, lines, pair } = await serveOnAir(lock, { mtu });
    for await (const { device } of controller.browse()) {
      expect(device).toMatchObject({ id: server.deviceId, name: 'Front Door', transport: 'ble' });
      await controller.identify(device.addresses[0]);
      break;
    }
    const device = await pair();
    const remote = await device.service(LockMechanism);
    const values = await watch(device, [remote.characteristics.LockCurrentState]);
    const heard = (...all) => until(() => expect(values).toEqual(all));
    await remote.write({ LockTargetState: 0 });
    await heard(0);

    // An indication that is lost with its link leaves only the state number behind.
    air.dropWhen = ({ bytes }) => bytes[0] === ATT_INDICATION;
    current.update(2);
    await heard(0, 2);

    await remote.characteristics.LockTargetState.read();
    air.dropLinks();
    await until(() => expect(advertised(air)).toBeDefined());
    current.update(1);
    await heard(0, 2, 1);

    const kinds = lines.flatMap((line) => line.match(/(?<= by ).*/) ?? []);
    expect(kinds).toEqual(['indication', 'state number', 'broadcast']);
    expect(lines.filter((line) => line.includes('verified a new session'))).toHaveLength(1);
    expect(lines.filter((line) => line.includes('resumed')).length).toBeGreaterThan(0);
    expect(turns).toEqual([0]);

    await device.unpair();
    await until(() => expect(advertised(air)).toMatchObject({ paired: false }));
  });

  it('does so over links that drop at random, and turns the lock at most once for a write', async () => {
    const { lock, turns, current } = createLock();
    const { air, server, pair } = await serveOnAir(lock, { mtu, controller: { idleTimeout: 20 } });
    const drops = dropAtRandom(air, mtu === 23 ? 250 : 120, Number(process.env.FUZZ_SEED ?? 1));
    const device = await pair();
    const remote = await device.service(LockMechanism);
    const values = await watch(device, [remote.characteristics.LockCurrentState]);

    for (let round = 0; round < 30; round++) {
      turns.length = 0;
      const wanted = 1 - current.value;
      const failure = await remote.write({ LockTargetState: wanted }).catch((error) => error);
      if (failure) expect(failure.code).toBe('WRITE_UNCONFIRMED');
      expect(await remote.characteristics.LockCurrentState.read()).toBe(current.value);
      expect(failure ? [[], [wanted]] : [[wanted]]).toContainEqual(turns);
    }
    current.update(3);
    await until(() => expect(values.at(-1)).toBe(3));
    await device.unpair();
    expect(server.paired).toBe(false);
    expect(drops()).toBeGreaterThan(2);
  });
});

it('pairs again, with no stranger left behind, when the last answer of pair-setup is lost', async () => {
  const { air, server, pair } = await serveOnAir(createLock().lock);
  const unpaired = vi.fn();
  server.on('unpaired', unpaired);
  air.dropWhen = () => {
    if (!server.paired) return false;
    air.dropWhen = undefined;
    return true;
  };
  const device = await pair();
  expect(unpaired).toHaveBeenCalledOnce();
  expect(await device.pairings()).toMatchObject([{ self: true }]);
});

it('does not resume the session of one pairing for another with the same device', async () => {
  const { controller, pair } = await serveOnAir(createLock().lock, {
    controller: { idleTimeout: 1 },
  });
  const device = await pair();
  const [record] = Object.values(JSON.parse(await controller.exportPairings()));
  const seed = randomBytes(32);
  const { publicKey } = (await loadCrypto()).signingKey(seed);
  await device.addPairing({ id: 'guest', publicKey, admin: false });
  const hex = (bytes) => Buffer.from(bytes).toString('hex');
  const guest = {
    ...record,
    iOSPairingId: 'guest',
    iOSDeviceLTSK: hex(seed),
    iOSDeviceLTPK: hex(publicKey),
  };
  await controller.importPairings(JSON.stringify({ guest }));
  await expect((await controller.device('guest')).pairings()).rejects.toMatchObject({
    code: 'NOT_ADMIN',
  });
});

describe('a server', () => {
  it('keeps its state number across a restart, until its firmware changes', async () => {
    const store = memoryStore();
    const stateNumbers = [];
    for (const firmware of ['1.0', '1.0', '1.1']) {
      const { lock, current } = createLock();
      lock.information.characteristics.FirmwareRevision.update(firmware);
      const { air, server } = await serveOnAir(lock, { server: { store } });
      stateNumbers.push(advertised(air).stateNumber);
      current.update(0);
      await server.close();
    }
    expect(stateNumbers).toEqual([1, 2, 1]);
  });

  it('starts afresh from a damaged Bluetooth state, and refuses a newer one', async () => {
    const store = memoryStore();
    const write = (version: number) =>
      store.write(
        'bluetooth',
        { name: 'hapstack bluetooth state', version, parse: (data) => data },
        {},
      );
    await write(1);
    const { air, server, logger } = await serveOnAir(createLock().lock, { server: { store } });
    expect(advertised(air).stateNumber).toBe(1);
    await server.close();
    expect([logger.warn.mock.calls.length, logger.error.mock.calls]).toEqual([1, []]);

    await write(2);
    const serving = serve(createLock().lock, { store, transports: ['ble'] });
    await expect(serving).rejects.toMatchObject({ code: 'STORAGE_NEWER_VERSION' });
  });

  it('is reached over both transports with one pairing', async () => {
    const { lock, current } = createLock();
    const { server, controller, pair } = await serveOnAir(lock, {
      server: { transports: ['ip', 'ble'] },
    });
    expect(decodeSetupPayload(server.setupUri).transports).toEqual(['ip', 'ble']);
    const overIp = await controller.pair(`127.0.0.1:${server.port}`, { code: server.setupCode });
    await expect(pair()).rejects.toMatchObject({ code: 'ALREADY_PAIRED' });

    const [record] = Object.values(JSON.parse(await controller.exportPairings()));
    await controller.forget(overIp.alias);
    await controller.importPairings(JSON.stringify({ door: { ...record, Connection: 'BLE' } }));
    const device = await controller.device('door');
    await (await device.service(LockMechanism)).write({ LockTargetState: 0 });
    expect([device.transport, current.value]).toEqual(['ble', 0]);
  });

  it('refuses a bridge', async () => {
    const serving = serveForTest(new Bridge({ id: 'hub', name: 'Hub' }), { transports: ['ble'] });
    await expect(serving).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  });

  it('without an adapter says so, and stores nothing', async () => {
    attachLibraries('no-adapter');
    const store = memoryStore();
    const serving = serve(createLock().lock, { store, transports: ['ble'] });
    await expect(serving).rejects.toMatchObject({ code: 'BLE_NO_ADAPTER' });
    expect(await store.list()).toEqual([]);
  });
});

it('says how to get the library, and finds it once it is installed beside the program', async () => {
  const installed = join(import.meta.dirname, '../../packages/ble-transport');
  const [store, project] = [tempFolder(), tempFolder()];
  cpSync(join(installed, 'dist'), join(store, 'dist'), { recursive: true });
  writeFileSync(join(store, 'package.json'), readFileSync(join(installed, 'package.json')));
  const link = (scope: string, folder: string) => {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(join(installed, 'node_modules', scope), join(folder, 'node_modules', scope));
  };
  link('@hapstack', store);
  const program = join(project, 'scan.mjs');
  writeFileSync(
    program,
    `const { BleCentral } = await import(process.argv[2]);
     await new BleCentral().scan(() => {}).catch((error) => console.log(error.code, error.message));`,
  );
  const run = async () => {
    // A serial driver with no port fails at once, and touches no adapter.
    const env = { BLUETOOTH_HCI_SOCKET_FORCE_UART: '1' };
    const parameters = [program, join(store, 'dist/controller/index.js')];
    return (await promisify(execFile)(process.execPath, parameters, { env })).stdout;
  };

  expect(await run()).toMatch(/^BLE_NO_LIBRARY .*npm install @stoprocent\/noble/);
  link('@stoprocent', project);
  expect(await run()).toMatch(/^BLE_NO_ADAPTER /);
});
