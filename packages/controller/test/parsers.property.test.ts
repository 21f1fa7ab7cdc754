import fc from 'fast-check';
import { anyJson } from 'hapstack-test-tools/any-json.ts';
import { expect, test } from 'vitest';
import { IndexedDatabase } from '../src/database/database.js';
import { outlineOf } from '../src/database/outline.js';
import { readDatabase } from '../src/database/read-database.js';
import { decodeValue, encodeValue } from '../src/database/values.js';
import { parseAddress } from '../src/discovery/target.js';
import { ControllerError } from '../src/index.js';
import { record } from './tools/foreign-record.js';
import { openController } from './tools/setting.js';

const junk = fc.oneof(anyJson({ maxDepth: 1 }), fc.bigInt(), fc.integer({ min: -2, max: 5 }));
const mostly = (usual) => fc.oneof({ arbitrary: usual, weight: 5 }, { arbitrary: junk, weight: 1 });
const some = (fields) => mostly(fc.record(fields, { requiredKeys: [] }));
const few = (item) => mostly(fc.array(item, { maxLength: 3 }));
const id = mostly(fc.integer({ min: 1, max: 6 }));
const type = mostly(fc.constantFrom('25', '23', '3E', '8', 'f-f-f-f-f', 'abcdef123456'));
const limit = mostly(fc.oneof(fc.double(), fc.integer(), fc.bigInt()));
const value = fc.oneof(fc.string(), fc.double(), fc.integer(), fc.boolean(), fc.bigInt());

const characteristic = some({
  iid: id,
  type,
  format: mostly(fc.constantFrom('bool', 'uint8', 'uint64', 'int', 'float', 'string', 'tlv8')),
  perms: few(fc.constantFrom('pr', 'pw', 'ev')),
  value: mostly(value),
  description: junk,
  minValue: limit,
  maxValue: limit,
  minStep: limit,
  'valid-values': few(id),
  'valid-values-range': few(fc.oneof(id, few(id))),
});
const service = some({ iid: id, type, linked: few(id), characteristics: few(characteristic) });
const database = some({ accessories: few(some({ aid: id, services: few(service) })) });

function typedOnly(error) {
  if (!(error instanceof ControllerError)) throw error;
}

test('any database gives a typed error, or distinct ids that survive the cache and take any value', () => {
  fc.assert(
    fc.property(database, value, (raw, given) => {
      let reading: ReturnType<typeof readDatabase>;
      try {
        reading = readDatabase(raw);
      } catch (error) {
        return typedOnly(error);
      }
      const indexed = new IndexedDatabase(reading, {});
      for (const one of indexed.characteristics) {
        expect(indexed.characteristic({ aid: one.aid, iid: one.iid })).toBe(one);
        decodeValue(one, given);
        if (!one.opaque) expect(encodeValue(one, given)).not.toBeNaN();
      }
      const outline = outlineOf(reading);
      expect(outlineOf(readDatabase(outline)).accessories).toEqual(outline.accessories);
    }),
  );
});

test('any file is imported or gives a typed error that stores nothing', async () => {
  const fields = {
    ...record,
    Connection: 'IP',
    AccessoryIPs: ['fd00::1'],
    iOSDevicePairingID: '41',
  };
  const entry = fc
    .dictionary(fc.constantFrom(...Object.keys(fields)), anyJson({ maxDepth: 1 }), {
      maxKeys: 2,
    })
    .map((changes) => ({ ...record, ...changes }));
  const homeAssistant = fc
    .array(
      fc.record({ domain: fc.constant('homekit_controller'), title: anyJson(), data: entry }),
      { maxLength: 2 },
    )
    .map((entries) => ({ data: { entries } }));
  const file = fc.oneof(
    entry,
    fc.dictionary(fc.string(), entry, { maxKeys: 2 }),
    homeAssistant,
    anyJson(),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        file.map((json) => JSON.stringify(json)),
        fc.string(),
      ),
      async (text) => {
        const { controller } = await openController();
        const result = await controller.importPairings(text).catch(typedOnly);
        expect(await controller.list()).toEqual(result?.imported ?? []);
      },
    ),
  );
});

test('any target is an address with a real port, a name, or a typed error', () => {
  const target = fc.string({ unit: fc.constantFrom(...'019af:.[]% ') });
  fc.assert(
    fc.property(target, (text) => {
      try {
        const { port = 1 } = parseAddress(text) ?? {};
        return port > 0 && port < 65_536;
      } catch (error) {
        return typedOnly(error);
      }
    }),
  );
});
