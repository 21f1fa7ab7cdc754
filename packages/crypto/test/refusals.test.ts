import { describe, expect, it } from 'vitest';
import { constantTimeEqual, counterNonce } from '../src/index.js';
import { bytes, providers, secret } from './providers.js';

const littleEndian = (value: bigint) => bytes(value.toString(16).padStart(64, '0')).reverse();
const FIELD = 2n ** 255n - 19n;
const SHARED_LOW_ORDER = [0n, 1n, FIELD - 1n, FIELD, FIELD + 1n].map(littleEndian);
const withTopBit = (points: Buffer[]) =>
  points.flatMap((point) => [point, point.map((byte, at) => (at === 31 ? byte | 0x80 : byte))]);

describe.each(providers)('$name', (crypto) => {
  it('refuses every X25519 point of low order', () => {
    const key = crypto.exchangeKey(secret(1));
    for (const point of withTopBit([
      ...SHARED_LOW_ORDER,
      bytes('e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800'),
      bytes('5f9c95bca3508c24b1d0b1559c83ef5b04445cc4581c8e86d8224eddd09f1157'),
    ])) {
      expect(key.sharedSecret(point)).toBeUndefined();
    }
  });

  it('refuses every Ed25519 key of low order', () => {
    for (const point of withTopBit([
      ...SHARED_LOW_ORDER,
      bytes('26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05'),
      bytes('c7176a703d4dd84fba3c0b760d10670f2a2053fa2c39ccc64ec7fd7792ac037a'),
    ])) {
      expect(crypto.verifyingKey(point)).toBeUndefined();
    }
  });

  it('refuses a signature for another message, cut short, or with an unreduced scalar', () => {
    const signer = crypto.signingKey(secret(1));
    const verifier = crypto.verifyingKey(signer.publicKey);
    const signature = signer.sign(secret(2));
    const scalar = BigInt(`0x${Buffer.from(signature.subarray(32)).reverse().toString('hex')}`);
    const order = 2n ** 252n + 27742317777372353535851937790883648493n;
    const unreduced = Buffer.concat([signature.subarray(0, 32), littleEndian(scalar + order)]);
    expect(verifier.verify(secret(2), signature)).toBe(true);
    expect(verifier.verify(secret(3), signature)).toBe(false);
    expect(verifier.verify(secret(2), signature.subarray(1))).toBe(false);
    expect(verifier.verify(secret(2), unreduced)).toBe(false);
  });

  it.each([0, 31, 33])("takes a peer's key of %i bytes as bad, and ours as a mistake", (length) => {
    const key = Buffer.alloc(length, 9);
    const mistake = expect.objectContaining({ code: 'CRYPTO_LENGTH' });
    expect(crypto.verifyingKey(key)).toBeUndefined();
    expect(crypto.exchangeKey(secret(1)).sharedSecret(key)).toBeUndefined();
    expect(() => crypto.signingKey(key)).toThrow(mistake);
    expect(() => crypto.exchangeKey(key)).toThrow(mistake);
    expect(() => crypto.seal(key, counterNonce(0), key)).toThrow(mistake);
    expect(() => crypto.open(secret(1), key, key)).toThrow(mistake);
  });

  it('refuses a sealed message with any byte changed, cut, or under other AAD', () => {
    const [key, nonce, aad] = [secret(1), counterNonce(7), bytes('0300')];
    const sealed = crypto.seal(key, nonce, bytes('010203'), aad);
    for (let at = 0; at < sealed.length; at++) {
      expect(crypto.open(key, nonce, sealed.with(at, sealed[at] ^ 1), aad)).toBeUndefined();
      expect(crypto.open(key, nonce, sealed.subarray(0, at), aad)).toBeUndefined();
    }
    expect(crypto.open(key, nonce, sealed)).toBeUndefined();
  });
});

it('compares secrets of any length', () => {
  expect(constantTimeEqual(secret(1), secret(1))).toBe(true);
  expect(constantTimeEqual(secret(1), secret(2))).toBe(false);
  expect(constantTimeEqual(secret(1), secret(1).subarray(0, 31))).toBe(false);
});
