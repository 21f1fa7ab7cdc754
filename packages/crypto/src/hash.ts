// Every runtime that has `node:crypto` has SHA-512, so both providers share these.
import { createHash, createHmac } from 'node:crypto';
import { CryptoError } from './error.js';
import { KEY_LENGTH } from './lengths.js';

const HASH_LENGTH = 64;
const FIRST_BLOCK = Uint8Array.of(1);

/** The hash of the parts joined together. Text counts as UTF-8. */
export function sha512(...parts: readonly (Uint8Array | string)[]): Uint8Array {
  const hash = createHash('sha512');
  for (const part of parts) hash.update(part);
  return hash.digest();
}

/** HKDF-SHA-512, for up to 64 bytes. Two HMACs are quicker than `hkdfSync` on Node 20. */
export function hkdf(
  secret: Uint8Array,
  salt: Uint8Array | string,
  info: Uint8Array | string,
  length: number = KEY_LENGTH,
): Uint8Array {
  if (!Number.isInteger(length) || length < 1 || length > HASH_LENGTH) {
    throw new CryptoError('CRYPTO_LENGTH', `HKDF gives 1 to ${HASH_LENGTH} bytes, not ${length}`);
  }
  const key = createHmac('sha512', salt).update(secret).digest();
  return createHmac('sha512', key).update(info).update(FIRST_BLOCK).digest().subarray(0, length);
}
