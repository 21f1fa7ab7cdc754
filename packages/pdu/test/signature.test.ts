import { describe, expect, it } from 'vitest';
import { characteristicSignature, serviceSignature } from '../src/index.js';
import { gattUuid, hapType, typeCodec } from '../src/uuid.js';
import { bytes, hex, packed } from './support/hex.js';

const apple = (type: string) => `915276bb2600008000100000 ${type}000000`;

describe('characteristic signature', () => {
  it('of Brightness', () => {
    const signature = {
      type: '8',
      serviceIid: 0x30,
      serviceType: '43',
      properties: 0x03b0,
      description: 'Dim',
      format: 'int',
      unit: 'percentage',
      minValue: 0,
      maxValue: 100,
      minStep: 5,
    } as const;
    const wire =
      `0410 ${apple('08')} 0702 3000 0610 ${apple('43')} 0a02 b003 0b03 44696d` +
      '0c07 10 00 ad27 01 0000 0d08 00000000 64000000 0e04 05000000';
    expect(hex(characteristicSignature.encode(signature))).toBe(packed(wire));
    expect(characteristicSignature.decode(bytes(wire))).toEqual(signature);
  });

  it.each([
    ['no format', {}, ''],
    ['a bool', { format: 'bool' }, '0c07 01 00 0027 01 0000'],
    ['data', { format: 'data' }, '0c07 1b 00 0027 01 0000'],
    ['a string of the usual length', { format: 'string' }, '0c07 19 00 0027 01 0000'],
    [
      'a longer string',
      { format: 'string', maxLen: 256 },
      '0c07 19 00 0027 01 0000 0d04 0000 0001',
    ],
    ['the full range', { format: 'uint16', unit: 'seconds' }, '0c07 06 00 0327 01 0000'],
    [
      'a float with one bound',
      { format: 'float', unit: 'celsius', minValue: 10, minStep: 0.5 },
      '0c07 14 00 2f27 01 0000 0d08 00002041 0000807f 0e04 0000003f',
    ],
    [
      'valid values',
      { format: 'uint8', minValue: 0, maxValue: 3, 'valid-values': [0, 3] },
      '0c07 04 00 0027 01 0000 0d02 0003 1102 0003',
    ],
    [
      'a uint64',
      { format: 'uint64', unit: 'lux', minValue: 1, maxValue: 2n ** 63n },
      '0c07 0a 00 3127 01 0000 0d10 0100000000000000 0000000000000080',
    ],
  ] as const)('with %s', (_, rest, wire) => {
    const signature = { properties: 0x10, ...rest };
    expect(hex(characteristicSignature.encode(signature))).toBe(packed(`0a021000 ${wire}`));
    expect(characteristicSignature.decode(bytes(`0a021000 ${wire}`))).toEqual(signature);
  });

  it('leaves out what has no place on the wire', () => {
    const encoded = characteristicSignature.encode({
      properties: 0,
      format: 'uint32',
      unit: 'furlongs',
      minValue: 0,
      minStep: 1,
      'valid-values': [1000],
    });
    expect(hex(encoded)).toBe(packed('0a020000 0c07 08 00 0027 01 0000'));
  });

  it('spells out ranges of valid values', () => {
    const wire = '0c07 04 00 0027 01 0000 1101 09 1205 0103 0505 07';
    expect(characteristicSignature.decode(bytes(wire))['valid-values']).toEqual([1, 2, 3, 5, 9]);
  });

  it.each([
    ['nothing at all', '', {}],
    ['a short presentation format', '0c02 0400', {}],
    ['an unknown format', '0c07 7f 00 0027 01 0000 0d02 0001', {}],
    [
      'limits of the wrong size',
      '0c07 04 00 0027 01 0000 0d03 000102 0e02 0100',
      { format: 'uint8' },
    ],
  ])('gets what it can from %s', (_, wire, rest) => {
    expect(characteristicSignature.decode(bytes(wire))).toEqual({ properties: 0, ...rest });
  });
});

describe('service signature', () => {
  it.each([
    [{ properties: 0, linked: [] }, '1000'],
    [{ properties: 4, linked: [] }, '0f020400 1000'],
    [{ properties: 0, linked: [0x10, 0x1234] }, '0f020000 1004 1000 3412'],
  ])('%j', (signature, wire) => {
    expect(hex(serviceSignature.encode(signature))).toBe(packed(wire));
    expect(serviceSignature.decode(bytes(wire))).toEqual(signature);
  });

  it('may be empty', () => {
    expect(serviceSignature.decode(bytes(''))).toEqual({ properties: 0, linked: [] });
  });
});

describe('types', () => {
  it('go to and from the spelling of GATT', () => {
    const own = '7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F001';
    expect(gattUuid('3E')).toBe('0000003e0000100080000026bb765291');
    expect(hapType(gattUuid('3E'))).toBe('3E');
    expect(hapType(gattUuid(own))).toBe(own);
    expect(hapType('1800')).toBeUndefined();
  });

  it('must be UUIDs', () => {
    expect(() => characteristicSignature.encode({ properties: 0, type: 'On' })).toThrow('16 bytes');
  });
});

it("reads one of Apple's types from one or two bytes, the low one first", () => {
  expect([bytes('25'), bytes('0407')].map(typeCodec.decode)).toEqual(['25', '704']);
});
