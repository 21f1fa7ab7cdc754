import { createCipheriv, createDecipheriv } from 'node:crypto';
import { requireKeyAndNonce, TAG_LENGTH } from '../lengths.js';

const CIPHER = 'chacha20-poly1305';
const OPTIONS = { authTagLength: TAG_LENGTH };

export function seal(
  key: Uint8Array,
  nonce: Uint8Array,
  plaintext: Uint8Array,
  aad?: Uint8Array,
): Buffer {
  requireKeyAndNonce(key, nonce);
  const cipher = createCipheriv(CIPHER, key, nonce, OPTIONS);
  if (aad) cipher.setAAD(aad, { plaintextLength: plaintext.length });
  const sealed = Buffer.allocUnsafe(plaintext.length + TAG_LENGTH);
  sealed.set(cipher.update(plaintext));
  cipher.final();
  sealed.set(cipher.getAuthTag(), plaintext.length);
  return sealed;
}

export function open(
  key: Uint8Array,
  nonce: Uint8Array,
  sealed: Uint8Array,
  aad?: Uint8Array,
): Buffer | undefined {
  requireKeyAndNonce(key, nonce);
  const plaintextLength = sealed.length - TAG_LENGTH;
  if (plaintextLength < 0) return undefined;
  const decipher = createDecipheriv(CIPHER, key, nonce, OPTIONS);
  if (aad) decipher.setAAD(aad, { plaintextLength });
  decipher.setAuthTag(sealed.subarray(plaintextLength));
  const plaintext = decipher.update(sealed.subarray(0, plaintextLength));
  try {
    decipher.final();
    return plaintext;
  } catch {
    return undefined;
  }
}
