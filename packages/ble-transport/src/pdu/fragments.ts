// PDUs cut into fragments that fit a GATT value, and put together again.
import {
  join,
  type PduKind,
  REQUEST,
  RESPONSE,
  type RequestPdu,
  type ResponsePdu,
  view,
} from '@hapstack/pdu';
import { malformed, withBleErrors } from '../error.js';

/** One GATT value, with its tag if it has one. */
export const MAX_FRAGMENT = 512;
/** The first fragment of a request holds its header and its body length. */
export const MIN_FRAGMENT = 7;

const CONTINUATION = 0x80;

type AnyPdu = RequestPdu | ResponsePdu;

/** Gives the fragments, none longer than `size`. */
export function encodeRequest(pdu: RequestPdu, size: number = MAX_FRAGMENT): Uint8Array[] {
  return cut(REQUEST, pdu, size);
}

/** Gives the fragments, none longer than `size`. */
export function encodeResponse(pdu: ResponsePdu, size: number = MAX_FRAGMENT): Uint8Array[] {
  return cut(RESPONSE, pdu, size);
}

function cut<Pdu extends AnyPdu>(kind: PduKind<Pdu>, pdu: Pdu, size: number): Uint8Array[] {
  if (!(size >= MIN_FRAGMENT)) throw new RangeError(`a fragment has ${MIN_FRAGMENT} bytes or more`);
  const whole = withBleErrors(() => kind.encode(pdu));
  // Bluetooth leaves out the length of an empty body.
  if (pdu.body.length === 0) return [whole.slice(0, kind.headerSize)];

  const fragments: Uint8Array[] = [whole.slice(0, size)];
  for (let offset = size; offset < whole.length; offset += size - 2) {
    const part = whole.subarray(offset, offset + size - 2);
    fragments.push(join([kind.control | CONTINUATION, pdu.tid], part));
  }
  return fragments;
}

/** Takes the fragments of one PDU in order, and gives the PDU with the last of them. */
export type Reassembler<Pdu> = (fragment: Uint8Array) => Pdu | undefined;

export function requestDecoder(): Reassembler<RequestPdu> {
  return reassembler(REQUEST);
}

export function responseDecoder(): Reassembler<ResponsePdu> {
  return reassembler(RESPONSE);
}

function reassembler<Pdu extends AnyPdu>(kind: PduKind<Pdu>): Reassembler<Pdu> {
  let pdu: Pdu | undefined;
  let filled = 0;
  return (fragment) => {
    const part = pdu ? continuedBody(kind, pdu, fragment) : fragment.subarray(kind.headerSize + 2);
    pdu ??= kind.decode(view(fragment), new Uint8Array(announcedLength(kind, fragment)));
    const { body } = pdu;
    if (filled + part.length > body.length) {
      throw malformed(`the ${kind.name} is longer than the ${body.length} bytes it announced`);
    }
    body.set(part, filled);
    filled += part.length;
    return filled === body.length ? pdu : undefined;
  };
}

function announcedLength(
  { name, control, headerSize }: PduKind<AnyPdu>,
  first: Uint8Array,
): number {
  if (first.length < headerSize || first.length === headerSize + 1) {
    throw malformed(`the ${name} ends inside its header`);
  }
  if (first[0] !== control) throw malformed(`a ${name} cannot have the control byte ${first[0]}`);
  return first.length === headerSize ? 0 : view(first).readUInt16LE(headerSize);
}

function continuedBody(kind: PduKind<AnyPdu>, { tid }: AnyPdu, fragment: Uint8Array): Uint8Array {
  if (fragment[0] !== (kind.control | CONTINUATION)) {
    throw malformed(`the ${kind.name} is not continued where it should be`);
  }
  if (fragment[1] !== tid) {
    throw malformed(`the ${kind.name} is continued under another transaction id`);
  }
  return fragment.subarray(2);
}
