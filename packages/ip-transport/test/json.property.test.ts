import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseJson, stringifyJson } from '../src/json/index.js';

const BIG = '17000000000000000001';
const pieces = ['[', ']', '{', '}', ',', ':', '"', '"a"', '\\', ' ', '\n', '0', '1', '-', '.', 'e'];
const almostJson = fc.oneof(
  fc.array(fc.constantFrom(...pieces, 'true', 'null'), { maxLength: 8 }).map((all) => all.join('')),
  fc.json({ maxDepth: 4 }),
  fc.string({ unit: 'binary' }),
);

function outcome(parse) {
  try {
    return { value: parse() };
  } catch (error) {
    return { error };
  }
}

const rounded = (value) =>
  JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? Number(item) : item));

it('agrees with JSON.parse on what is JSON, and gives a typed error for the rest', () => {
  fc.assert(
    fc.property(almostJson, fc.boolean(), (part, exactPath) => {
      const text = exactPath ? `[${BIG},${part}]` : part;
      const ours = outcome(() => parseJson(text));
      const native = outcome(() => JSON.parse(text));
      if (native.error) expect(ours.error).toMatchObject({ code: 'MALFORMED_JSON' });
      else expect(rounded(ours.value)).toBe(rounded(native.value));
    }),
  );
});

it('reads back every 64-bit integer', () => {
  fc.assert(
    fc.property(fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n), (integer) => {
      const { value } = parseJson(stringifyJson({ value: integer }));
      expect(BigInt(value)).toBe(integer);
      expect(typeof value).toBe(Number.isSafeInteger(Number(integer)) ? 'number' : 'bigint');
    }),
  );
});
