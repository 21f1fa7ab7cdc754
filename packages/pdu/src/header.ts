// Request and response PDUs. Bluetooth cuts one into fragments, and Thread sends several at once.
import { uint8, uint16 } from '@hapstack/tlv8';
import { join } from './bytes.js';
import { PduError } from './error.js';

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

/** One kind of PDU: a header, the length of the body in two bytes, and the body. */
export interface PduKind<Pdu> {
  readonly name: string;
  /** The first byte of the header. */
  readonly control: number;
  readonly headerSize: number;
  encode(pdu: Pdu): Uint8Array;
  decode(header: Buffer, body: Uint8Array): Pdu;
}

export const REQUEST: PduKind<RequestPdu> = {
  name: 'request',
  control: 0x00,
  headerSize: 5,
  encode: ({ opcode, tid, iid, body }) =>
    join([0x00], uint8.encode(opcode), uint8.encode(tid), uint16.encode(iid), withLength(body)),
  decode: (header, body) => ({
    opcode: header.readUInt8(1),
    tid: header.readUInt8(2),
    iid: header.readUInt16LE(3),
    body,
  }),
};

export const RESPONSE: PduKind<ResponsePdu> = {
  name: 'response',
  control: 0x02,
  headerSize: 3,
  encode: ({ tid, status, body }) =>
    join([0x02], uint8.encode(tid), uint8.encode(status), withLength(body)),
  decode: (header, body) => ({ tid: header.readUInt8(1), status: header.readUInt8(2), body }),
};

const MAX_BODY = 0xffff;

function withLength(body: Uint8Array): Uint8Array {
  if (body.length <= MAX_BODY) return join(uint16.encode(body.length), body);
  throw new PduError('PDU_TOO_LARGE', `${body.length} bytes do not fit in a PDU`);
}

/** The name of an opcode or a status, for traces. */
export function nameIn(numbers: Readonly<Record<string, number>>, number: number): string {
  return Object.keys(numbers).find((name) => numbers[name] === number) ?? String(number);
}
