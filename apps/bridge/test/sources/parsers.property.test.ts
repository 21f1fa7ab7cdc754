import { catalog, valueFromWire } from '@hapstack/accessory-model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createCodec } from '../../src/sources/codec/codec.js';
import { Payload } from '../../src/sources/codec/payload.js';
import { fillBody, fillUrl } from '../../src/sources/codec/template.js';
import { limitPackets } from '../../src/sources/mqtt/packet-limit.js';
import { carriesSecret, payloadOf, targetOf } from '../../src/sources/webhooks/push.js';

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

it('passes on exactly the MQTT packets within the limit, however they are cut', () => {
  const packet = fc.nat(400).map((size) => {
    const length = size < 128 ? [size] : [(size & 127) | 128, size >> 7];
    return Buffer.concat([Buffer.of(0x30, ...length), Buffer.alloc(size, size)]);
  });
  const cuts = fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(packet), cuts, (packets, sizes) => {
      const dropped = [];
      const limit = limitPackets(200, (size) => dropped.push(size));
      const passed = [];
      for (let rest = Buffer.concat(packets); rest.length > 0; ) {
        const size = sizes[passed.length % sizes.length];
        passed.push(limit(rest.subarray(0, size)));
        rest = rest.subarray(size);
      }
      const small = packets.filter(({ length }) => length <= 200);
      expect(Buffer.concat(passed).equals(Buffer.concat(small))).toBe(true);
      expect(dropped).toEqual(packets.map(({ length }) => length).filter((size) => size > 200));
    }),
  );
});
