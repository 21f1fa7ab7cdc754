export type CryptoErrorCode = 'CRYPTO_LENGTH' | 'CRYPTO_PROVIDER' | 'CRYPTO_RANDOM';

/** A mistake of the caller or of its settings. Bad bytes from a peer never throw. */
export class CryptoError extends Error {
  override readonly name: string = 'CryptoError';
  readonly code: CryptoErrorCode;

  constructor(code: CryptoErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
