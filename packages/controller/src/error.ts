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

export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** Names come from devices and files, and must not steer a terminal or forge a log line. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
