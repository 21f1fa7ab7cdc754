import { deepStrictEqual } from 'node:assert';
import { loadCrypto } from '@hapstack/crypto';
import { Database, hapType } from '@hapstack/pdu';
import { TlvError } from '@hapstack/tlv8';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deviceIdText } from '../src/advertisement/regular.js';
import * as exported from '../src/index.js';
import { hex } from './support/hex.js';

const ble = { ...exported };
const crypto = await loadCrypto();
const byte = fc.nat(0xff);
const short = fc.nat(0xffff);
const sized = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });
const body = fc
  .tuple(fc.uint8Array({ minLength: 1 }), fc.oneof(fc.nat(1200), fc.constantFrom(0, 255, 510)))
  .map(([pattern, length]) => new Uint8Array(Buffer.alloc(length, pattern)));
const size = fc.integer({ min: 7, max: 512 });
const type = sized(16).map((uuid) => hapType(hex(uuid)));
const some = (members, requiredKeys = []) => fc.record(members, { requiredKeys });

const values = {
  bool: fc.boolean(),
  uint8: byte,
  uint16: short,
  uint32: fc.integer({ min: 0, max: 0xffffffff }),
  uint64: fc.oneof(fc.maxSafeNat(), fc.bigInt({ min: 2n ** 53n, max: 2n ** 64n - 1n })),
  int: fc.integer(),
  float: fc.integer({ min: -999_999, max: 999_999 }).map((hundredths) => hundredths / 100),
  string: fc.string({ unit: 'grapheme' }),
  data: body,
  tlv8: body,
};

const codecs = {
  writeRequest: some({
    value: body,
    authData: body,
    remote: fc.boolean(),
    ttl: byte,
    response: fc.boolean(),
  }),
  valueResponse: fc.record({ value: body }),
  characteristicConfiguration: some({ properties: short, interval: byte }),
  protocolConfigurationRequest: some({
    generateKey: fc.constant(true),
    getAll: fc.constant(true),
    advertisingId: sized(6),
  }),
  protocolConfigurationResponse: some(
    { stateNumber: short, configNumber: byte, advertisingId: sized(6), broadcastKey: sized(32) },
    ['stateNumber', 'configNumber'],
  ),
  serviceSignature: fc.record({ properties: short, linked: fc.array(short, { maxLength: 200 }) }),
  characteristicSignature: some(
    {
      type,
      serviceIid: short,
      serviceType: type,
      properties: short,
      description: fc.string({ unit: 'grapheme', minLength: 1 }),
      format: fc.constantFrom('uint8', 'uint16', 'uint32', 'uint64', 'int', 'float'),
      unit: fc.constantFrom('seconds', 'celsius', 'lux', 'arcdegrees', 'percentage'),
      minValue: fc.integer({ min: 1, max: 99 }),
      maxValue: fc.integer({ min: 100, max: 255 }),
      minStep: fc.integer({ min: 2, max: 50 }),
    },
    ['properties', 'format', 'minValue', 'maxValue'],
  ),
};

describe('what is encoded decodes to itself', () => {
  it.each([
    [
      'requests',
      fc.record({ opcode: byte, tid: byte, iid: short, body }),
      ble.encodeRequest,
      ble.requestDecoder,
    ],
    [
      'responses',
      fc.record({ tid: byte, status: byte, body }),
      ble.encodeResponse,
      ble.responseDecoder,
    ],
  ])('%s, in fragments of any size', (_, pdus, encode, decoder) => {
    fc.assert(
      fc.property(pdus, size, (pdu, limit) => {
        const fragments = encode(pdu, limit);
        const results = fragments.map(decoder());
        expect(Math.max(...fragments.map(({ length }) => length))).toBeLessThanOrEqual(limit);
        const { body: decodedBody, ...header } = results.pop();
        expect({ ...header, body: hex(decodedBody) }).toEqual({ ...pdu, body: hex(pdu.body) });
        expect(results.filter(Boolean)).toEqual([]);
      }),
    );
  });

  it.each(Object.keys(codecs))('%s', (name) => {
    fc.assert(
      fc.property(codecs[name], (value) => {
        deepStrictEqual({ ...ble[name].decode(ble[name].encode(value)) }, { ...value });
      }),
    );
  });

  it.each(Object.keys(values))('a value of the format %s', (format) => {
    fc.assert(
      fc.property(values[format], (value) => {
        deepStrictEqual(ble.decodeValue(format, ble.encodeValue(format, value)), value);
      }),
    );
  });

  it('a regular advertisement', () => {
    const members = {
      deviceId: sized(6).map(deviceIdText),
      paired: fc.boolean(),
      category: short,
      stateNumber: short,
      configNumber: byte,
    };
    fc.assert(
      fc.property(some({ ...members, setupHash: sized(4) }, Object.keys(members)), (sent) => {
        expect(ble.decodeAdvertisement(ble.encodeAdvertisement(sent))).toEqual(sent);
      }),
    );
  });

  it('a broadcast', () => {
    const events = fc.record({ stateNumber: short, iid: short, value: sized(8) });
    fc.assert(
      fc.property(sized(32), sized(6), events, (key, id, event) => {
        const sealed = ble.decodeBroadcast(ble.encodeBroadcast(crypto, key, id, event));
        expect(ble.openBroadcast(crypto, key, sealed, event.stateNumber)).toEqual(event);
      }),
    );
  });
});

describe('any bytes give a value or a typed error', () => {
  const record = fc.tuple(fc.nat(0x12), fc.uint8Array({ maxLength: 17 }));
  const presentation = fc
    .constantFrom(1, 4, 6, 8, 10, 16, 20, 25, 27)
    .map((format) => [12, [format, 0, 0, 0x27, 1, 0, 0]]);
  const records = fc
    .uniqueArray(fc.oneof(record, presentation), { selector: ([id]) => id, maxLength: 5 })
    .map((all) => Uint8Array.from(all.flatMap(([id, value]) => [id, value.length, ...value])));
  const headed = fc
    .tuple(
      fc.constantFrom([0], [2], [0x80], [0x82], [0x4c, 0, 6], [0x4c, 0, 0x11]),
      fc.array(fc.nat(3), { maxLength: 30, size: 'max' }),
    )
    .map((parts) => Uint8Array.from(parts.flat()));
  const noise = fc.oneof(fc.uint8Array(), records, headed);

  const holds = (arbitrary, parse) =>
    fc.assert(
      fc.property(arbitrary, (input) => {
        try {
          parse(input);
        } catch (error) {
          expect(error instanceof ble.BleError || error instanceof TlvError, String(error)).toBe(
            true,
          );
        }
      }),
    );

  it.each(['requestDecoder', 'responseDecoder'])('%s', (name) => {
    holds(fc.array(noise), (fragments) => fragments.map(ble[name]()));
  });

  it.each(Object.keys(codecs))('%s', (name) => holds(noise, ble[name].decode));

  it.each(Object.keys(values))('a value of the format %s', (format) => {
    holds(noise, (input) => ble.decodeValue(format, input));
  });

  it.each(['decodeAdvertisement', 'decodeBroadcast'])('%s', (name) => holds(noise, ble[name]));

  it('signatures, which always give a database', () => {
    fc.assert(
      fc.property(noise, noise, (ofService, signature) => {
        const characteristics = [{ iid: 2, type: '25', signature }];
        const database = new Database([
          { iid: 1, type: '43', signature: ofService, characteristics },
        ]);
        expect(database.entry({ aid: 1, iid: 2 }).description).toMatchObject({
          iid: 2,
          type: '25',
        });
      }),
    );
  });
});
