import fc from 'fast-check';
import { expect, it } from 'vitest';
import { counterNonce } from '../src/index.js';
import { N } from '../src/srp/group.js';
import { native, portable, secret } from './providers.js';

const key = fc.uint8Array({ minLength: 32, maxLength: 32 });

it("each provider opens the other's messages", () => {
  const aads = fc.option(fc.uint8Array(), { nil: undefined });
  const messages = fc.uint8Array({ maxLength: 1024, size: 'medium' });
  fc.assert(
    fc.property(key, fc.nat(), messages, aads, (k, count, message, aad) => {
      const nonce = counterNonce(count);
      const sealed = native.seal(k, nonce, message, aad);
      expect(portable.seal(k, nonce, message, aad).equals(sealed)).toBe(true);
      expect(portable.open(k, nonce, sealed, aad)?.equals(message)).toBe(true);
      expect(native.open(k, nonce, sealed, aad)?.equals(message)).toBe(true);
    }),
  );
});

it('both providers make the same of any X25519 key', () => {
  const [ours, theirs] = [native.exchangeKey(secret(1)), portable.exchangeKey(secret(1))];
  fc.assert(
    fc.property(fc.oneof(key, fc.uint8Array()), (peer) => {
      expect(ours.sharedSecret(peer)).toEqual(theirs.sharedSecret(peer));
    }),
  );
});

it('any bytes as an Ed25519 key and signature are refused without a throw', () => {
  const signatures = fc.uint8Array({ minLength: 63, maxLength: 65 });
  fc.assert(
    fc.property(key, signatures, (publicKey, signature) => {
      expect(native.verifyingKey(publicKey)?.verify(secret(1), signature)).toBeFalsy();
    }),
  );
});

it('both providers give the same powers, for bases of every length', () => {
  const bases = fc.tuple(fc.bigInt(0n, 2n * N), fc.bigInt(0n, 3072n)).map(([n, by]) => n >> by);
  fc.assert(
    fc.property(
      fc.oneof(bases, fc.constantFrom(0n, 1n, N - 1n, N)),
      fc.bigInt(0n, 9n),
      (base, e) => {
        expect(native.power(base, e, N)).toBe(base ** e % N);
        expect(portable.power(base, e, N)).toBe(base ** e % N);
      },
    ),
  );
});
