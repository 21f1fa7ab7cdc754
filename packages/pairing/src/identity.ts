import {
  type CryptoProvider,
  type RandomSource,
  randomBytes,
  type SigningKey,
  type VerifyingKey,
} from '@hapstack/crypto';

export interface IdentityOptions {
  /** From `loadCrypto()`. */
  readonly crypto: CryptoProvider;
  /** Our pairing identifier: an accessory's device id, or a controller's id. */
  readonly id: string;
  /** The 32-byte seed of our long-term Ed25519 key. */
  readonly seed: Uint8Array;
  readonly random?: RandomSource;
}

const MAX_KEPT_KEYS = 256;

/** Our id and long-term key, in either role. Imported keys are kept between handshakes. */
export class Identity {
  readonly crypto: CryptoProvider;
  readonly id: string;
  readonly key: SigningKey;
  readonly random: RandomSource;
  readonly #peerKeys = new Map<string, VerifyingKey | undefined>();

  constructor({ crypto, id, seed, random = randomBytes }: IdentityOptions) {
    this.crypto = crypto;
    this.id = id;
    this.key = crypto.signingKey(seed);
    this.random = random;
  }

  /** False also where the peer's key is of low order. */
  isSignedBy(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
    const name = Buffer.from(publicKey).toString('latin1');
    if (!this.#peerKeys.has(name)) {
      if (this.#peerKeys.size >= MAX_KEPT_KEYS) this.#peerKeys.clear();
      this.#peerKeys.set(name, this.crypto.verifyingKey(publicKey));
    }
    return this.#peerKeys.get(name)?.verify(message, signature) ?? false;
  }
}
