import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folder } from '../config/files.js';
import { idsIn, importing, PHONE, PUBLIC_KEY, PYTHON } from './sources.js';

it("takes each controller's id as it was sent, or else in any case", async () => {
  const sent = 'Cd34ab12-0000-4000-8000-00000000000f';
  const key = sent.toLowerCase();
  const { state, notes } = await importing('hap-python', {
    'accessory.state': {
      ...PYTHON,
      paired_clients: { ...PYTHON.paired_clients, [key]: PUBLIC_KEY },
      client_properties: { [key]: { permissions: 0 } },
      client_uuid_to_bytes: { [key]: Buffer.from(sent).toString('hex'), stale: '00' },
    },
  });
  expect(state).toMatchObject({ deviceId: 'AA:BB:CC:00:11:22', configNumber: 3 });
  expect(state.pairings.map(({ publicKey, ...rest }) => rest)).toEqual([
    { id: PHONE, admin: true, anyCase: true },
    { id: sent, admin: false },
  ]);
  expect(idsIn(state.ownIids)).toMatchObject({ '14@3E': 2, '52@3E': 7, A2: 8, '37@A2': 9 });
  expect(notes).toContain('--accessories FILE');
});

it('takes ids and properties from a saved answer to /accessories', async () => {
  const name = (value) => ({
    type: '3E',
    iid: 1,
    characteristics: [{ type: '23', iid: 5, value }],
  });
  const outlet = (iid, more) => ({
    ...{ type: '49', iid, ...more },
    characteristics: [
      { type: '25', iid: iid + 1, format: 'bool', perms: ['pr', 'pw', 'ev'], value: 1 },
    ],
  });
  const accessories = [
    { aid: 1, services: [name('Shed')] },
    { aid: 8, services: [name('Pump'), outlet(8, { linked: [10] }), outlet(10)] },
  ];
  const { state, config } = await importing(
    'hap-python',
    { 'accessory.state': PYTHON, 'listing.json': { accessories } },
    { path: 'accessory.state', accessoriesFile: join(folder(), 'old/listing.json') },
  );
  expect(state.aids).toEqual({ next: 9, ids: new Map([['1122-8', 8]]) });
  expect(idsIn(state.iids.get('1122-8'))).toEqual({
    '23@3E': 5,
    '49/8': 8,
    '25@49/8': 9,
    '49/10': 10,
    '25@49/10': 11,
  });
  expect(config.name).toBe('Shed');
  expect(config.accessories).toMatchObject([
    {
      name: 'Pump',
      services: [{ id: '8', linked: [1], characteristics: [{ value: true }] }, { id: '10' }],
    },
  ]);
});

const BIG = '18446744073709551615';
const IIDS = {
  '3E___': 1,
  '3E__23_': 5,
  '49___': 8,
  '49__25_': 9,
  '49_a_b__': 10,
  '49_a_b_25_': 11,
};

it.each([
  [2, { [BIG]: IIDS }],
  [1, Object.fromEntries(Object.entries(IIDS).map(([key, iid]) => [`${BIG}_${key}`, iid]))],
])("takes Home Assistant's ids exactly, from version %i", async (version, allocations) => {
  const { state, config } = await importing('hap-python', {
    '.storage/homekit.01J.state': PYTHON,
    '.storage/homekit.01J.aids': `{"data":{"allocations":{"switch.garden_pump":${BIG}}}}`,
    '.storage/homekit.01J.iids': { version, data: { allocations } },
  });
  expect(state.aids).toEqual({ next: 1000, ids: new Map([['switch.garden_pump', BigInt(BIG)]]) });
  expect(idsIn(state.iids.get('switch.garden_pump'))).toEqual({
    '23@3E': 5,
    '49': 8,
    '25@49': 9,
    '49/a_b': 10,
    '25@49/a_b': 11,
  });
  expect(config.accessories).toMatchObject([{ id: 'switch.garden_pump', name: 'garden pump' }]);
});

it('refuses a pickle by name', async () => {
  const files = { 'accessory.state': Buffer.from('800363707968', 'hex') };
  await expect(importing('hap-python', files)).rejects.toThrow('Python pickle');
});

it("makes no name of an entity's unique id", async () => {
  const { config } = await importing('hap-python', {
    'homekit.1.state': PYTHON,
    'homekit.1.aids': { data: { allocations: { 'hue.switch.00:17:88.01': 77 } } },
    'homekit.1.iids': { data: { allocations: { 77: IIDS } } },
  });
  expect(config.accessories).toMatchObject([{ id: 'hue.switch.00:17:88.01', name: 'hue switch' }]);
});

it.each([
  ['hap-python', { 'persist/other': '' }, '', 'Try "import homebridge"'],
  ['homebridge', { 'accessory.state': PYTHON }, '', 'Try "import hap-python"'],
  ['homebridge', { 'backup.tar.gz': '' }, 'backup.tar.gz', 'Unpack it'],
  ['hap-python', { other: '' }, 'absent', 'no such file or folder'],
])('says what to do about a wrong path for %s (%#)', async (software, files, path, advice) => {
  await expect(importing(software, files, { path })).rejects.toThrow(advice);
});
