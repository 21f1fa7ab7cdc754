export type DataStreamErrorCode =
  /** A value that the encoding has no form for. */
  | 'INVALID_VALUE'
  /** Bytes that are not a value, a message or a frame. */
  | 'MALFORMED'
  /** Too large, or nested too deeply. */
  | 'LIMIT_EXCEEDED'
  | 'SETUP_FAILED'
  /** The peer answered a request with a status other than success. */
  | 'REFUSED'
  | 'TIMEOUT'
  | 'CLOSED';

export class DataStreamError extends Error {
  override readonly name: string = 'DataStreamError';
  readonly code: DataStreamErrorCode;

  constructor(code: DataStreamErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
