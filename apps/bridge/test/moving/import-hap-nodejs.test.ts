import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { decodeBackup } from '../../src/backup/format.js';
import { STARTER_CONFIG } from '../../src/config/starter.js';
import {
  CACHE,
  DESK,
  idsIn,
  importing,
  PHONE,
  PUBLIC_KEY,
  persist,
  places,
  SEED,
  type,
} from './sources.js';

const INFO_FILE = 'persist/AccessoryInfo.0E1122334455.json';
const CACHE_FILE = 'persist/IdentifierCache.0E1122334455.json';
const withKeys = (keys) => persist(undefined, {}, { ...CACHE, ...keys });

it.each(['', 'persist', INFO_FILE, CACHE_FILE])(
  'takes all that must survive from "%s"',
  async (path) => {
    const { state, list } = await importing('homebridge', persist(), { path });
    expect(Buffer.from(state.seed).toString('hex')).toBe(SEED);
    expect(state).toMatchObject({
      deviceId: '0E:11:22:33:44:55',
      setupCode: '031-45-154',
      setupId: '7OSX',
      configNumber: 7,
      fingerprint: undefined,
      pairings: [
        { id: PHONE, admin: true },
        { id: 'guest', admin: false },
      ],
      aids: { next: 9, ids: new Map([[DESK, 7]]) },
      ownIids: { next: 10 },
    });
    expect(idsIn(state.ownIids)).toEqual({ '14@3E': 2, A2: 2_000_000_008, '37@A2': 9 });
    expect(state.iids.get(DESK)).toEqual({
      next: 20,
      ids: new Map([
        ['49/left', 8],
        ['25@49/left', 10],
      ]),
    });
    expect(list.get(DESK)).toMatchObject({
      place: 1,
      description: expect.stringContaining('"left"'),
    });
  },
);

it('tells subtypes from characteristics, and keeps both readings where it cannot', async () => {
  const { state, config } = await importing(
    'hap-nodejs',
    withKeys({
      [`${DESK}|${type('49')}`]: 11,
      [`${DESK}|${type('49')}|${type('25')}`]: 12,
      [`${DESK}|${type('49')}|25`]: 13,
      [`${DESK}|${type('49')}|25|${type('25')}`]: 14,
      [`${DESK}|${type('49')}|a|b `]: 15,
      [`${DESK}|${type('49')}|a|b |${type('25')}`]: 16,
      [`${DESK}|${type('43')}|${DESK}`]: 30,
    }),
  );
  expect(state.iids.get(DESK).next).toBe(31);
  expect(idsIn(state.iids.get(DESK))).toMatchObject({
    ...{ '49': 11, '25@49': 12, '49/25': 13, '25@49/25': 14 },
    ...{ '49/a|b': 15, '25@49/a|b': 16, '49/a%7Cb%20': 15, '25@49/a%7Cb%20': 16 },
    ...{ [`43/${DESK}`]: 30, [`${DESK.toUpperCase()}@43`]: 30 },
  });
  expect(config.accessories[0].services.map(({ id }) => id)).toEqual([
    'left',
    undefined,
    '25',
    'a%7Cb%20',
  ]);
});

it('keeps the exact text of the device id, and says when it had to guess', async () => {
  const guessed = await importing('hap-nodejs', persist());
  expect(guessed.notes).toContain('letter case of the id 0E:11:22:33:44:55');
  const told = await importing('hap-nodejs', {}, { deviceIds: ['0e:11:22:33:44:55'] });
  expect(told.state.deviceId).toBe('0e:11:22:33:44:55');
  expect(told.notes).not.toContain('letter case');
  const path = 'persist/AccessoryInfo.0E-11-22-33-44-66.json';
  const dashed = await importing('hap-nodejs', persist('0E-11-22-33-44-66'), { path });
  expect(dashed.state.deviceId).toBe('0E-11-22-33-44-66');
});

it("takes names and the port from Homebridge's config, and leaves its leftovers", async () => {
  const { servers, config, notes, list } = await importing('homebridge', {
    ...persist(),
    ...persist('0A0000000001'),
    'persist/AccessoryInfo.0A0000000002.json': '',
    'config.json': {
      bridge: { name: 'Loft', username: '0E:11:22:33:44:55', port: 51826 },
      accessories: [{ accessory: 'DemoSwitch', name: 'Desk', password: 'hunter2' }],
    },
  });
  expect(servers).toHaveLength(1);
  expect(config).toMatchObject({ name: 'Loft', port: 51826, accessories: [] });
  expect(list.get(DESK).description).toContain('"Desk"');
  expect(notes).toMatch(/it is empty.*--add --device-id 0A:00:00:00:00:01/s);
});

