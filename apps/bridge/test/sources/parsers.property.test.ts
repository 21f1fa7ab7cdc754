import { catalog, valueFromWire } from '@hapstack/accessory-model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createCodec } from '../../src/codec/codec.js';
import { Payload } from '../../src/codec/payload.js';
import { fillBody, fillUrl } from '../../src/codec/placeholder.js';
import { carriesSecret, payloadOf, targetOf } from '../../src/sources/http/push.js';

const text = fc.oneof(
  fc.string({ unit: 'grapheme' }),
  fc.json(),
  fc.string({ unit: fc.constantFrom(...'"\\$&./%?=1e-', '{value}') }),
);

it('makes of any payload a value of the right kind, or none', () => {
  const config = fc.constantFrom({}, { map: { a: 1 } }, { field: '0' }, { field: 'a.b' });
  fc.assert(
    fc.property(fc.constantFrom(...catalog.characteristics), config, text, (type, keys, sent) => {
      const raw = keys.field ? new Payload(sent).field(keys.field) : sent;
      const value = createCodec(keys, { type, props: type }).fromDevice(raw);
      expect(valueFromWire(type.format, value)).toEqual(value);
    }),
  );
});

it('carries any text through a JSON body and a query unchanged', () => {
  fc.assert(
    fc.property(text, (value) => {
      const expected = { a: value, b: `<${value}>` };
      expect(JSON.parse(fillBody({ a: '{value}', b: '<{value}>' }, value).text)).toEqual(expected);
      expect(JSON.parse(fillBody('{"a":{value},"b":"<{value}>"}', value).text)).toEqual(expected);
      const { searchParams } = new URL(fillUrl('http://h/?a={value}&b=<{value}>', value));
      expect(Object.fromEntries(searchParams)).toEqual(expected);
    }),
  );
});

it('reads any push, and finds the secret in none', () => {
  fc.assert(
    fc.property(text, text, (url, body) => {
      const target = targetOf(url);
      expect(carriesSecret('correct horse', target, `Basic ${body}`)).toBe(false);
      expect(payloadOf(target, body, 'urlencoded').text).toBeTypeOf('string');
    }),
  );
});
