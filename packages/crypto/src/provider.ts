/** An Ed25519 private key. Keep it: making one costs more than a signature. */
export interface SigningKey {
  readonly publicKey: Uint8Array;
  sign(message: Uint8Array): Uint8Array;
}

/** An Ed25519 public key. */
export interface VerifyingKey {
  verify(message: Uint8Array, signature: Uint8Array): boolean;
}

/** An X25519 key pair. */
export interface ExchangeKey {
  readonly publicKey: Uint8Array;
  /** Gives `undefined` for a peer's key of the wrong length or of low order. */
  sharedSecret(peerPublicKey: Uint8Array): Uint8Array | undefined;
}

export type ProviderName = 'native' | 'portable';

/**
 * The primitives that a runtime may lack. Bad bytes from a peer give `undefined` or `false`; only
 * a mistake of the caller, such as a key of the wrong length, throws.
 */
export interface CryptoProvider {
  readonly name: ProviderName;
  /** ChaCha20-Poly1305: the ciphertext, then its 16-byte tag. */
  seal(key: Uint8Array, nonce: Uint8Array, plaintext: Uint8Array, aad?: Uint8Array): Buffer;
  /** Gives `undefined` unless the tag is right. */
  open(
    key: Uint8Array,
    nonce: Uint8Array,
    sealed: Uint8Array,
    aad?: Uint8Array,
  ): Buffer | undefined;
  /** From a 32-byte seed. */
  signingKey(seed: Uint8Array): SigningKey;
  /** Gives `undefined` for a key of the wrong length or of low order. */
  verifyingKey(publicKey: Uint8Array): VerifyingKey | undefined;
  /** From 32 random bytes. */
  exchangeKey(secret: Uint8Array): ExchangeKey;
  /** `base ** exponent % modulus`, for SRP. The modulus is odd and has 512 bits or more. */
  power(base: bigint, exponent: bigint, modulus: bigint): bigint;
}
