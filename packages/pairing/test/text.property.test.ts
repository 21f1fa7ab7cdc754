import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  checkControllerId,
  decodeSetupPayload,
  encodeSetupPayload,
  idFromBytes,
  idToBytes,
  PairingError,
  parseDeviceId,
  parseSetupCode,
  parseSetupId,
} from '../src/index.js';
import { hex } from './reference/wire.js';

it.each([
  [parseSetupCode, /^[0-9 -]{7,11}$/, /^\d{3}-\d\d-\d{3}$/],
  [parseSetupId, /^[0-9a-z ]{3,5}$/, /^[\dA-Z]{4}$/],
  [parseDeviceId, /^([0-9a-f]{2}[: -]?){5,7}$/, /^([\dA-F]{2}:){5}[\dA-F]{2}$/],
  [(text) => decodeSetupPayload(text).setupCode, /^X-HM:\/\/[0-4][0-9A-Z]{7,13}$/, /^[\d-]{10}$/],
])('a parser of text gives its normal form or a PairingError (%#)', (parse, likely, normal) => {
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(likely)), (text) => {
      try {
        return normal.test(parse(text));
      } catch (error) {
        return error instanceof PairingError;
      }
    }),
  );
});

it('a setup payload reads back as written', () => {
  const payloads = fc.record({
    setupCode: fc.stringMatching(/^[0-9]{3}-[0-9]{2}-[0-9]{3}$/),
    category: fc.nat(255),
    transports: fc.subarray(['ip', 'ble']),
    setupId: fc.stringMatching(/^[0-9A-Z]{3}[1-9A-Z]$/),
  });
  fc.assert(
    fc.property(payloads, (payload) => {
      expect(decodeSetupPayload(encodeSetupPayload(payload))).toEqual(payload);
    }),
  );
});

it('any bytes survive as an id, through a JSON file', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1, maxLength: 36 }), (bytes) => {
      const file = Buffer.from(JSON.stringify(idFromBytes(bytes)));
      expect(hex(idToBytes(checkControllerId(JSON.parse(file.toString()))))).toBe(hex(bytes));
    }),
  );
});

it('an id that is text is held as that text', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      expect(idFromBytes(Buffer.from(text))).toBe(text);
      expect(idToBytes(text)).toEqual(Buffer.from(text));
    }),
  );
});
