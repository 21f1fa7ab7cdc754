import { describe, expect, it } from 'vitest';
import {
  CountingCipher,
  counterNonce,
  labelNonce,
  openTruncated,
  sealTruncated,
} from '../src/index.js';
import { bytes, hex, native, providers, secret } from './providers.js';

const key = secret(1);
const message = Buffer.from('twelve bytes');
const aad = bytes('0c00');

it('lays out nonces', () => {
  expect(hex(labelNonce('PS-Msg05'))).toBe('0000000050532d4d73673035');
  expect(hex(counterNonce(0x0102))).toBe('000000000201000000000000');
  expect(hex(counterNonce(2n ** 64n - 2n))).toBe('00000000feffffffffffffff');
  expect(() => labelNonce('PS-Msg5')).toThrow(/8 bytes/);
});

it('counts on through a carry', () => {
  const cipher = new CountingCipher(native, key);
  for (let count = 0; count < 600; count++) {
    expect(hex(cipher.seal(message, aad))).toBe(
      hex(native.seal(key, counterNonce(count), message, aad)),
    );
  }
});

describe.each(providers)('$name', (crypto) => {
  it('opens messages only in turn, and only once', () => {
    const [sender, receiver] = [new CountingCipher(native, key), new CountingCipher(crypto, key)];
    const [first, second] = [sender.seal(message), sender.seal(new Uint8Array(0), aad)];
    expect(receiver.open(second, aad)).toBeUndefined();
    expect(receiver.open(first)).toEqual(message);
    expect(receiver.open(first)).toBeUndefined();
    expect(receiver.open(second, aad)).toHaveLength(0);
  });

  it('seals and opens with four bytes of tag', () => {
    const nonce = counterNonce(9);
    const sealed = native.seal(key, nonce, message, aad).subarray(0, 16);
    expect(sealTruncated(crypto, key, nonce, message, aad)).toEqual(sealed);
    expect(openTruncated(crypto, key, nonce, sealed, aad)).toEqual(message);
    expect(openTruncated(crypto, key, nonce, sealed)).toBeUndefined();
    expect(openTruncated(crypto, key, counterNonce(10), sealed, aad)).toBeUndefined();
    for (let at = 0; at < sealed.length; at++) {
      expect(
        openTruncated(crypto, key, nonce, sealed.with(at, sealed[at] ^ 1), aad),
      ).toBeUndefined();
      expect(openTruncated(crypto, key, nonce, sealed.subarray(0, at), aad)).toBeUndefined();
    }
  });
});
