import { Status, StatusError } from '@hapstack/accessory-model';
import { messageOf } from '@hapstack/util';

/** A request that is not carried out. The client gets `{ code, message }`, and any HAP status. */
export class HttpError extends Error {
  override readonly name: string = 'HttpError';
  readonly httpStatus: number;
  readonly code: string;
  readonly hapStatus: number | undefined;
  /** The mistakes of a config's text. */
  readonly findings: readonly object[] | undefined;
  readonly headers: Readonly<Record<string, string>> | undefined;

  constructor(
    httpStatus: number,
    code: string,
    message: string,
    details: Partial<Pick<HttpError, 'hapStatus' | 'findings' | 'headers'>> = {},
  ) {
    super(message);
    this.httpStatus = httpStatus;
    this.code = code;
    this.hapStatus = details.hapStatus;
    this.findings = details.findings;
    this.headers = details.headers;
  }

  toJSON(): object {
    const { code, message, hapStatus, findings } = this;
    return { code, message, hapStatus, findings };
  }
}

export function badRequest(message: string): HttpError {
  return new HttpError(400, 'BAD_REQUEST', message);
}

export function notFound(message: string): HttpError {
  return new HttpError(404, 'NOT_FOUND', message);
}

type Meaning = readonly [httpStatus: number, code: string, reason: string];

const UNAVAILABLE: Meaning = [
  503,
  'UNAVAILABLE',
  'the device cannot be reached, or did not carry it out',
];
const BY_HAP_STATUS = new Map<number, Meaning>([
  [Status.InsufficientPrivileges, [403, 'NOT_ALLOWED', 'the device does not allow this']],
  [Status.InsufficientAuthorization, [403, 'NOT_ALLOWED', 'the device does not allow this']],
  [Status.NotAllowedInCurrentState, [409, 'NOT_ALLOWED', 'the device cannot do this right now']],
  [Status.Busy, [503, 'BUSY', 'the device is busy']],
  [Status.OutOfResources, [503, 'BUSY', 'the device is busy']],
  [Status.NotWritable, [400, 'NOT_WRITABLE', 'it cannot be changed']],
  [Status.NotReadable, [400, 'NOT_READABLE', 'it cannot be read']],
  [Status.InvalidValue, [400, 'INVALID_VALUE', 'the value is not valid']],
  [Status.NotFound, [404, 'NOT_FOUND', 'the device no longer has it']],
  [Status.TimedOut, [504, 'TIMED_OUT', 'the device did not answer in time']],
]);

/** The words of what a handler threw, unless they only spell out a status. */
export function ownWordsOf(error: unknown): string | undefined {
  if (error instanceof StatusError && error.message.includes(`(${error.status})`))
    return ownWordsOf(error.cause);
  return error === undefined ? undefined : messageOf(error) || undefined;
}

/** What a HomeKit controller would have been told, in HTTP's terms and in plain words. */
export function errorForHapStatus(hapStatus: number, subject: string, reason?: string): HttpError {
  const [httpStatus, code, usualReason] = BY_HAP_STATUS.get(hapStatus) ?? UNAVAILABLE;
  return new HttpError(httpStatus, code, `${subject}: ${reason ?? usualReason}`, { hapStatus });
}
