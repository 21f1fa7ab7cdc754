// Bluetooth broadcasts have room for only the first four bytes of the tag.
import type { CryptoProvider } from './provider.js';
import { constantTimeEqual } from './secrets.js';

const TRUNCATED_TAG_LENGTH = 4;

/** The ciphertext, then four bytes of its tag. */
export function sealTruncated(
  crypto: CryptoProvider,
  key: Uint8Array,
  nonce: Uint8Array,
  plaintext: Uint8Array,
  aad?: Uint8Array,
): Buffer {
  const sealed = crypto.seal(key, nonce, plaintext, aad);
  return sealed.subarray(0, plaintext.length + TRUNCATED_TAG_LENGTH);
}

/** Gives `undefined` unless the four bytes of tag are right. */
export function openTruncated(
  crypto: CryptoProvider,
  key: Uint8Array,
  nonce: Uint8Array,
  sealed: Uint8Array,
  aad?: Uint8Array,
): Buffer | undefined {
  const length = sealed.length - TRUNCATED_TAG_LENGTH;
  if (length < 0) return undefined;
  // A stream cipher undoes itself, and sealing the result again yields the tag to expect.
  const plaintext = crypto.seal(key, nonce, sealed.subarray(0, length)).subarray(0, length);
  const expected = sealTruncated(crypto, key, nonce, plaintext, aad);
  return constantTimeEqual(expected, sealed) ? plaintext : undefined;
}
