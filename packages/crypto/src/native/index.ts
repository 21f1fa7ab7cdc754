import { KEY_LENGTH } from '../lengths.js';
import { counterNonce } from '../nonce.js';
import type { CryptoProvider } from '../provider.js';
import { open, seal } from './aead.js';
import { exchangeKey, signingKey, verifyingKey } from './curves.js';
import { power } from './power.js';

export const native: CryptoProvider = {
  name: 'native',
  seal,
  open,
  signingKey,
  verifyingKey,
  exchangeKey,
  power,
};

/** The probe takes milliseconds, and its answer cannot change. */
let works: boolean | undefined;

/** Runtimes built on BoringSSL, or held to FIPS, lack some of these. */
export function nativeWorks(): boolean {
  works ??= probe();
  return works;
}

function probe(): boolean {
  const key = new Uint8Array(KEY_LENGTH);
  try {
    seal(key, counterNonce(0), key);
    signingKey(key);
    exchangeKey(key);
    return power(2n, 3n, 2n ** 521n - 1n) === 8n;
  } catch {
    return false;
  }
}
