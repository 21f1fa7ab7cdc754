import { createDecipheriv } from 'node:crypto';
import { loadCrypto } from '@hapstack/crypto';
import { describe, expect, it } from 'vitest';
import * as ble from '../src/index.js';
import { fragmentCipher, PLAINTEXT } from '../src/pdu/fragment-cipher.js';
import { bytes, hex, packed } from './support/hex.js';

const none = new Uint8Array(0);
const isMalformed = expect.objectContaining({ code: 'BLE_MALFORMED' });

describe('headers', () => {
  it.each([
    [{ opcode: ble.Opcode.Read, tid: 0x2a, iid: 0x0133, body: none }, '00 03 2a 3301'],
    [
      { opcode: ble.Opcode.Write, tid: 7, iid: 10, body: bytes('010101') },
      '00 02 07 0a00 0300 010101',
    ],
  ])('request %#', (pdu, wire) => {
    expect(ble.encodeRequest(pdu).map(hex)).toEqual([packed(wire)]);
    expect(ble.requestDecoder()(bytes(wire))).toEqual(pdu);
  });

  it.each([
    [{ tid: 0x2a, status: ble.PduStatus.InvalidRequest, body: none }, '02 2a 06'],
    [{ tid: 1, status: 0, body: bytes('01023412') }, '02 01 00 0400 01023412'],
  ])('response %#', (pdu, wire) => {
    expect(ble.encodeResponse(pdu).map(hex)).toEqual([packed(wire)]);
    expect(ble.responseDecoder()(bytes(wire))).toEqual(pdu);
  });

  it('announces the whole length in the first fragment, and continues under the same id', () => {
    const body = bytes('00 01 02 03 04 05 06 07 08 09');
    expect(ble.encodeRequest({ opcode: 2, tid: 9, iid: 1, body }, 8).map(hex)).toEqual(
      ['00 02 09 0100 0a00 00', '80 09 010203040506', '80 09 070809'].map(packed),
    );
    expect(ble.encodeResponse({ tid: 9, status: 0, body }, 10).map(hex)).toEqual(
      ['02 09 00 0a00 0001020304', '82 09 0506070809'].map(packed),
    );
  });

  it('takes a body length of 0', () => {
    expect(ble.responseDecoder()(bytes('02 01 00 0000'))).toEqual({
      tid: 1,
      status: 0,
      body: none,
    });
  });

  it.each([
    ['a header that is cut short', ['00 03 01 01']],
    ['half a body length', ['00 03 01 0100 01']],
    ['a response', ['02 03 01 0100']],
    ['64-bit instance ids', ['10 03 01 0100']],
    ['a continuation of nothing', ['80 03 01 0100']],
    ['more body than announced', ['00 02 01 0100 0100 aabb']],
    ['a new request in place of a continuation', ['00 02 01 0100 0200 aa', '00 01 bb']],
    ['a continuation under another id', ['00 02 01 0100 0200 aa', '80 02 bb']],
    ['a continuation that overruns', ['00 02 01 0100 0200 aa', '80 01 bbcc']],
  ])('refuses %s', (_, fragments) => {
    expect(() => fragments.map(bytes).map(ble.requestDecoder())).toThrow(isMalformed);
  });

  it('refuses to encode what cannot be sent', () => {
    const pdu = { opcode: 2, tid: 1, iid: 1, body: none };
    expect(() => ble.encodeRequest(pdu, 6)).toThrow(RangeError);
    expect(() => ble.encodeRequest({ ...pdu, iid: 65536 })).toThrow('16 bits');
    expect(() => ble.encodeRequest({ ...pdu, body: new Uint8Array(65536) })).toThrow('do not fit');
  });
});

describe('bodies', () => {
  const key = '11'.repeat(32);
  it.each([
    ['write', ble.writeRequest, { value: bytes('01') }, '010101'],
    [
      'write with everything',
      ble.writeRequest,
      { value: bytes('00'), authData: bytes('beef'), remote: true, ttl: 25, response: true },
      '010100 0202beef 030101 080119 090101',
    ],
    ['read response', ble.valueResponse, { value: bytes('6400') }, '01026400'],
    [
      'broadcasts on',
      ble.characteristicConfiguration,
      { properties: 1, interval: 2 },
      '020102 01020100',
    ],
    ['broadcast query', ble.characteristicConfiguration, {}, ''],
    [
      'protocol request',
      ble.protocolConfigurationRequest,
      { generateKey: true, getAll: true, advertisingId: bytes('010203040506') },
      '0100 0200 0306010203040506',
    ],
    [
      'protocol response',
      ble.protocolConfigurationResponse,
      {
        stateNumber: 258,
        configNumber: 3,
        advertisingId: bytes('010203040506'),
        broadcastKey: bytes(key),
      },
      `01020201 020103 0306010203040506 0420${key}`,
    ],
  ])('%s', (_, codec, value, wire) => {
    expect(hex(codec.encode(value))).toBe(packed(wire));
    expect(codec.decode(bytes(wire))).toEqual(value);
  });

  it('splits a long value inside the body', () => {
    const body = ble.valueResponse.encode({ value: new Uint8Array(256).fill(0xab) });
    expect(hex(body)).toBe(`01ff${'ab'.repeat(255)}0101ab`);
  });

  it('skips the second length that some controllers put in a timed write', () => {
    expect(ble.writeRequest.decode(bytes('0600 010101 08011e'))).toEqual({
      value: bytes('01'),
      ttl: 30,
    });
  });
});

it('throws its own errors for values', () => {
  expect(() => ble.decodeValue('uint16', bytes('01'))).toThrow(isMalformed);
  expect(() => ble.encodeValue('data', new Uint8Array(64_001))).toThrow(
    expect.objectContaining({ code: 'BLE_UNSUPPORTED' }),
  );
});

describe('encryption', () => {
  const keys = { sendKey: new Uint8Array(32).fill(1), receiveKey: new Uint8Array(32).fill(2) };

  it('seals each fragment whole, under its own counter and with no length before it', async () => {
    const cipher = fragmentCipher(await loadCrypto(), keys);
    ['000301 0a00', '8001 aabb'].forEach((fragment, counter) => {
      const sealed = cipher.seal(bytes(fragment));
      const nonce = bytes(`00000000 0${counter}00000000000000`);
      const opening = createDecipheriv('chacha20-poly1305', keys.sendKey, nonce, {
        authTagLength: 16,
      });
      opening.setAuthTag(sealed.subarray(-16));
      expect(hex(opening.update(sealed.subarray(0, -16)))).toBe(packed(fragment));
      opening.final();
    });
  });

  it('opens a fragment once', async () => {
    const crypto = await loadCrypto();
    const sealed = fragmentCipher(crypto, keys).seal(bytes('020100'));
    const peer = fragmentCipher(crypto, { sendKey: keys.receiveKey, receiveKey: keys.sendKey });
    expect(hex(peer.open(sealed))).toBe('020100');
    expect(() => peer.open(sealed)).toThrow(isMalformed);
  });

  it('leaves plaintext alone', () => {
    expect(hex(PLAINTEXT.open(PLAINTEXT.seal(bytes('020100'))))).toBe('020100');
  });
});
