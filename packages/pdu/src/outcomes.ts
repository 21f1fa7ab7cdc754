// The controller's end of reads and writes: what to send, and what a response means in HAP's terms.
import { Status, type WireValue, type WriteItem } from '@hapstack/accessory-model/link';
import { TTL_UNIT_MS, valueResponse, writeRequest } from './bodies.js';
import type { Entry } from './database.js';
import { PduStatus, type ResponsePdu } from './header.js';
import { Property } from './signature.js';
import { decodeValue } from './value.js';

export interface Outcome {
  readonly status: number;
  readonly value?: WireValue;
}

const MAX_TTL = 255;

const statuses: ReadonlyMap<number, number> = new Map([
  [PduStatus.Success, Status.Success],
  [PduStatus.MaxProcedures, Status.Busy],
  [PduStatus.InsufficientAuthorization, Status.InsufficientAuthorization],
  [PduStatus.InvalidInstanceId, Status.NotFound],
  [PduStatus.InsufficientAuthentication, Status.InsufficientPrivileges],
]);

/** The meaning of "unsupported" and of "invalid" depends on the procedure, so the caller gives it. */
export function statusOf({ status }: ResponsePdu, unsupported: number, invalid: number): number {
  if (status === PduStatus.UnsupportedPdu) return unsupported;
  if (status === PduStatus.InvalidRequest) return invalid;
  return statuses.get(status) ?? Status.CommunicationFailure;
}

export function readOutcome(entry: Entry, response: ResponsePdu): Outcome {
  const status = statusOf(response, Status.NotReadable, Status.CommunicationFailure);
  if (status !== Status.Success) return { status };
  try {
    return { status, value: decodeValue(entry.format, valueResponse.decode(response.body).value) };
  } catch {
    return { status: Status.CommunicationFailure };
  }
}

/** A `ttl`, in milliseconds, makes it the first half of a timed write. */
export function writeBody(
  value: Uint8Array,
  { authData, remote, response }: WriteItem,
  ttl?: number,
): Uint8Array {
  return writeRequest.encode({
    value,
    authData,
    remote: remote ?? (authData && false),
    ttl: ttl === undefined ? ttl : Math.min(Math.max(Math.ceil(ttl / TTL_UNIT_MS), 1), MAX_TTL),
    response: response || undefined,
  });
}

export function writeOutcome(
  entry: Entry,
  { response: wantsResponse }: WriteItem,
  timed: boolean,
  response: ResponsePdu,
): Outcome {
  const unsupported = whyUnsupported(entry, timed, wantsResponse);
  const status = statusOf(response, unsupported, Status.InvalidValue);
  const answered = status === Status.Success && wantsResponse && response.body.length > 0;
  return answered ? readOutcome(entry, response) : { status };
}

function whyUnsupported({ properties }: Entry, timed: boolean, wantsResponse?: boolean): number {
  if (!(properties & Property.Write)) return Status.NotWritable;
  if (wantsResponse && !(properties & Property.Read)) return Status.NotReadable;
  // A timed write that has expired.
  return timed ? Status.InvalidValue : Status.NotWritable;
}
