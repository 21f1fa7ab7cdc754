import type { SessionKeys } from '@hapstack/accessory-model/link';
import { CountingCipher, type CryptoProvider, TAG_LENGTH } from '@hapstack/crypto';
import { malformed } from '../error.js';

/** What happens to each fragment, header and all, on its way to and from GATT. */
export interface FragmentCipher {
  /** How many bytes sealing adds. */
  readonly overhead: number;
  seal(fragment: Uint8Array): Uint8Array;
  open(sealed: Uint8Array): Uint8Array;
}

export const PLAINTEXT: FragmentCipher = {
  overhead: 0,
  seal: (fragment) => fragment,
  open: (fragment) => fragment,
};

export function fragmentCipher(crypto: CryptoProvider, keys: SessionKeys): FragmentCipher {
  const sending = new CountingCipher(crypto, keys.sendKey);
  const receiving = new CountingCipher(crypto, keys.receiveKey);
  return {
    overhead: TAG_LENGTH,
    seal: (fragment) => sending.seal(fragment),
    open(sealed) {
      const fragment = receiving.open(sealed);
      if (!fragment) throw malformed('a fragment does not decrypt');
      return fragment;
    },
  };
}
