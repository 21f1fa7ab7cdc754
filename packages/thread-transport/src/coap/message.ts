// CoAP messages (RFC 7252), with the few options that HAP uses.
import { view } from '@hapstack/pdu';
import { generate, type NamedOption, type ParsedPacket, parse } from 'coap-packet';

export const Code = {
  Empty: '0.00',
  Post: '0.02',
  Put: '0.03',
  Valid: '2.03',
  Changed: '2.04',
  Continue: '2.31',
  BadRequest: '4.00',
  BadOption: '4.02',
  NotFound: '4.04',
  MethodNotAllowed: '4.05',
  Incomplete: '4.08',
  TooLarge: '4.13',
  ServerError: '5.00',
} as const;

/** One part of a long payload (RFC 7959). */
export interface Block {
  readonly index: number;
  readonly more: boolean;
  /** A power of two, from 16 to 1024. */
  readonly size: number;
}

/** A request or a response, apart from how it is delivered. */
export interface Content {
  readonly code: string;
  readonly path?: string | undefined;
  /** Of the request's payload. */
  readonly block1?: Block | undefined;
  /** Of the response's payload. */
  readonly block2?: Block | undefined;
  readonly payload?: Uint8Array | undefined;
}

export interface Message extends Content {
  readonly type: 'confirmable' | 'non-confirmable' | 'ack' | 'reset';
  readonly id: number;
  readonly token?: Buffer | undefined;
  /** It has an option that must be understood, and is not. */
  readonly badOption?: boolean;
}

const MAX_DATAGRAM = 65_507;
const MAX_TOKEN = 8;
export const LARGEST_BLOCK = 1024;

/** The critical options that we know. The library gives those that it does not know as numbers. */
const UNDERSTOOD = ['Uri-Host', 'Uri-Port', 'Uri-Path', 'Uri-Query', 'Accept', 'Block1', 'Block2'];
const CRITICAL = /^(If-|Proxy-|Q-Block|OSCORE|OCF-)|^\d*[13579]$/;

export function encodeMessage(message: Message): Buffer {
  const { type, code, id, token, path, block1, block2, payload } = message;
  const options: NamedOption[] = [];
  if (path) options.push({ name: 'Uri-Path', value: Buffer.from(path) });
  if (block1) options.push({ name: 'Block1', value: encodeBlock(block1) });
  if (block2) options.push({ name: 'Block2', value: encodeBlock(block2) });
  const kind = {
    confirmable: type === 'confirmable',
    ack: type === 'ack',
    reset: type === 'reset',
  };
  const packet = {
    ...kind,
    code,
    messageId: id,
    token,
    options,
    payload: payload && view(payload),
  };
  return generate(packet, MAX_DATAGRAM);
}

/** Gives nothing for a datagram that is not CoAP. */
export function decodeMessage(datagram: Uint8Array): Message | undefined {
  try {
    const packet = parse(view(datagram));
    const { code, messageId: id, token, options, payload } = packet;
    if (token.length > MAX_TOKEN) return undefined;
    const valuesOf = (name: string): Buffer[] =>
      options.filter((option) => option.name === name).map(({ value }) => value);
    const [block1, block2] = ['Block1', 'Block2'].map((name) => valuesOf(name).map(decodeBlock)[0]);
    const badOption = options.some(
      ({ name }) => !UNDERSTOOD.includes(`${name}`) && CRITICAL.test(`${name}`),
    );
    const path = valuesOf('Uri-Path').join('/');
    return { type: typeOf(packet), code, id, token, path, block1, block2, payload, badOption };
  } catch {
    return undefined;
  }
}

function typeOf({ confirmable, ack, reset }: ParsedPacket): Message['type'] {
  if (confirmable) return 'confirmable';
  if (ack) return 'ack';
  return reset ? 'reset' : 'non-confirmable';
}

function encodeBlock({ index, more, size }: Block): Buffer {
  const number = (index << 4) | (more ? 8 : 0) | (Math.log2(size) - 4);
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(number);
  return bytes.subarray(Math.clz32(number) >> 3);
}

function decodeBlock(bytes: Buffer): Block {
  const number = bytes.length === 0 ? 0 : bytes.readUIntBE(0, bytes.length);
  const size = 16 << (number & 7);
  if (bytes.length > 3 || size > LARGEST_BLOCK) throw new RangeError('not a block option');
  return { index: number >> 4, more: (number & 8) !== 0, size };
}
