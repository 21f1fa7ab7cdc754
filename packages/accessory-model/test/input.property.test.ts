import fc from 'fast-check';
import { anyJson } from 'hapstack-test-tools/any-json.ts';
import { expect, test } from 'vitest';
import { addAdaptiveLighting } from '../src/adaptive-lighting/index.js';
import { accessoryFromData, accessoryToData, definitionsFromData } from '../src/data/index.js';
import {
  acceptValue,
  ColorTemperature,
  catalog,
  cleanName,
  fitValue,
  fullUuid,
  ModelError,
  Status,
  shortUuid,
} from '../src/index.js';
import { localRequester, write } from '../src/serving/index.js';
import { dimmer, uuid } from './served.js';

const anything = fc.oneof(
  fc.anything({ withBigInt: true, withTypedArray: true, maxDepth: 1 }),
  fc.double({ min: -500, max: 500 }),
  fc.string({ unit: 'binary', maxLength: 80 }),
);

const steppedProps = fc
  .record({
    low: fc.integer({ min: -9999, max: 9999 }),
    span: fc.nat(9999),
    step: fc.integer({ min: 1, max: 999 }),
  })
  .map(({ low, span, step }) => ({
    format: 'float' as const,
    perms: [],
    minValue: low / 100,
    maxValue: (low + span) / 100,
    minStep: step / 100,
  }));

/** A copy of `data` with one leaf or branch replaced. */
function spoiled(data: unknown) {
  const paths = (node: unknown): string[][] =>
    typeof node === 'object' && node
      ? [
          [],
          ...Object.entries(node).flatMap(([key, child]) =>
            paths(child).map((path) => [key, ...path]),
          ),
        ]
      : [[]];
  return fc
    .tuple(fc.constantFrom(...paths(data)), anyJson({ maxDepth: 2 }))
    .map(([path, value]) => {
      const root = JSON.parse(JSON.stringify({ data }));
      const keys = ['data', ...path];
      keys.slice(0, -1).reduce((node, key) => node[key], root)[keys.at(-1) ?? ''] = value;
      return root.data;
    });
}

function valueOrModelError(parse: () => unknown) {
  try {
    expect(parse()).toBeDefined();
  } catch (error) {
    expect(error).toBeInstanceOf(ModelError);
  }
}

test('whatever is accepted or fitted is a value that a write of it would set', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.constantFrom(...catalog.characteristics), steppedProps),
      anything,
      (props, raw) => {
        for (const value of [acceptValue(props, raw), fitValue(props, raw)]) {
          if (value === undefined) continue;
          expect(acceptValue(props, value)).toEqual(value);
          if (typeof value !== 'number') continue;
          expect(value).toBeGreaterThanOrEqual(props.minValue ?? -3.5e38);
          expect(value).toBeLessThanOrEqual(props.maxValue ?? 3.5e38);
        }
      },
    ),
  );
});

test('a clean name fits, and cleaning it again changes nothing', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: 'grapheme', maxLength: 40 }), fc.string({ maxLength: 90 })),
      (text) => {
        const name = cleanName(text);
        expect(name).toMatch(/^(?:[\p{L}\p{N}](?:.*[\p{L}\p{M}\p{N}])?)?$/u);
        expect(Buffer.byteLength(name)).toBeLessThanOrEqual(64);
        expect(cleanName(name)).toBe(name);
      },
    ),
  );
});

test('a type is a UUID in one form, or none', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.uuid(), fc.stringMatching(/^[0-9a-f-]{0,40}$/), fc.string()),
      (text) => {
        const full = fullUuid(text);
        if (full === undefined) return;
        expect(full).toMatch(/^[0-9A-F]{8}(-[0-9A-F]{4}){3}-[0-9A-F]{12}$/);
        expect(fullUuid(shortUuid(full))).toBe(full);
      },
    ),
  );
});

test('spoiled data gives an accessory or a ModelError', () => {
  const { lamp, light, Brightness } = dimmer();
  light.link(lamp.information).setPrimary();
  Brightness.setIid(9)
    .setProps({ validValues: [1, 40], description: 'Level' })
    .stored();
  fc.assert(
    fc.property(spoiled(accessoryToData(lamp)), (data) =>
      valueOrModelError(() => accessoryFromData(data)),
    ),
  );
});

test('spoiled definitions give types or a ModelError', () => {
  const definitions = {
    characteristics: [
      {
        name: 'Mode',
        uuid: uuid(1),
        format: 'uint8',
        perms: ['pr'],
        maxValue: 9,
        values: { A: 1 },
        validRanges: [[1, 2]],
      },
    ],
    services: [{ name: 'Box', uuid: uuid(2), required: ['Mode'], optional: ['On'] }],
  };
  fc.assert(
    fc.property(spoiled(definitions), (data) => valueOrModelError(() => definitionsFromData(data))),
  );
});

test('any bytes to the transition control give a response or its one failure', async () => {
  const { light } = dimmer();
  light.addCharacteristic(ColorTemperature);
  const adaptive = addAdaptiveLighting(light);
  const characteristic =
    light.characteristics.CharacteristicValueTransitionControl ?? expect.fail();
  const curve = '051f010f0104000080bf02040000c84303010002010a0309010101020464000000';
  const valid = Buffer.from(`022c012a01010b020100030101${curve}`, 'hex');
  const changed = fc
    .tuple(fc.nat(valid.length - 1), fc.nat(255))
    .map(([at, byte]) => valid.with(at, byte));
  await characteristic.set(valid);
  expect(adaptive.active).toBe(true);
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.uint8Array(), changed), async (value) => {
      const [outcome] = await write([{ characteristic, value }], localRequester);
      expect([Status.Success, Status.CommunicationFailure]).toContain(outcome?.status);
      expect(
        acceptValue(ColorTemperature, light.characteristics.ColorTemperature?.value),
      ).toBeDefined();
    }),
  );
  adaptive.stop();
});

test.each([
  [{ uuid: { toString: 0 } }, 'an object is not a UUID'],
  [{ validValues: [{ toString: 0 }] }, 'validValues must be a list of whole numbers'],
])('a definition with %j is refused by name', (fault, message) => {
  const sound = { name: 'Mode', uuid: uuid(1), format: 'uint8', perms: ['pr'] };
  expect(() => definitionsFromData({ characteristics: [{ ...sound, ...fault }] })).toThrow(message);
});
