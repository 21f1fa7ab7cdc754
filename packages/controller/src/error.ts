export type ControllerErrorCode =
  | 'INVALID_ARGUMENT'
  | 'ALIAS_TAKEN'
  | 'UNKNOWN_ALIAS'
  | 'DEVICE_NOT_FOUND'
  | 'AMBIGUOUS'
  | 'UNREACHABLE'
  | 'TIMEOUT'
  | 'WRONG_DEVICE'
  | 'NOT_PAIRED'
  | 'CLOSED'
  | 'SERVICE_NOT_FOUND'
  | 'WRITE_UNCONFIRMED'
  | 'KEYS_NOT_STORED'
  | 'INVALID_IMPORT'
  | 'INVALID_DATABASE'
  | 'TRANSPORT_UNAVAILABLE';

export class ControllerError extends Error {
  override readonly name: string = 'ControllerError';
  readonly code: ControllerErrorCode;

  constructor(code: ControllerErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
