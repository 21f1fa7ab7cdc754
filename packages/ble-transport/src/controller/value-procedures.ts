// Reads and writes of one characteristic on a link.
import { Status, type WriteItem } from '@hapstack/accessory-model/link';
import {
  CharacteristicType,
  type Entry,
  encodeValue,
  Opcode,
  type Outcome,
  PduStatus,
  readOutcome,
  ServiceType,
  statusOf,
  writeBody,
  writeOutcome,
  writeRequest,
} from '@hapstack/pdu';
import type { DeviceLink } from './link.js';

export async function readValue(link: DeviceLink, entry: Entry): Promise<Outcome> {
  const target = await link.directory.find(entry);
  if (!target) return { status: Status.NotFound };
  return readOutcome(entry, await link.transact(target, { opcode: Opcode.Read }));
}

/** A `ttl`, in milliseconds, makes it a timed write. */
export async function writeValue(
  link: DeviceLink,
  entry: Entry,
  value: Uint8Array,
  item: WriteItem,
  ttl?: number,
): Promise<Outcome> {
  const target = await link.directory.find(entry);
  if (!target) return { status: Status.NotFound };
  const body = writeBody(value, item, ttl);

  // The first half of a timed write changes nothing, so a link that ends there costs nothing.
  const timed = ttl !== undefined;
  const opcode = timed ? Opcode.TimedWrite : Opcode.Write;
  let response = await link.transact(target, { opcode, body, hasEffect: !timed });
  if (timed && response.status === PduStatus.Success) {
    response = await link.transact(target, { opcode: Opcode.ExecuteWrite, hasEffect: true });
  }
  return writeOutcome(entry, item, timed, response);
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
