import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as tlv from '../src/index.js';

const Entry = tlv.struct({ id: tlv.required(1, tlv.uint), text: tlv.optional(2, tlv.string) });
const Message = tlv.struct({
  blobs: tlv.list(1, tlv.bytes),
  entries: tlv.required(2, tlv.sequence(Entry)),
});

test('what is written reads back', () => {
  const blob = fc
    .constantFrom(0, 1, 254, 255, 256, 510)
    .map((size) => new Uint8Array(size).fill(1));
  const id = fc.oneof(fc.maxSafeNat(), fc.bigInt(2n ** 53n, 2n ** 64n - 1n));
  const entry = fc.record({ id, text: fc.string({ unit: 'grapheme' }) }, { requiredKeys: ['id'] });
  fc.assert(
    fc.property(fc.record({ blobs: fc.array(blob), entries: fc.array(entry) }), (message) => {
      expect(Message.decode(Message.encode(message))).toEqual(message);
    }),
  );
});

test.each([
  ['records', tlv.decodeRecords],
  ['a schema', Message.decode],
  ['a dump', tlv.dump],
])('any bytes give %s or a TlvError', (_, read) => {
  // Small bytes make plausible types and lengths, which get past the outermost layer.
  const input = fc.oneof(fc.uint8Array(), fc.uint8Array({ max: 4, maxLength: 40 }));
  fc.assert(
    fc.property(input, (bytes) => {
      try {
        read(bytes);
      } catch (error) {
        expect(error).toBeInstanceOf(tlv.TlvError);
      }
    }),
  );
});
