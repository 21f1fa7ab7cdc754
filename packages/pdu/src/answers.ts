// The accessory's end of reads and writes. The role decides, and this puts its answer in a PDU.
import {
  type AccessorySession,
  type ReadResult,
  Status,
  type WireValue,
} from '@hapstack/accessory-model/link';
import { valueResponse, type WriteRequest } from './bodies.js';
import { PduStatus } from './header.js';
import type { Attribute } from './layout.js';
import { AID, CharacteristicType, ServiceType } from './types.js';
import { decodeValue, encodeValue, widthOf } from './value.js';

export interface Answer {
  readonly status: number;
  readonly body?: Uint8Array;
  /** Called once the answer has left, or can no longer leave. */
  readonly sent?: (() => void) | undefined;
}

const PROTOCOL_VERSION = '2.2.0';

const pduStatuses: ReadonlyMap<number, number> = new Map([
  [Status.Success, PduStatus.Success],
  [Status.InsufficientPrivileges, PduStatus.InsufficientAuthentication],
  [Status.InsufficientAuthorization, PduStatus.InsufficientAuthorization],
  [Status.NotReadable, PduStatus.UnsupportedPdu],
  [Status.NotWritable, PduStatus.UnsupportedPdu],
  [Status.NotFound, PduStatus.InvalidInstanceId],
]);

export function statusAnswer(status: number): Answer {
  return { status: pduStatuses.get(status) ?? PduStatus.InvalidRequest };
}

export function bytesAnswer(value: Uint8Array): Answer {
  return { status: PduStatus.Success, body: valueResponse.encode({ value }) };
}

/** A PDU has no `null`. */
function valueAnswer({ format }: Attribute, value: WireValue | null | undefined): Answer {
  const missing = value === null || value === undefined;
  return bytesAnswer(missing ? new Uint8Array(widthOf(format) ?? 0) : encodeValue(format, value));
}

/** A button has no state, so it reads as the press that `press` gives. */
export async function answerRead(
  session: AccessorySession,
  attribute: Attribute,
  press?: () => WireValue | undefined,
): Promise<Answer> {
  const [{ status, value }] = (await session.read([{ aid: AID, iid: attribute.iid }])) as [
    ReadResult,
  ];
  if (status !== Status.Success) return statusAnswer(status);
  const isVersion =
    attribute.serviceType === ServiceType.Protocol && attribute.type === CharacteristicType.Version;
  return valueAnswer(attribute, isVersion ? PROTOCOL_VERSION : (value ?? press?.()));
}

/** A `pid` makes it the second half of a timed write. */
export async function answerWrite(
  session: AccessorySession,
  attribute: Attribute,
  { value = new Uint8Array(0), authData, remote, response }: WriteRequest,
  pid?: number,
): Promise<Answer> {
  if (response === false || (authData && remote === undefined)) {
    return { status: PduStatus.InvalidRequest };
  }
  const hasResponse = attribute.perms.includes('wr');
  const item = {
    aid: AID,
    iid: attribute.iid,
    value: decodeValue(attribute.format, value),
    authData,
    remote,
    response: response && hasResponse,
  };
  const [result] = (await session.write([item], pid)) as [ReadResult];
  if (result.status !== Status.Success || !response) return statusAnswer(result.status);
  // A write to any readable characteristic may ask for its value.
  return hasResponse ? valueAnswer(attribute, result.value) : answerRead(session, attribute);
}
