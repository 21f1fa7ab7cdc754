import { CryptoError } from './error.js';

/** The length of every key, seed and shared secret. */
export const KEY_LENGTH = 32;
export const NONCE_LENGTH = 12;
/** What sealing adds to a message. */
export const TAG_LENGTH = 16;
export const SIGNATURE_LENGTH = 64;

export function requireLength(what: string, bytes: Uint8Array, length: number): void {
  if (bytes.length === length) return;
  throw new CryptoError('CRYPTO_LENGTH', `${what} must be ${length} bytes, not ${bytes.length}`);
}

export function requireKeyAndNonce(key: Uint8Array, nonce: Uint8Array): void {
  requireLength('A ChaCha20-Poly1305 key', key, KEY_LENGTH);
  requireLength('A ChaCha20-Poly1305 nonce', nonce, NONCE_LENGTH);
}
