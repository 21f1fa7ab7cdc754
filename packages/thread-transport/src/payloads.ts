// What HAP puts in CoAP: the paths, and the payloads of PDUs or events that lie end to end.
import {
  join,
  type PduKind,
  REQUEST,
  RESPONSE,
  type RequestPdu,
  type ResponsePdu,
  view,
} from '@hapstack/pdu';
import { uint16 } from '@hapstack/tlv8';
import { malformed } from './error.js';

export const Path = { Identify: '0', PairSetup: '1', PairVerify: '2', Encrypted: '' } as const;

/** Those that Thread has beyond Bluetooth's. */
export const ThreadOpcode = { Database: 0x09, Subscribe: 0x0b, Unsubscribe: 0x0c } as const;

/** The salt and the info of the key for events. */
export const EVENT_KEY = ['Event-Salt', 'Event-Read-Encryption-Key'] as const;

export interface EventPdu {
  readonly iid: number;
  /** Holds the value as the answer to a read does, or is empty. */
  readonly body: Uint8Array;
}

const EVENT: PduKind<EventPdu> = {
  name: 'event',
  control: 0x00,
  headerSize: 3,
  encode: ({ iid, body }) => join([0x00], uint16.encode(iid), uint16.encode(body.length), body),
  decode: (header, body) => ({ iid: header.readUInt16LE(1), body }),
};

export interface PayloadCodec<Pdu> {
  encode(pdus: readonly Pdu[]): Uint8Array;
  decode(payload: Uint8Array): Pdu[];
}

export const requestPayload: PayloadCodec<RequestPdu> = payloadOf(REQUEST, true);
export const responsePayload: PayloadCodec<ResponsePdu> = payloadOf(RESPONSE, true);
/** No source says what the first byte of an event is, so any is taken. */
export const eventPayload: PayloadCodec<EventPdu> = payloadOf(EVENT, false);

function payloadOf<Pdu>(kind: PduKind<Pdu>, checksControl: boolean): PayloadCodec<Pdu> {
  const { name, control, headerSize } = kind;
  const bodyStart = headerSize + 2;
  return {
    encode: (pdus) => Buffer.concat(pdus.map(kind.encode)),
    decode(payload) {
      const pdus: Pdu[] = [];
      for (let rest = view(payload); rest.length > 0; ) {
        const end = bodyStart + (rest.length < bodyStart ? 0 : rest.readUInt16LE(headerSize));
        if (end > rest.length) throw malformed(`the ${name} is cut short`);
        if (checksControl && rest[0] !== control) {
          throw malformed(`a ${name} cannot have the control byte ${rest[0]}`);
        }
        pdus.push(kind.decode(rest, new Uint8Array(rest.subarray(bodyStart, end))));
        rest = rest.subarray(end);
      }
      return pdus;
    },
  };
}
