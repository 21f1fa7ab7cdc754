import { expect, test } from 'vitest';
import * as tlv from '../src/index.js';
import { bytesOf, coded, hexOf } from './hex.js';

const codecs = { ...tlv };

test.each([
  ['uint8', 255, 'ff'],
  ['uint16', 1280, '0005'],
  ['uint32', 600_000, 'c0270900'],
  ['uint64', 757_382_400_000, '00488257b0000000'],
  ['uint64', 2n ** 64n - 1n, 'ffffffffffffffff'],
  ['uint', 0, '00'],
  ['uint', 256, '0001'],
  ['uint', 65_536, '00000100'],
  ['uint', 2 ** 32, '0000000001000000'],
  ['float32', -2, '000000c0'],
  ['bool', true, '01'],
  ['string', 'Küche', '4bc3bc636865'],
])('%s %s is %s', (codec, value, wire) => {
  expect(hexOf(codecs[codec].encode(value))).toBe(wire);
  expect(codecs[codec].decode(bytesOf(wire))).toBe(value);
});

test.each([
  ['uint8', 256],
  ['uint16', -1],
  ['uint32', 1.5],
  ['uint64', 2 ** 53],
  ['uint', 2n ** 64n],
  ['uint8', '1'],
  ['float32', '1'],
  ['bool', 1],
  ['string', 1],
  ['bytes', 'ab'],
])('%s refuses to write %s', (codec, value) => {
  expect(() => codecs[codec].encode(value)).toThrow(coded('TLV_VALUE'));
});

test.each([
  ['uint8', '0001'],
  ['uint8', ''],
  ['uint64', '00'.repeat(9)],
  ['float32', '00'],
  ['bool', '02'],
  ['string', 'ff'],
])('%s refuses to read "%s"', (codec, wire) => {
  expect(() => codecs[codec].decode(bytesOf(wire))).toThrow(coded('TLV_VALUE'));
});

test('an integer is read from any width that holds its value', () => {
  expect(tlv.uint8.decode(bytesOf('1e00'))).toBe(30);
  expect(tlv.uint32.decode(bytesOf('10'))).toBe(16);
});

const Parameters = tlv.struct({
  profiles: tlv.list(1, tlv.enumeration({ baseline: 0, main: 1, high: 2 })),
  levels: tlv.list(2, tlv.uint8),
  packetization: tlv.required(3, tlv.uint8),
});
const Attributes = tlv.struct({
  width: tlv.required(1, tlv.uint16),
  height: tlv.required(2, tlv.uint16),
  rate: tlv.optional(3, tlv.uint8),
});
const Video = tlv.struct({
  codec: tlv.required(1, tlv.uint8),
  parameters: tlv.required(2, Parameters),
  attributes: tlv.list(3, Attributes),
});

test("a camera's video configuration nests structs and lists", () => {
  const Supported = tlv.struct({ codecs: tlv.list(1, Video) });
  const wire = '0120010100020e0101010201000000020102030100030b010200050202d00203011e';
  const parameters = { profiles: ['main'], levels: [0, 2], packetization: 0 };
  const value = {
    codecs: [{ codec: 0, parameters, attributes: [{ width: 1280, height: 720, rate: 30 }] }],
  };
  expect(hexOf(Supported.encode(value))).toBe(wire);
  expect(Supported.decode(bytesOf(wire))).toEqual(value);
});

test('order is free, unknown types are skipped, and absent optional fields have no key', () => {
  const value = Attributes.decode(bytesOf('0202d002 630100 01020005'));
  expect(value).toStrictEqual({ width: 1280, height: 720 });
});

test.each([
  ['010100', 'TLV_MISSING', 'parameters: '],
  ['010100 010100', 'TLV_REPEATED', 'codec: '],
  ['010100 0206010109030100', 'TLV_VALUE', 'parameters.profiles: 9 stands for none'],
])('%s is refused, naming the field', (wire, code, message) => {
  expect(() => Video.decode(bytesOf(wire))).toThrow(coded(code, message));
});

test('a wrong value is refused on writing, naming the field', () => {
  expect(() => Attributes.encode({ width: 1 })).toThrow(coded('TLV_MISSING', 'height'));
  expect(() => Parameters.encode({ profiles: ['toString'] })).toThrow(
    coded('TLV_VALUE', 'profiles'),
  );
});

test('a schema whose types collide is refused', () => {
  const byte = tlv.required(0, tlv.uint8);
  expect(() => tlv.struct({ a: byte, b: byte })).toThrow(coded('TLV_SCHEMA', 'type of b'));
  expect(() => tlv.struct({ a: byte, b: tlv.list(1, tlv.uint8) })).toThrow(
    coded('TLV_SCHEMA', 'separator'),
  );
});

test('a sequence has separators between its entries and none after the last', () => {
  const entry = tlv.struct({
    id: tlv.required(1, tlv.string),
    key: tlv.required(3, tlv.sizedBytes(1)),
  });
  const Pairings = tlv.sequence(entry, { separator: 0xff });
  const value = [
    { id: 'A', key: bytesOf('01') },
    { id: 'B', key: bytesOf('02') },
  ];
  expect(hexOf(Pairings.encode(value))).toBe('010141030101ff00010142030102');
  expect(Pairings.decode(bytesOf('010141030101ff00010142030102ff00'))).toEqual(value);
  expect(Pairings.decode(bytesOf(''))).toEqual([]);
  expect(() => Pairings.decode(bytesOf('0101410300'))).toThrow(coded('TLV_VALUE', '0.key'));
});
