// A frame's payload: the header's length in one byte, the header, and the message.
import { DataStreamError } from './error.js';
import { type Dictionary, decodeValue, encodeValue, isDictionary } from './values.js';

/** The `status` of a response. */
export const ResponseStatus = {
  Success: 0,
  OutOfMemory: 1,
  Timeout: 2,
  BadHeader: 3,
  BadPayload: 4,
  NoSuchProtocol: 5,
  /** The reason is in the message, as the protocol defines it. */
  ProtocolSpecific: 6,
} as const;

/** A response other than success. A request's handler throws one, and `request` rejects with it. */
export class Refusal extends DataStreamError {
  override readonly name: string = 'Refusal';
  readonly status: number;
  /** The response's message. */
  readonly details: Dictionary;

  constructor(details: Dictionary = {}, status: number = ResponseStatus.ProtocolSpecific) {
    const name = Object.entries(ResponseStatus).find(([, known]) => known === status)?.[0];
    super('REFUSED', `the request was refused with the status ${name ?? status}`);
    this.status = status;
    this.details = details;
  }
}

export type Header = { readonly protocol: string; readonly topic: string } & (
  | { readonly kind: 'event' }
  | { readonly kind: 'request'; readonly id: bigint }
  | { readonly kind: 'response'; readonly id: bigint; readonly status: number }
);

const MAX_HEADER_SIZE = 255;

/** `id` and `status` take 8 bytes each, as other accessories write them. */
export function encodePayload(header: Header, message: Dictionary): Uint8Array {
  if (!isDictionary(message))
    throw new DataStreamError('INVALID_VALUE', 'a message must be a plain object');
  const encoded = encodeValue({
    protocol: header.protocol,
    [header.kind]: header.topic,
    id: header.kind === 'event' ? undefined : header.id,
    status: header.kind === 'response' ? BigInt(header.status) : undefined,
  });
  if (encoded.length > MAX_HEADER_SIZE)
    throw new DataStreamError('LIMIT_EXCEEDED', 'the protocol and the topic are too long');
  return Buffer.concat([Buffer.of(encoded.length), encoded, encodeValue(message)]);
}

/** A part that cannot be read is `undefined`, so that a request with a bad message is answered. */
export function decodePayload(payload: Uint8Array): { header?: Header; message?: Dictionary } {
  const end = 1 + (payload[0] ?? 0);
  return {
    header: headerOf(dictionaryIn(payload.subarray(1, end)) ?? {}),
    message: dictionaryIn(payload.subarray(end)),
  };
}

function headerOf({
  protocol,
  event,
  request,
  response,
  id,
  status,
}: Dictionary): Header | undefined {
  if (typeof protocol !== 'string') return undefined;
  if (typeof event === 'string') return { kind: 'event', protocol, topic: event };
  if (!isInteger(id)) return undefined;
  if (typeof request === 'string')
    return { kind: 'request', protocol, topic: request, id: BigInt(id) };
  if (typeof response !== 'string' || !isInteger(status)) return undefined;
  return { kind: 'response', protocol, topic: response, id: BigInt(id), status: Number(status) };
}

function isInteger(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || Number.isSafeInteger(value);
}

function dictionaryIn(bytes: Uint8Array): Dictionary | undefined {
  try {
    const value = decodeValue(bytes);
    return isDictionary(value) ? value : undefined;
  } catch (error) {
    if (error instanceof DataStreamError) return undefined;
    throw error;
  }
}
