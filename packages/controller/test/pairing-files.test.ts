import { tempFolder } from 'hapstack-test-tools/temp-folder.ts';
import { describe, expect, test } from 'vitest';
import { publicKey, record, seed } from './tools/foreign-record.js';
import { openController } from './tools/setting.js';

const hex = (text) => Buffer.from(text).toString('hex');
const another = (id) => ({ ...record, AccessoryPairingID: `0E:00:00:00:00:0${id}` });

async function imported(file, options) {
  const { controller } = await openController();
  const result = await controller.importPairings(JSON.stringify(file), options);
  return { controller, ...result, exported: JSON.parse(await controller.exportPairings()) };
}

describe('import', () => {
  test('aiohomekit, which export gives back', async () => {
    const { AccessoryIP: _ip, AccessoryPort: _port, ...keys } = another(1);
    const file = {
      lamp: { ...record, Connection: 'IP', AccessoryIPs: ['192.0.2.7', 'fd00::7'] },
      ['__proto__']: { ...keys, Connection: 'BLE', AccessoryAddress: 'AA:BB:CC:DD:EE:FF' },
    };
    const { exported, controller } = await imported(file);
    expect(Object.entries(exported)).toEqual(Object.entries(file));
    expect(await controller.list()).toMatchObject([
      { alias: 'lamp', id: '0E:AA:22:33:44:55', transport: 'ip', port: 51826 },
      { alias: '__proto__', transport: 'ble' },
    ]);
    expect(Object.keys(JSON.parse(await controller.exportPairings(['lamp'])))).toEqual(['lamp']);
  });

  test('homekit_python, with a long secret key, no address and an unfinished pairing', async () => {
    const old = {
      ...record,
      iOSDeviceLTSK: seed + publicKey,
      AccessoryIP: undefined,
      accessories: [],
    };
    const unfinished = { Connection: 'ADDITIONAL_PAIRING', iOSDeviceLTSK: seed };
    const { exported, skipped } = await imported({ old, unfinished });
    expect(exported).toEqual({ old: { ...record, AccessoryIP: undefined, Connection: 'IP' } });
    expect(skipped).toEqual([
      { entry: 'unfinished', reason: expect.stringContaining('never finished') },
    ]);
  });

  test('Home Assistant, with equal titles, and nothing else from its file', async () => {
    const domain = 'homekit_controller';
    const entries = [
      { domain: 'mqtt', title: 'Broker', data: { password: 'hunter2' } },
      { domain, title: 'Plug', data: another(1) },
      { domain, title: 'Plug', data: another(2) },
      { domain, title: 'Ignored', data: {} },
      { domain, title: 'Thread', data: { ...another(3), Connection: 'CoAP' } },
    ];
    const { exported, skipped } = await imported({ version: 1, data: { entries } });
    expect(Object.keys(exported)).toEqual(['Plug', 'Plug 2', 'Thread']);
    expect([exported.Thread.Connection, skipped]).toEqual(['CoAP', []]);
  });

  test('a CoAP pairing, which adds its route to the same pairing over Bluetooth', async () => {
    const { AccessoryIP: _ip, AccessoryPort: _port, ...keys } = record;
    const ble = { ...keys, Connection: 'BLE', AccessoryAddress: 'AA:BB:CC:DD:EE:FF' };
    const coap = { ...keys, Connection: 'CoAP', AccessoryIP: 'fd00::7', AccessoryPort: 5683 };
    const { controller } = await imported({ lock: ble });
    await controller.importPairings(JSON.stringify({ other: coap }));
    expect(await controller.list()).toMatchObject([{ alias: 'lock', transport: 'thread' }]);
    const exported = JSON.parse(await controller.exportPairings());
    expect(exported).toEqual({ lock: { ...ble, ...coap, AccessoryIPs: ['fd00::7'] } });
    expect((await imported(exported)).exported).toEqual(exported);
  });

  test('hap-controller, whose ids are hex', async () => {
    const longTermData = {
      AccessoryPairingID: hex(record.AccessoryPairingID),
      AccessoryLTPK: record.AccessoryLTPK,
      iOSDevicePairingID: hex(record.iOSPairingId),
      iOSDeviceLTSK: seed + publicKey,
      iOSDeviceLTPK: publicKey,
    };
    const { exported } = await imported(longTermData, { alias: 'lamp' });
    const { AccessoryIP: _ip, AccessoryPort: _port, ...keys } = record;
    expect(exported).toEqual({ lamp: { ...keys, Connection: 'IP' } });
  });

  test('a second import of a file changes nothing', async () => {
    const { controller } = await imported({ lamp: record });
    expect(await controller.importPairings(`\uFEFF${JSON.stringify(record)}`)).toEqual({
      imported: [],
      skipped: [{ entry: '#1', reason: 'it is already stored as "lamp"' }],
    });
  });

  test.each([
    [{ ...record, AccessoryLTPK: undefined }, 'AccessoryLTPK is missing'],
    [{ ...record, AccessoryLTPK: '00'.repeat(32) }, 'AccessoryLTPK is not a usable'],
    [{ ...record, iOSDeviceLTSK: seed.slice(2) }, 'iOSDeviceLTSK is not 64 or 128 hex digits'],
    [{ ...record, iOSDeviceLTSK: publicKey }, 'iOSDeviceLTPK is not the public key'],
    [{ ...record, iOSPairingId: 'x'.repeat(37) }, 'iOSPairingId is over 36 bytes'],
    [{ ...record, Connection: 'Zigbee' }, 'Connection is not IP, BLE or CoAP, but "Zigbee"'],
    [null, 'it is not an object'],
  ])('a bad entry is named, and nothing is stored: %#', async (bad, reason) => {
    const { controller } = await openController();
    await expect(
      controller.importPairings(JSON.stringify({ good: another(1), bad })),
    ).rejects.toMatchObject({
      code: 'INVALID_IMPORT',
      message: expect.stringContaining(`"bad": ${reason}`),
    });
    expect(await controller.list()).toEqual([]);
  });

  test('an alias that is taken refuses the whole file', async () => {
    const { controller } = await imported({ lamp: record });
    const file = JSON.stringify({ fresh: another(1), lamp: another(2) });
    await expect(controller.importPairings(file)).rejects.toMatchObject({ code: 'ALIAS_TAKEN' });
    expect(await controller.list()).toHaveLength(1);
  });

  test('an alias that comes twice is refused with its line, so that neither is lost', async () => {
    const { controller } = await openController();
    const file = `{"lamp": ${JSON.stringify(record)},\n"lamp": ${JSON.stringify(another(1))}}`;
    await expect(controller.importPairings(file)).rejects.toThrow(/line 2.*key comes twice/);
  });

  test('a comma that was left behind does no harm', async () => {
    const { controller } = await openController();
    const { imported } = await controller.importPairings(`{"lamp": ${JSON.stringify(record)},\n}`);
    expect(imported).toHaveLength(1);
  });

  test('broken JSON is not quoted, as it holds keys', async () => {
    const { controller } = await openController();
    const error = await controller.importPairings(`{"a":\nx${seed}}`).catch((thrown) => thrown);
    expect(error).toMatchObject({
      code: 'INVALID_IMPORT',
      message: expect.stringContaining('line 2'),
    });
    expect(error.message).not.toContain(seed.slice(0, 4));
  });
});

describe('one data folder', () => {
  test('controllers that change it at once lose nothing, and see each other', async () => {
    const dataDir = tempFolder();
    const opened = await Promise.all([1, 2, 3].map(() => openController({ dataDir })));
    const [first, second] = opened.map(({ controller }) => controller);
    await Promise.all(
      opened.map(({ controller }, at) =>
        controller.importPairings(JSON.stringify({ [`d${at}`]: another(at) })),
      ),
    );
    const device = await first.device('d1');
    await expect(second.rename('d1', 'd2')).rejects.toMatchObject({ code: 'ALIAS_TAKEN' });
    await second.rename('d1', 'lamp');
    await second.forget('d0');
    expect([await first.device('lamp'), device.alias]).toEqual([device, 'lamp']);
    await expect(first.device('d0')).rejects.toMatchObject({ code: 'UNKNOWN_ALIAS' });
    expect((await first.list()).map(({ alias }) => alias).sort()).toEqual(['d2', 'lamp']);
  });
});
