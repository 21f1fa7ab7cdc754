import { describeStatus, Status } from '@hapstack/accessory-model';

/** A request that is not carried out. The client gets `{ code, message }`, and any HAP status. */
export class HttpError extends Error {
  override readonly name: string = 'HttpError';
  readonly httpStatus: number;
  readonly code: string;
  readonly hapStatus: number | undefined;
  readonly headers: Readonly<Record<string, string>> | undefined;

  constructor(
    httpStatus: number,
    code: string,
    message: string,
    details: Partial<Pick<HttpError, 'hapStatus' | 'headers'>> = {},
  ) {
    super(message);
    this.httpStatus = httpStatus;
    this.code = code;
    this.hapStatus = details.hapStatus;
    this.headers = details.headers;
  }

  toJSON(): { code: string; message: string; hapStatus: number | undefined } {
    return { code: this.code, message: this.message, hapStatus: this.hapStatus };
  }
}

export function badRequest(message: string): HttpError {
  return new HttpError(400, 'BAD_REQUEST', message);
}

export function notFound(message: string): HttpError {
  return new HttpError(404, 'NOT_FOUND', message);
}

const BY_HAP_STATUS = new Map<number, readonly [number, string]>([
  [Status.InsufficientPrivileges, [403, 'NOT_ALLOWED']],
  [Status.InsufficientAuthorization, [403, 'NOT_ALLOWED']],
  [Status.NotAllowedInCurrentState, [409, 'NOT_ALLOWED']],
  [Status.Busy, [503, 'BUSY']],
  [Status.OutOfResources, [503, 'BUSY']],
  [Status.NotWritable, [400, 'NOT_WRITABLE']],
  [Status.NotReadable, [400, 'NOT_READABLE']],
  [Status.InvalidValue, [400, 'INVALID_VALUE']],
  [Status.NotFound, [404, 'NOT_FOUND']],
  [Status.TimedOut, [504, 'TIMED_OUT']],
]);

/** What a HomeKit controller would have been told, in HTTP's terms. */
export function errorForHapStatus(hapStatus: number, subject: string, reason?: string): HttpError {
  const [httpStatus, code] = BY_HAP_STATUS.get(hapStatus) ?? [503, 'UNAVAILABLE'];
  const message = `${subject}: ${reason ?? describeStatus(hapStatus)}`;
  return new HttpError(httpStatus, code, message, { hapStatus });
}
