import fc from 'fast-check';
import { anyJson } from 'hapstack-test-tools/any-json.ts';
import { expect, test } from 'vitest';
import { encodeDocument } from '../src/document.js';
import { fromFileName, toFileName } from '../src/file-names.js';
import { decodeDocument, StorageError } from '../src/index.js';
import { anything, names } from './formats.js';

const value = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: 'small' },
    fc.oneof(fc.bigInt(), fc.uint8Array(), fc.string(), fc.integer(), fc.boolean()),
    fc.array(tie('value')),
    fc.dictionary(fc.oneof(fc.string(), fc.constantFrom('$bigint', '$bytes', '$')), tie('value')),
  ),
})).value;

test('a value comes back as it was written', () => {
  fc.assert(
    fc.property(value, (data) => {
      expect(decodeDocument(anything, encodeDocument(anything, data))).toEqual(data);
    }),
  );
});

test('any text gives a value or a StorageError', () => {
  const envelope = fc.record({
    format: fc.constant('names'),
    version: fc.oneof(fc.nat(2), anyJson()),
    data: fc.oneof(anyJson(), fc.record({ $bigint: anyJson() })),
  });
  const texts = fc.oneof(fc.string(), fc.json(), envelope.map(JSON.stringify));
  fc.assert(
    fc.property(texts, (text) => {
      let outcome: unknown;
      try {
        outcome = decodeDocument(names, text);
      } catch (error) {
        outcome = error;
      }
      expect(Array.isArray(outcome) || outcome instanceof StorageError).toBe(true);
    }),
  );
});

test('any name has a safe file name that a listing leads back to', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 60, size: 'max' }), (name) => {
      const file = toFileName(name);
      expect(file).toMatch(/^[a-z0-9_%+-]{1,200}$/);
      expect(toFileName(fromFileName(file))).toBe(file);
    }),
  );
});
