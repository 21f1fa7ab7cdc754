export type PduErrorCode =
  /** The bytes are not what the protocol allows. */
  | 'PDU_MALFORMED'
  /** A value, a body or an instance id is too large for a PDU. */
  | 'PDU_TOO_LARGE';

export class PduError extends Error {
  override readonly name: string = 'PduError';
  readonly code: PduErrorCode;

  constructor(code: PduErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
