export type IpErrorCode =
  | 'MALFORMED_JSON'
  | 'MALFORMED_HTTP'
  | 'BAD_FRAME'
  | 'MESSAGE_TOO_LARGE'
  | 'PORT_IN_USE'
  | 'LISTEN_FAILED'
  | 'CONNECT_FAILED'
  | 'CONNECTION_CLOSED'
  | 'REQUEST_IN_PROGRESS'
  | 'NOT_AUTHORIZED'
  | 'HTTP_STATUS'
  | 'BAD_RESPONSE';

/** Every failure of this transport. A HAP status is a result or a `StatusError` instead. */
export class IpError extends Error {
  override readonly name: string = 'IpError';
  readonly code: IpErrorCode;
  /** What the device answered, for `HTTP_STATUS` and `NOT_AUTHORIZED`. */
  readonly httpStatus: number | undefined;

  constructor(
    code: IpErrorCode,
    message: string,
    options?: ErrorOptions & { httpStatus?: number },
  ) {
    super(message, options);
    this.code = code;
    this.httpStatus = options?.httpStatus;
  }
}
