import fc from 'fast-check';
import { anyJson } from 'hapstack-test-tools/any-json.ts';
import { expect, it } from 'vitest';
import { decodeBackup, encodeBackup } from '../../src/backup/format.js';
import { standIn } from '../../src/data-folder/accessory-list.js';
import { parseAccessoryInfo } from '../../src/import/hap-nodejs/accessory-info.js';
import { joinCachedAccessories } from '../../src/import/hap-nodejs/cached-accessories.js';
import { parseHomebridgeConfig } from '../../src/import/hap-nodejs/homebridge-config.js';
import { parseIdentifierCache } from '../../src/import/hap-nodejs/identifier-cache.js';
import { parseAids, parseIids } from '../../src/import/hap-python/home-assistant.js';
import { parseListing } from '../../src/import/hap-python/listing.js';
import { parseStateFile } from '../../src/import/hap-python/state-file.js';
import { newAccessory } from '../../src/import/parts.js';
import { planImport } from '../../src/import/plan.js';
import { parseSource } from '../../src/import/source-file.js';
import { starterFor } from '../../src/import/starter.js';
import { CACHE, DESK, INFO, PYTHON, type } from './sources.js';

const junk = fc.oneof(
  anyJson({ maxDepth: 1 }),
  fc.constantFrom(
    undefined,
    0,
    1,
    -1,
    2n ** 64n - 1n,
    2n ** 64n,
    1e300,
    '',
    '__proto__',
    type('25'),
    type('3E'),
    'uint64',
    { toString: 1 },
  ),
);

/** The sample, with one part at any depth replaced or renamed. */
function spoiled(sample) {
  if (typeof sample !== 'object') return junk;
  const parts = Object.entries(sample).flatMap(([key, value]) => {
    const put = (name) => (next) =>
      Object.assign(Array.isArray(sample) ? [...sample] : { ...sample }, { [name]: next });
    const renamed = fc.string({ unit: 'binary', maxLength: 3 }).map((end) => put(key + end)(value));
    return [
      { weight: typeof value === 'object' ? 30 : 4, arbitrary: spoiled(value).map(put(key)) },
      renamed,
    ];
  });
  return fc.oneof(junk, ...parts);
}

const level = { format: 'float', perms: ['pr', 'ev'], minValue: 0, maxValue: 9, unit: 'lux' };
const CACHED = [
  {
    ...{
      UUID: DESK,
      displayName: 'Desk',
      category: 8,
      linkedServices: { [`${type('49')}left`]: ['x'] },
    },
    services: [
      {
        ...{ UUID: type('49'), subtype: 'left', primaryService: true },
        characteristics: [
          {
            UUID: DESK,
            displayName: 'Level',
            value: 1,
            props: { ...level, validValues: [1], adminOnlyAccess: [1] },
          },
        ],
      },
    ],
  },
];
const LISTING = {
  accessories: [
    {
      aid: 1,
      services: [
        {
          type: '84',
          iid: 8,
          linked: [8],
          characteristics: [{ type: '6B', iid: 9, value: 2, ...level }],
        },
      ],
    },
  ],
};
const allocated = (allocations) => ({ data: { allocations } });
const idOf = (aid) => `id-${aid}`;
const identity = {
  deviceId: '0E:11:22:33:44:55',
  seed: new Uint8Array(32),
  pairings: [],
  configNumber: 1,
};
const serverOf = (given) => ({
  name: 'Old',
  identity,
  isBridge: true,
  bridged: [],
  nextAid: 2,
  ...given,
  own: given.own ?? newAccessory('own'),
});
const alone = (accessories) => ({ own: [...accessories.values()][0], isBridge: false });

const SOURCES = {
  AccessoryInfo: [INFO, (data) => parseAccessoryInfo(data, [identity.deviceId], 'f')],
  IdentifierCache: [{ cache: CACHE }, (data) => parseIdentifierCache(data, true, 'f')],
  cachedAccessories: [CACHED, (data) => ({ bridged: joinCachedAccessories([], data) })],
  'config.json': [
    { bridge: { username: PYTHON.mac, port: 1 }, accessories: [{ accessory: 'A', name: 'B' }] },
    (data) => ({ identity: { ...identity, port: parseHomebridgeConfig(data)?.bridges[0].port } }),
  ],
  'accessory.state': [PYTHON, async (data) => ({ identity: await parseStateFile(data, 'f') })],
  '/accessories': [LISTING, (data) => alone(parseListing(data, idOf, 'f'))],
  aids: [allocated({ a: 2 }), (data) => ({ name: [...parseAids(data, 'f').values()].join() })],
  iids: [
    allocated({ 1: { '49___': 8, '49__25_': 9 } }),
    (data) => alone(parseIids(data, idOf, 'f')),
  ],
};

it.each(Object.keys(SOURCES))('any %s is refused by its cause, or can be served', async (name) => {
  const [sample, parse] = SOURCES[name];
  const holds = async (data) => {
    const parsed = await (async () => parse(data))().catch((error) => {
      if (error.code !== 'CANNOT_IMPORT') throw error;
    });
    if (!parsed) return;
    const { documents, placed } = await planImport([serverOf(parsed)], undefined, () => {});
    await starterFor(placed, {}, () => {});
    for (const { description } of JSON.parse(documents.get('accessories')).data) {
      if (description) expect(standIn(description, 'gone').services.length).toBeGreaterThan(1);
    }
  };
  await fc.assert(fc.asyncProperty(spoiled(sample), holds), { examples: [[sample]] });
});

it('any bytes are read as data, or refused by their cause', () => {
  const bytes = fc.oneof(fc.uint8Array(), fc.json()).map((content) => Buffer.from(content));
  fc.assert(
    fc.property(bytes, (content) => {
      try {
        parseSource(content, 'f');
      } catch (error) {
        expect(error.code).toBe('CANNOT_IMPORT');
      }
    }),
  );
});

it('a backup with any one change is refused, or means the same', async () => {
  const documents = new Map([['web', '{"format":"token","version":1,"data":"é"}']]);
  const backup = { createdAt: '2026-01-01T00:00:00.000Z', documents, config: Buffer.from('a: b') };
  const text = encodeBackup(backup);
  const edited = fc
    .tuple(fc.nat(text.length), fc.nat(3), fc.string({ unit: 'binary-ascii', maxLength: 2 }))
    .map(([at, length, put]) => text.slice(0, at) + put + text.slice(at + length));
  const reshaped = spoiled(JSON.parse(text)).map(
    (data) =>
      JSON.stringify(data, (_, one) => (typeof one === 'bigint' ? { $bigint: `${one}` } : one)) ??
      '',
  );
  await fc.assert(
    fc.asyncProperty(fc.oneof(edited, reshaped), (changed) =>
      decodeBackup(Buffer.from(changed), 'f').then(
        (read) => void expect(read).toEqual({ ...backup, createdAt: expect.any(String) }),
        (error) =>
          void expect(error.code).toMatch(/^(NOT_A_BACKUP|STORAGE_(DAMAGED|NEWER_VERSION))$/),
      ),
    ),
  );
});
