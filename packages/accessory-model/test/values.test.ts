import { describe, expect, test } from 'vitest';
import {
  acceptValue,
  Brightness,
  CurrentAmbientLightLevel,
  CurrentTemperature,
  catalog,
  cleanName,
  DisplayOrder,
  fitValue,
  fullUuid,
  LockTargetState,
  Name,
  nameOfValue,
  On,
  roundToStep,
  shortUuid,
  TargetTemperature,
  valueOfName,
} from '../src/index.js';

const uint64 = { format: 'uint64', perms: [] } as const;

describe('a write', () => {
  test.each([
    [On, 1, true],
    [On, false, false],
    [Brightness, true, 1],
    [Brightness, 100n, 100],
    [TargetTemperature, 21.2777, 21.3],
    [{ ...TargetTemperature, maxValue: 30.1 }, Math.fround(30.1), 30.1],
    [uint64, 2n ** 64n - 1n, 2n ** 64n - 1n],
    [uint64, 5n, 5],
    [Name, 'é'.repeat(32), 'é'.repeat(32)],
    [DisplayOrder, 'AQID', Uint8Array.of(1, 2, 3)],
    [DisplayOrder, '', new Uint8Array()],
  ])('is accepted: %#', (props, raw, value) => {
    expect(acceptValue(props, raw)).toEqual(value);
  });

  test.each([
    [On, 2],
    [On, 'true'],
    [Brightness, 101],
    [Brightness, -1],
    [Brightness, 1.5],
    [Brightness, '5'],
    [{ ...Brightness, minValue: 1, minStep: 5 }, 10],
    [TargetTemperature, 38.04],
    [TargetTemperature, Number.NaN],
    [LockTargetState, 2],
    [uint64, 2n ** 64n],
    [uint64, 2 ** 60],
    [Name, 'é'.repeat(33)],
    [Name, '\ud800'],
    [Name, 5],
    [DisplayOrder, 5],
    [DisplayOrder, 'AQ!D'],
    [DisplayOrder, 'AQIDA'],
    [{ ...DisplayOrder, maxDataLen: 2 }, 'AQID'],
  ])('is refused: %#', (props, raw) => {
    expect(acceptValue(props, raw)).toBeUndefined();
  });
});

test.each([
  [Brightness, -20, 0],
  [Brightness, 33.6, 34],
  [CurrentAmbientLightLevel, 0, 0.0001],
  [Name, `${'a'.repeat(62)}😀`, 'a'.repeat(62)],
  [Brightness, Number.NaN, undefined],
  [Brightness, null, undefined],
  [LockTargetState, 7, undefined],
])("a device's value is fitted, or found to be nonsense: %#", (props, raw, value) => {
  expect(fitValue(props, raw)).toBe(value);
});

test.each([
  [{ ...TargetTemperature, minStep: 0.5 }, 21.2777, 21.5],
  [CurrentTemperature, 21.25, 21.3],
  [CurrentTemperature, 0.1 + 0.2, 0.3],
  [CurrentTemperature, -0.01, 0],
  [{ ...TargetTemperature, minValue: 7.25, minStep: 1 }, 20, 20.25],
  [{ ...TargetTemperature, minValue: 0, minStep: 1e-7 }, 3.4e-7, 3e-7],
  [{ ...Brightness, minStep: 40 }, 100, 80],
  [{ ...uint64, minValue: 1, minStep: 10 }, 2n ** 60n, 1152921504606846981n],
])('rounding counts from the minimum, and leaves no noise: %#', (props, value, rounded) => {
  expect(roundToStep(props, value)).toBe(rounded);
});

test.each([
  ['3e', '0000003E-0000-1000-8000-0026BB765291', '3E'],
  ['0000003e-0000-1000-8000-0026bb765291', '0000003E-0000-1000-8000-0026BB765291', '3E'],
  ['3E-0000-1000-8000-0026BB765291', '0000003E-0000-1000-8000-0026BB765291', '3E'],
  ['e863f10d079e48ff8f279c2605a29f52', 'E863F10D-079E-48FF-8F27-9C2605A29F52', undefined],
  ['63f10d079e48ff8f279c2605a29f52', '0063F10D-079E-48FF-8F27-9C2605A29F52', undefined],
])('the type %s is normalised', (type, full, short) => {
  expect(fullUuid(type)).toBe(full);
  expect(shortUuid(full)).toBe(short ?? full);
});

test.each(['', 'On', '1-2', '1'.repeat(33), '123456789-0-0-0-0'])('%j is no UUID', (type) => {
  expect(fullUuid(type)).toBeUndefined();
});

test('entries and states are found as people spell them', () => {
  expect(catalog.findCharacteristic('lock target-state')).toBe(LockTargetState);
  expect(catalog.findCharacteristic('1e')).toBe(LockTargetState);
  expect(catalog.findService('113')?.name).toBe('Speaker');
  expect(catalog.findService('television_speaker')?.name).toBe('TelevisionSpeaker');
  expect(catalog.findService('constructor')).toBeUndefined();
  expect(valueOfName(LockTargetState, 'SECURED')).toBe(1);
  expect(valueOfName(LockTargetState, 'toString')).toBeUndefined();
  expect(nameOfValue(LockTargetState, 0)).toBe('Unsecured');
});

test.each([
  ['Fan_1', 'Fan 1'],
  ['Porch (left)', 'Porch left'],
  ['❤️ Lamp 💡 ', 'Lamp'],
  ['Desk\n\u001b Lamp.', 'Desk Lamp'],
  ['💡', ''],
  ['灯'.repeat(30), '灯'.repeat(21)],
])('the name %j is cleaned', (name, cleaned) => {
  expect(cleanName(name)).toBe(cleaned);
});

test.each(['Wi-Fi Plug', 'Zoë’s lamp', 'St. Anne, R&D 1/2', 'Кухня', 'बत्ती', 'リビング・ライト'])(
  'the name %j is left alone',
  (name) => {
    expect(cleanName(name)).toBe(name);
  },
);
