export type ServerErrorCode =
  | 'INVALID_OPTION'
  /** An explicit aid or iid is one that another part was given earlier. */
  | 'DUPLICATE_ID'
  /** `deviceId` is not the one that the paired controllers know. */
  | 'DEVICE_ID_MISMATCH'
  | 'SERVER_CLOSED';

export class ServerError extends Error {
  override readonly name: string = 'ServerError';
  readonly code: ServerErrorCode;

  constructor(code: ServerErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
