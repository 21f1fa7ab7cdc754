// Pairing messages, nested in writes and their responses.
import type { PairingEndpoint } from '@hapstack/accessory-model/link';
import {
  CharacteristicType,
  endpointTypes,
  join,
  Opcode,
  PduStatus,
  type ResponsePdu,
  ServiceType,
  valueResponse,
  writeRequest,
} from '@hapstack/pdu';
import { decodeRecords } from '@hapstack/tlv8';
import { malformed } from '../error.js';
import type { Target } from './directory.js';
import type { DeviceLink } from './link.js';

const Item = { State: 0x06, FragmentData: 0x0c, FragmentLast: 0x0d } as const;
const ACKNOWLEDGEMENT = Uint8Array.of(Item.FragmentData, 0);
const MAX_REPLY_FRAGMENTS = 64;

function itemOf(message: Uint8Array, type: number): Uint8Array | undefined {
  return decodeRecords(message).find((record) => record.type === type)?.value;
}

/** Tells whether the message makes sense only on the link that carried the one before it. */
export function continuesExchange(message: Uint8Array): boolean {
  return itemOf(message, Item.State)?.[0] !== 1;
}

export async function exchangePairing(
  link: DeviceLink,
  endpoint: PairingEndpoint,
  message: Uint8Array,
): Promise<Uint8Array> {
  const type = endpointTypes[endpoint];
  const target = await link.directory.find({ serviceType: ServiceType.Pairing, type });
  if (!target) throw malformed(`The device has no characteristic for ${endpoint}`);
  // Adding or removing a pairing twice does what once does, but M5 is not asked for twice.
  const hasEffect = itemOf(message, Item.State)?.[0] === 5;

  // Older devices cut a long reply into parts of their own, and want each one acknowledged.
  const parts: Uint8Array[] = [];
  while (parts.length < MAX_REPLY_FRAGMENTS) {
    const reply = await ask(link, target, parts.length ? ACKNOWLEDGEMENT : message, hasEffect);
    const last = itemOf(reply, Item.FragmentLast);
    if (last) return join(...parts, last);
    const part = itemOf(reply, Item.FragmentData);
    if (!part) return reply;
    parts.push(part);
  }
  throw malformed(`The device's reply to ${endpoint} does not end`);
}

async function ask(link: DeviceLink, target: Target, value: Uint8Array, hasEffect: boolean) {
  const body = writeRequest.encode({ value, response: true });
  let response = accepted(await link.transact(target, { opcode: Opcode.Write, body, hasEffect }));
  // Some devices keep the reply for a read, even when asked for it with the write.
  if (response.body.length === 0) {
    response = accepted(await link.transact(target, { opcode: Opcode.Read, hasEffect }));
  }
  return valueResponse.decode(response.body).value;
}

function accepted(response: ResponsePdu): ResponsePdu {
  if (response.status === PduStatus.Success) return response;
  throw malformed(`The device refused a pairing message with the status ${response.status}`);
}

/** A device that does not say is taken to have none. */
export async function readFeatureFlags(link: DeviceLink): Promise<number> {
  const place = { serviceType: ServiceType.Pairing, type: CharacteristicType.PairingFeatures };
  const target = await link.directory.find(place);
  const response = target && (await link.transact(target, { opcode: Opcode.Read }));
  if (response?.status !== PduStatus.Success || response.body.length === 0) return 0;
  return valueResponse.decode(response.body).value[0] ?? 0;
}