it('writes no secret text, falls back on the backup of the cache, and leaves cameras unavailable', async () => {
  const custom = (number, displayName, value, props) => ({
    UUID: `7a1f0c52-3b0e-4c57-9d1b-52a0e6c1f00${number}`,
    ...{ displayName, value, props: { perms: ['pr'], ...props } },
  });
  const characteristics = [
    custom(1, 'Password', 'hunter2', { format: 'string' }),
    custom(2, 'On', 3, { format: 'int', minValue: 9, maxValue: 1 }),
    custom(3, 'Odd', {}, { format: 'dictionary' }),
  ];
  const camera = { UUID: type('110'), characteristics: [{ UUID: type('120') }] };
  const { config, list, notes, starter } = await importing('homebridge', {
    ...persist(),
    'accessories/cachedAccessories': '[{"UUID',
    'accessories/.cachedAccessories.bak': [
      {
        UUID: DESK,
        displayName: 'Desk',
        services: [{ UUID: type('49'), subtype: 'left', characteristics }],
      },
      { UUID: 'porch', displayName: 'Porch', services: [camera] },
    ],
  });
  expect(config.accessories).toHaveLength(1);
  expect(config.accessories[0].services[0].characteristics).toMatchObject([
    { name: 'On' },
    { name: 'On 7A1F0C52', format: 'int', value: 3 },
    { name: 'Password', format: 'string' },
  ]);
  expect(starter.yaml + JSON.stringify([...list])).not.toContain('hunter2');
  expect(list.get('porch').description).toContain('CameraRTPStreamManagement');
  expect(notes).toMatch(/cut short.*what 7A1F0C52-\S+003 holds.*Porch \(porch\) is unavailable/s);
});

it('keeps the pairing when the id cache is empty, and gives no old aid again', async () => {
  const files = {
    ...persist(undefined, { configVersion: 65_537, pincode: '123-45-678' }),
    [CACHE_FILE]: '',
  };
  const { state, notes, starter } = await importing('homebridge', files);
  expect(state).toMatchObject({ configNumber: 2, aids: { next: 1000 }, pairings: { length: 2 } });
  expect(notes).toMatch(/new setup code.*missing or empty/s);
  expect(starter).toBeUndefined();
});

it.each([
  [{ [INFO_FILE]: '' }, 'it is empty'],
  [{ [INFO_FILE]: `{"signSk":"${SEED}` }, 'cut short'],
  [persist(undefined, { signPk: SEED }), 'does not belong to its public key'],
  [persist(undefined, { pairedClients: { [PHONE]: PUBLIC_KEY.slice(2) } }), 'id or key is damaged'],
  [{ [INFO_FILE]: { private_key: SEED } }, 'it is for "import hap-python"'],
  [persist(undefined, { pairedClientsPermission: { [PHONE]: null } }), 'are not a number'],
  [withKeys({ other: 7 }), 'the same aid'],
  [{ [CACHE_FILE]: Buffer.from('{"cache":{"K\xfcche":2}}', 'latin1') }, 'another encoding'],
])('refuses damaged files by their cause, and writes nothing (%#)', async (files, cause) => {
  const error = await importing('hap-nodejs', { ...persist(), ...files }).catch((error) => error);
  expect(error).toMatchObject({ code: 'CANNOT_IMPORT', message: expect.stringContaining(cause) });
  expect(error.message).not.toContain(SEED.slice(0, 8));
  expect(existsSync(places().dataDir)).toBe(false);
});

it('backs up the state that it replaces, and never overwrites a config', async () => {
  await importing('homebridge', persist());
  writeFileSync(places().configFile, 'accessories: []');
  const other = persist('0A0000000001');
  const { servers, saved, starter } = await importing('homebridge', other, {
    deviceIds: ['0A0000000001'],
  });
  expect(servers.map(({ state }) => state.deviceId)).toEqual(['0A:00:00:00:00:01']);
  expect((await decodeBackup(readFileSync(saved), saved)).documents.get('server')).toContain(
    '0E:11',
  );
  expect(readFileSync(places().configFile, 'utf8')).toBe('accessories: []');
  expect(starter.file).toMatch(/imported\.yaml$/);
});

