export type PairingErrorCode =
  /** The accessory did not accept the setup code. */
  | 'WRONG_CODE'
  | 'ALREADY_PAIRED'
  /** Another controller is in the middle of pair-setup. */
  | 'BUSY'
  | 'TOO_MANY_TRIES'
  /** The accessory wants a pause before the next attempt. */
  | 'BACKOFF'
  /** The accessory has no room for another pairing. */
  | 'PAIRINGS_FULL'
  /** The accessory does not know this controller. */
  | 'NOT_PAIRED'
  | 'NOT_ADMIN'
  /** The accessory that answered has another id than the one expected. */
  | 'WRONG_ACCESSORY'
  /** The accessory's key, proof, tag or signature is wrong. */
  | 'NOT_AUTHENTIC'
  /** The accessory answered with any other error. */
  | 'REFUSED'
  | 'MALFORMED_REPLY'
  | 'INVALID_SETUP_CODE'
  | 'BANNED_SETUP_CODE'
  | 'INVALID_SETUP_ID'
  | 'INVALID_SETUP_PAYLOAD'
  | 'INVALID_DEVICE_ID'
  | 'INVALID_CONTROLLER_ID'
  | 'INVALID_PUBLIC_KEY';

/** Its message says what to do next, and never holds a key or a setup code. */
export class PairingError extends Error {
  override readonly name: string = 'PairingError';
  readonly code: PairingErrorCode;

  constructor(code: PairingErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
