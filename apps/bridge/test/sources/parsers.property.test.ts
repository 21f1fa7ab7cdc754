import { catalog, valueFromWire } from '@hapstack/accessory-model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readPackets } from '../../src/broker/packets.js';
import { createCodec } from '../../src/codec/codec.js';
import { Payload } from '../../src/codec/payload.js';
import { fillBody, fillUrl } from '../../src/codec/template.js';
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

function readInCuts(bytes, sizes) {
  const heard = [];
  const hear = (what) => heard.push(what);
  const read = readPackets(200, { onMessage: hear, onOther: hear, onTooLarge: hear });
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const end = at + sizes[turn % sizes.length];
    read(bytes.subarray(at, end));
    at = end;
  }
  return heard;
}

const cuts = fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1 });

it('reads exactly the MQTT packets within the limit, in order, however they are cut', () => {
  const text = fc.string({ unit: 'grapheme', maxLength: 40, size: 'max' });
  const message = fc.record({ topic: text, payload: text, retained: fc.boolean() });
  const packet = fc.tuple(message, fc.constantFrom(0x30, 0x32, 0x90)).map(([said, type]) => {
    const topic = Buffer.from(said.topic);
    const lengths = (size) => (size < 128 ? [size] : [(size & 127) | 128, size >> 7]);
    const body = [topic.length >> 8, topic.length & 255, ...topic, ...Buffer.from(said.payload)];
    const bytes = Buffer.of(type + Number(said.retained), ...lengths(body.length), ...body);
    return { bytes, heard: bytes.length > 200 ? bytes.length : type === 0x30 ? said : bytes };
  });
  fc.assert(
    fc.property(fc.array(packet), cuts, (packets, sizes) => {
      const heard = readInCuts(Buffer.concat(packets.map(({ bytes }) => bytes)), sizes);
      expect(heard).toEqual(packets.map((one) => one.heard));
    }),
  );
});

it('reads any bytes from a broker the same, however they are cut', () => {
  const byte = fc.oneof(fc.constantFrom(0x30, 0x31, 0x80), fc.nat(4), fc.nat(255));
  fc.assert(
    fc.property(fc.array(byte, { size: 'medium' }), (values) => {
      const bytes = Buffer.from(values);
      expect(readInCuts(bytes, [1])).toEqual(readInCuts(bytes, [500]));
    }),
  );
});

it.for(['3000', '300100', '3003000261', '3080808080'])(
  'leaves the malformed publication %s for the client to report',
  (hex) => expect(readInCuts(Buffer.from(hex, 'hex'), [9])).toEqual([Buffer.from(hex, 'hex')]),
);
