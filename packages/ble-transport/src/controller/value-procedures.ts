// Reads and writes of one characteristic, with Bluetooth's statuses turned into HAP's.
import { Status, type WireValue, type WriteItem } from '@hapstack/accessory-model/link';
import { CharacteristicType, ServiceType } from '../gatt-names.js';
import { TTL_UNIT_MS, valueResponse, writeRequest } from '../pdu/bodies.js';
import { Opcode, PduStatus, type ResponsePdu } from '../pdu/header.js';
import { Property } from '../pdu/signature.js';
import { decodeValue, encodeValue } from '../pdu/value.js';
import type { Entry } from './database.js';
import type { DeviceLink } from './link.js';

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

/** Two statuses mean different things from one procedure to the next. */
function statusOf({ status }: ResponsePdu, unsupported: number, invalid: number): number {
  if (status === PduStatus.UnsupportedPdu) return unsupported;
  if (status === PduStatus.InvalidRequest) return invalid;
  return statuses.get(status) ?? Status.CommunicationFailure;
}

function valueOutcome({ format }: Entry, { body }: ResponsePdu): Outcome {
  try {
    return { status: Status.Success, value: decodeValue(format, valueResponse.decode(body).value) };
  } catch {
    return { status: Status.CommunicationFailure };
  }
}

export async function readValue(link: DeviceLink, entry: Entry): Promise<Outcome> {
  const target = await link.directory.find(entry);
  if (!target) return { status: Status.NotFound };
  const response = await link.transact(target, { opcode: Opcode.Read });
  const status = statusOf(response, Status.NotReadable, Status.CommunicationFailure);
  return status === Status.Success ? valueOutcome(entry, response) : { status };
}

/** A `ttl`, in milliseconds, makes it a timed write. */
export async function writeValue(
  link: DeviceLink,
  entry: Entry,
  value: Uint8Array,
  { authData, remote, response: wantsResponse }: WriteItem,
  ttl?: number,
): Promise<Outcome> {
  const target = await link.directory.find(entry);
  if (!target) return { status: Status.NotFound };
  const body = writeRequest.encode({
    value,
    authData,
    remote: remote ?? (authData && false),
    ttl: ttl === undefined ? ttl : Math.min(Math.max(Math.ceil(ttl / TTL_UNIT_MS), 1), MAX_TTL),
    response: wantsResponse || undefined,
  });

  // The first half of a timed write changes nothing, so a link that ends there costs nothing.
  const timed = ttl !== undefined;
  const opcode = timed ? Opcode.TimedWrite : Opcode.Write;
  let response = await link.transact(target, { opcode, body, hasEffect: !timed });
  if (timed && response.status === PduStatus.Success) {
    response = await link.transact(target, { opcode: Opcode.ExecuteWrite, hasEffect: true });
  }

  const status = statusOf(
    response,
    whyUnsupported(entry, timed, wantsResponse),
    Status.InvalidValue,
  );
  const answered = status === Status.Success && wantsResponse && response.body.length > 0;
  return answered ? valueOutcome(entry, response) : { status };
}

function whyUnsupported({ properties }: Entry, timed: boolean, wantsResponse?: boolean): number {
  if (!(properties & Property.Write)) return Status.NotWritable;
  if (wantsResponse && !(properties & Property.Read)) return Status.NotReadable;
  // A timed write that has expired.
  return timed ? Status.InvalidValue : Status.NotWritable;
}

/** The unpaired form of identify. Gives a status. */
export async function identify(link: DeviceLink): Promise<number> {
  const place = { serviceType: ServiceType.Information, type: CharacteristicType.Identify };
  const target = await link.directory.find(place);
  if (!target) return Status.NotFound;
  const body = writeRequest.encode({ value: encodeValue('bool', true) });
  const response = await link.transact(target, { opcode: Opcode.Write, body, hasEffect: true });
  return statusOf(response, Status.InsufficientPrivileges, Status.InvalidValue);
}
