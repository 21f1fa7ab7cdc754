import { expect, test } from 'vitest';
import { decodeRecords, dump, encodeRecords } from '../src/index.js';
import { bytesOf, coded, hexOf } from './hex.js';

const filled = (length) => new Uint8Array(length).fill(0x61);
const full = `09ff${'61'.repeat(255)}`;

test.each([
  [0, '0900'],
  [1, '090161'],
  [255, full],
  [256, `${full}090161`],
  [510, full + full],
])('a value of %i bytes is cut into full fragments with no empty tail', (length, wire) => {
  const records = [{ type: 9, value: filled(length) }];
  expect(hexOf(encodeRecords(records))).toBe(wire);
  expect(decodeRecords(bytesOf(wire))).toEqual(records);
});

test('an empty tail from a peer is part of the value', () => {
  expect(decodeRecords(bytesOf(`${full}0900`))).toEqual([{ type: 9, value: filled(255) }]);
});

test('a type that repeats after a short record is a new value', () => {
  expect(decodeRecords(bytesOf('020100 020102'))).toHaveLength(2);
});

test('records that would read back as one are refused', () => {
  const records = [255, 1].map((length) => ({ type: 9, value: filled(length) }));
  expect(() => encodeRecords(records)).toThrow(coded('TLV_VALUE', 'separator'));
});

test('a type outside a byte is refused', () => {
  expect(() => encodeRecords([{ type: 256, value: filled(1) }])).toThrow(coded('TLV_SCHEMA'));
});

test.each([
  ['060101 03', 'at byte 3 has no length'],
  ['0305aabb', 'claims 5 bytes but has 2'],
])('%s is cut short', (wire, reason) => {
  expect(() => decodeRecords(bytesOf(wire))).toThrow(coded('TLV_TRUNCATED', reason));
});

test('the number of records is limited, and the number of fragments is not', () => {
  expect(decodeRecords(new Uint8Array(2 * 32_768))).toHaveLength(32_768);
  expect(() => decodeRecords(new Uint8Array(2 * 32_769))).toThrow(coded('TLV_TOO_MANY'));
  expect(decodeRecords(encodeRecords([{ type: 1, value: filled(255 * 32_769) }]))).toHaveLength(1);
});

test('a value does not change with the buffer that it came in', () => {
  const buffer = Buffer.from('010107', 'hex');
  const [record] = decodeRecords(buffer);
  buffer.fill(0);
  expect(record.value).toEqual(Uint8Array.of(7));
});

test('a dump shows names, numbers, text and nesting, and hides secrets', () => {
  const wire = bytesOf('060103 01024869 ff00 0206 010400050000 0403aabbcc');
  expect(dump(wire, { names: { 6: 'State' }, masked: [4] }).split('\n')).toEqual([
    '06 State (1) 03 = 3',
    '01 (2) 4869 = "Hi"',
    'ff (0)',
    '02 (6) 010400050000',
    '  01 (4) 00050000 = 1280',
    '04 (3) <masked>',
  ]);
});
