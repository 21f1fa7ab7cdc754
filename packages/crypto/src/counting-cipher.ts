import { advanceNonce, counterNonce } from './nonce.js';
import type { CryptoProvider } from './provider.js';

/** One direction of a verified connection: a key, and a nonce that counts messages from 0. */
export class CountingCipher {
  readonly #crypto: CryptoProvider;
  readonly #key: Uint8Array;
  readonly #nonce = counterNonce(0);

  constructor(crypto: CryptoProvider, key: Uint8Array) {
    this.#crypto = crypto;
    this.#key = key;
  }

  seal(plaintext: Uint8Array, aad?: Uint8Array): Buffer {
    const sealed = this.#crypto.seal(this.#key, this.#nonce, plaintext, aad);
    advanceNonce(this.#nonce);
    return sealed;
  }

  /** Gives `undefined` for a message that is damaged or out of turn: end the connection then. */
  open(sealed: Uint8Array, aad?: Uint8Array): Buffer | undefined {
    const plaintext = this.#crypto.open(this.#key, this.#nonce, sealed, aad);
    if (plaintext) advanceNonce(this.#nonce);
    return plaintext;
  }
}
