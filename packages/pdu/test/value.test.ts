import { describe, expect, it } from 'vitest';
import { decodeValue, encodeValue } from '../src/index.js';
import { bytes, hex } from './support/hex.js';

const none = new Uint8Array(0);

describe('values', () => {
  it.each([
    ['bool', true, '01'],
    ['uint8', 200, 'c8'],
    ['uint16', 0x1234, '3412'],
    ['uint32', 0xfffffffe, 'feffffff'],
    ['uint64', 5, '0500000000000000'],
    ['uint64', 2n ** 64n - 1n, 'ffffffffffffffff'],
    ['int', -2, 'feffffff'],
    ['float', 21.3, '6666aa41'],
    ['float', Number.NaN, '0000c07f'],
    ['string', 'Tür', '54c3bc72'],
    ['data', bytes('0001'), '0001'],
    ['tlv8', none, ''],
  ] as const)('%s %s', (format, value, wire) => {
    expect(hex(encodeValue(format, value))).toBe(wire);
    expect(decodeValue(format, bytes(wire))).toEqual(value);
  });

  it('takes the forms that JSON gives', () => {
    expect(hex(encodeValue('bool', 1))).toBe('01');
    expect(hex(encodeValue('bool', 0))).toBe('00');
    expect(hex(encodeValue('uint8', true))).toBe('01');
    expect(hex(encodeValue('data', 'AQI='))).toBe('0102');
  });

  it.each([
    ['bool', 2],
    ['uint8', 256],
    ['int', 2 ** 31],
    ['int', 1.5],
    ['string', 5],
    ['data', new Uint8Array(64_001)],
  ] as const)('does not encode a %s that does not fit (%#)', (format, value) => {
    expect(() => encodeValue(format, value)).toThrow();
  });

  it.each([
    ['bool', '02'],
    ['uint16', '01'],
    ['uint8', '0100'],
    ['string', 'ff'],
    ['data', '00'.repeat(64_001)],
  ] as const)('does not decode a bad %s', (format, wire) => {
    expect(() => decodeValue(format, bytes(wire))).toThrow();
  });
});