it('replaces the starter config of a first start, if nobody has edited it', async () => {
  writeFileSync(places().configFile, STARTER_CONFIG);
  const { starter, config } = await importing('homebridge', persist());
  expect(starter.file).toBe(places().configFile);
  expect(config.accessories.map(({ id }) => id)).toEqual([DESK]);
});

it('adds a lone accessory beside what is there, but not twice', async () => {
  await importing('homebridge', persist());
  const lone = persist(
    '0A0000000001',
    { category: 8 },
    { [`fan|${type('49')}`]: 8, [`fan|${type('49')}|${type('25')}`]: 9 },
  );
  const options = { add: true, deviceIds: ['0A:00:00:00:00:01'] };
  const { servers, list, config } = await importing('hap-nodejs', lone, options);
  expect(servers.map(({ scope }) => scope)).toEqual(['', 'standalone-fan']);
  expect(servers[1].name).toBe('Attic');
  expect(idsIn(servers[1].state.ownIids)).toEqual({ '49': 8, '25@49': 9 });
  expect([...list.keys()]).toEqual([DESK, 'fan']);
  expect(config.accessories).toMatchObject([{ id: 'fan', standalone: true, category: 8 }]);
  await expect(importing('hap-nodejs', {}, options)).rejects.toThrow('is here already');
});

it("reads Homebridge's config in a legacy code page as Homebridge does, and says so", async () => {
  const bridge = { name: 'Küche', username: '0E:11:22:33:44:55', port: 51999 };
  const config = Buffer.from(JSON.stringify({ bridge }), 'latin1');
  const { state, notes } = await importing('homebridge', { ...persist(), 'config.json': config });
  expect(state.port).toBe(51999);
  expect(notes).toMatch(/config\.json is not in UTF-8/);
});

it("gives the main bridge's cache to no other, where there is no config to tell them apart", async () => {
  const { servers, list, notes } = await importing('homebridge', {
    ...persist(),
    ...persist('0A0000000001', {}, { '|nextAID': 4, a: 2, b: 3 }),
    'accessories/cachedAccessories': [{ UUID: DESK, displayName: 'Desk' }],
    'config.json': '{"bridge":',
  });
  expect(servers.map(({ state }) => [...state.iids.keys()])).toEqual([['a', 'b'], [DESK]]);
  expect(list.get(DESK).place).toBe(2);
  expect(notes).toMatch(/config\.json: it is cut short.* the ports are new/);
});

it('gives the reason for each identity where none can be used, and nothing else', async () => {
  const files = { [INFO_FILE]: '', 'persist/AccessoryInfo.0A0000000001.json': '{' };
  await expect(importing('homebridge', files)).rejects.toThrow(/^.*cut short.*\n.*is empty.*$/);
});

it('writes the same config whatever the order of the keys', async () => {
  const cache = {
    ...CACHE,
    fan: 8,
    [`fan|${type('49')}`]: 8,
    [`fan|${type('49')}|${type('25')}`]: 9,
  };
  Object.assign(cache, { [`fan|${type('49')}|b`]: 10, [`fan|${type('49')}|b|${type('25')}`]: 11 });
  const { starter } = await importing('homebridge', persist(undefined, {}, cache));
  const reversed = Object.fromEntries(Object.entries(cache).reverse());
  const again = await importing('homebridge', persist(undefined, {}, reversed));
  expect(again.starter.yaml).toBe(starter.yaml);
  expect(starter.accessories.map(({ id }) => id)).toEqual([DESK, 'fan']);
});

it('takes limits that a plugin gave as text', async () => {
  const props = { format: 'int', minValue: '10', maxValue: '90' };
  const services = [{ UUID: type('43'), characteristics: [{ UUID: type('8'), props }] }];
  const cached = {
    'accessories/cachedAccessories': [{ UUID: DESK, displayName: 'Desk', services }],
  };
  const { starter } = await importing('homebridge', { ...persist(), ...cached });
  expect(starter.yaml).toMatch(/Brightness: \{minValue: 10, maxValue: 90/);
});
