// Request and response PDUs, cut into fragments and put together again. Bodies stay bytes here.
import { uint8, uint16 } from '@hapstack/tlv8';
import { join, view } from '../bytes.js';
import { BleError, malformed } from '../error.js';

export const Opcode = {
  CharacteristicSignature: 1,
  Write: 2,
  Read: 3,
  TimedWrite: 4,
  ExecuteWrite: 5,
  ServiceSignature: 6,
  CharacteristicConfiguration: 7,
  ProtocolConfiguration: 8,
} as const;

export const PduStatus = {
  Success: 0,
  UnsupportedPdu: 1,
  MaxProcedures: 2,
  InsufficientAuthorization: 3,
  InvalidInstanceId: 4,
  InsufficientAuthentication: 5,
  InvalidRequest: 6,
} as const;

export interface RequestPdu {
  readonly opcode: number;
  readonly tid: number;
  readonly iid: number;
  /** Empty where the PDU has none. */
  readonly body: Uint8Array;
}

export interface ResponsePdu {
  readonly tid: number;
  readonly status: number;
  /** Empty where the PDU has none. */
  readonly body: Uint8Array;
}

/** One GATT value, with its tag if it has one. */
export const MAX_FRAGMENT = 512;
/** The first fragment of a request holds its header and its body length. */
export const MIN_FRAGMENT = 7;

const MAX_BODY = 0xffff;
const CONTINUATION = 0x80;

interface Layout {
  readonly name: string;
  readonly control: number;
  readonly headerSize: number;
  readonly tidOffset: number;
}

const REQUEST: Layout = { name: 'request', control: 0x00, headerSize: 5, tidOffset: 2 };
const RESPONSE: Layout = { name: 'response', control: 0x02, headerSize: 3, tidOffset: 1 };

/** Gives the fragments, none longer than `size`. */
export function encodeRequest(pdu: RequestPdu, size: number = MAX_FRAGMENT): Uint8Array[] {
  const fields = [uint8.encode(pdu.opcode), uint8.encode(pdu.tid), uint16.encode(pdu.iid)];
  return cut(REQUEST, fields, pdu, size);
}

/** Gives the fragments, none longer than `size`. */
export function encodeResponse(pdu: ResponsePdu, size: number = MAX_FRAGMENT): Uint8Array[] {
  return cut(RESPONSE, [uint8.encode(pdu.tid), uint8.encode(pdu.status)], pdu, size);
}

function cut(
  { control }: Layout,
  fields: readonly Uint8Array[],
  { tid, body }: RequestPdu | ResponsePdu,
  size: number,
): Uint8Array[] {
  if (!(size >= MIN_FRAGMENT)) throw new RangeError(`a fragment has ${MIN_FRAGMENT} bytes or more`);
  if (body.length > MAX_BODY) {
    throw new BleError('BLE_UNSUPPORTED', `${body.length} bytes do not fit in a Bluetooth PDU`);
  }
  if (body.length === 0) return [join([control], ...fields)];

  const whole = join([control], ...fields, uint16.encode(body.length), body);
  const fragments: Uint8Array[] = [whole.slice(0, size)];
  for (let offset = size; offset < whole.length; offset += size - 2) {
    fragments.push(join([control | CONTINUATION, tid], whole.subarray(offset, offset + size - 2)));
  }
  return fragments;
}

/** Takes the fragments of one PDU in order, and gives the PDU with the last of them. */
export type Reassembler<Pdu> = (fragment: Uint8Array) => Pdu | undefined;

export function requestDecoder(): Reassembler<RequestPdu> {
  return reassembler(REQUEST, (header, body) => ({
    opcode: header.readUInt8(1),
    tid: header.readUInt8(2),
    iid: header.readUInt16LE(3),
    body,
  }));
}

export function responseDecoder(): Reassembler<ResponsePdu> {
  return reassembler(RESPONSE, (header, body) => ({
    tid: header.readUInt8(1),
    status: header.readUInt8(2),
    body,
  }));
}

function reassembler<Pdu>(
  layout: Layout,
  build: (header: Buffer, body: Uint8Array) => Pdu,
): Reassembler<Pdu> {
  let header: Buffer | undefined;
  let body = new Uint8Array(0);
  let filled = 0;
  return (fragment) => {
    let part: Uint8Array;
    if (header) {
      part = continuedBody(layout, header, fragment);
    } else {
      body = new Uint8Array(announcedLength(layout, fragment));
      header = Buffer.from(fragment.subarray(0, layout.headerSize));
      part = fragment.subarray(layout.headerSize + 2);
    }
    if (filled + part.length > body.length) {
      throw malformed(`the ${layout.name} is longer than the ${body.length} bytes it announced`);
    }
    body.set(part, filled);
    filled += part.length;
    return filled === body.length ? build(header, body) : undefined;
  };
}

function announcedLength({ name, control, headerSize }: Layout, first: Uint8Array): number {
  if (first.length < headerSize || first.length === headerSize + 1) {
    throw malformed(`the ${name} ends inside its header`);
  }
  if (first[0] !== control) throw malformed(`a ${name} cannot have the control byte ${first[0]}`);
  return first.length === headerSize ? 0 : view(first).readUInt16LE(headerSize);
}

function continuedBody(layout: Layout, header: Uint8Array, fragment: Uint8Array): Uint8Array {
  if (fragment[0] !== (layout.control | CONTINUATION)) {
    throw malformed(`the ${layout.name} is not continued where it should be`);
  }
  if (fragment[1] !== header[layout.tidOffset]) {
    throw malformed(`the ${layout.name} is continued under another transaction id`);
  }
  return fragment.subarray(2);
}
