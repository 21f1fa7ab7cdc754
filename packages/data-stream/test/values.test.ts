import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DataStreamError, decodeValue, encodeValue, Uuid } from '../src/index.js';

const { DataStreamParser, DataStreamReader, DataStreamWriter } = createRequire(import.meta.url)(
  '@homebridge/hap-nodejs/dist/lib/datastream/DataStreamParser.js',
);

const bytes = (hex) => Buffer.from(hex, 'hex');
const hexOf = (value) => Buffer.from(encodeValue(value)).toString('hex');
const failure = (code) => expect.objectContaining({ code });

test.each([
  [38, '2e'],
  [39, '3027'],
  [40, '3028'],
  [-1, '07'],
  [-2, '30fe'],
  [128, '318000'],
  [262144, '3200000400'],
  [2 ** 32, '330000000001000000'],
  [2n ** 63n - 1n, '33ffffffffffffff7f'],
  [1.5, '36000000000000f83f'],
  ['hi', '426869'],
  ['a'.repeat(33), `6121${'61'.repeat(33)}`],
  [bytes('0102'), '91020102'],
  [Buffer.alloc(256), `920001${'00'.repeat(256)}`],
  [[true, null, -1], 'd3010407'],
  [Array(15).fill(false), `df${'02'.repeat(15)}03`],
  [{}, 'e0'],
  [new Date('2001-01-01T00:00:01.500Z'), '06000000000000f83f'],
  [new Uuid('00112233-4455-6677-8899-AABBCCDDEEFF'), '0500112233445566778899aabbccddeeff'],
])('vector %#: written and read', (value, hex) => {
  expect(hexOf(value)).toBe(hex);
  expect(decodeValue(bytes(hex))).toEqual(value);
});

test.each([
  ['2f', 39],
  ['720102', bytes('0102')],
  ['9f010203', bytes('0102')],
  ['6f686900', 'hi'],
  ['6402000000000000006869', 'hi'],
  ['350000c03f', 1.5],
  ['330100000000000000', 1],
  ['e14161a0', { a: 'a' }],
  ['d3094161a0', [1, 'a', 'a']],
  ['d4416141614162a1', ['a', 'a', 'b', 'b']],
  ['ef41610903', { a: 1 }],
])('%s is read, though we write it otherwise', (hex, value) => {
  expect(decodeValue(bytes(hex))).toEqual(value);
});

test.each([
  '',
  '00',
  '03',
  '34',
  '65',
  'a0',
  'f0',
  '4268',
  '6f68',
  'd1',
  'df01',
  'e10909',
  '41ff',
  '0101',
  '94ffffffffffffffff',
])('"%s" is malformed', (hex) =>
  expect(() => decodeValue(bytes(hex))).toThrow(failure('MALFORMED')),
);

test('size, depth and the number of items are limited', () => {
  const loop = [];
  loop.push(loop);
  for (const attempt of [
    () => decodeValue(bytes(`${'d1'.repeat(100_000)}04`)),
    () => decodeValue(bytes(`df${'e0'.repeat(70_000)}03`)),
    () => decodeValue(Buffer.alloc(2 ** 20)),
    () => encodeValue(Buffer.alloc(2 ** 20)),
    () => encodeValue(loop),
  ])
    expect(attempt).toThrow(failure('LIMIT_EXCEEDED'));
});

test('what has no form is refused', () => {
  for (const value of [undefined, [undefined], new Map(), () => {}, 2n ** 63n])
    expect(() => encodeValue(value)).toThrow(failure('INVALID_VALUE'));
});

test('__proto__ is a key like any other', () => {
  const value = decodeValue(encodeValue(JSON.parse('{"__proto__":{"admin":true}}')));
  expect(Object.keys(value)).toEqual(['__proto__']);
  expect(value.admin).toBeUndefined();
});

const treeOf = (scalar, key) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      scalar,
      fc.array(tie('value'), { maxLength: 17 }),
      fc.dictionary(key, tie('value'), { maxKeys: 17, noNullPrototype: true }),
    ),
  })).value;
const someBytes = fc.uint8Array({ maxLength: 300 }).map((array) => Buffer.from(array));
const anyValue = treeOf(
  fc.oneof(
    fc.constantFrom(null, true, false),
    fc.maxSafeInteger(),
    fc.double().filter((number) => !Object.is(number, -0)),
    fc.string({ unit: 'grapheme', maxLength: 40 }),
    someBytes,
  ),
  fc.string(),
);

test('any value comes back as it was', () => {
  fc.assert(
    fc.property(anyValue, (value) => void expect(decodeValue(encodeValue(value))).toEqual(value)),
  );
});

test('any bytes give a value or our own error', () => {
  const damaged = fc
    .tuple(anyValue, fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 }))
    .map(([value, changes]) => {
      const encoded = encodeValue(value);
      for (const [at, byte] of changes) encoded[at % encoded.length] = byte;
      return encoded;
    });
  fc.assert(
    fc.property(fc.oneof(someBytes, damaged), (input) => {
      try {
        decodeValue(input);
      } catch (error) {
        expect(error).toBeInstanceOf(DataStreamError);
      }
    }),
  );
});

const commonScalar = fc.oneof(
  fc.boolean(),
  fc.integer(),
  fc.nat(45),
  fc.string({ maxLength: 40 }),
  someBytes,
);
const commonValue = treeOf(commonScalar, fc.stringMatching(/^[a-z]{1,8}$/));

test('HAP-NodeJS reads what we write', () => {
  fc.assert(
    fc.property(commonValue, (value) => {
      expect(DataStreamParser.decode(new DataStreamReader(encodeValue(value)))).toEqual(value);
    }),
  );
});

test('we read what HAP-NodeJS writes, back-references included', () => {
  const word = fc.constantFrom('a', 'protocol', 'dataSend', 'x'.repeat(40));
  const values = treeOf(
    fc.oneof(fc.boolean(), fc.nat(45), fc.constantFrom(-300, 70_000), word),
    word,
  );
  fc.assert(
    fc.property(values, (value) => {
      const writer = new DataStreamWriter();
      DataStreamParser.encode(value, writer);
      expect(decodeValue(writer.getData())).toEqual(value);
    }),
  );
});
