// The encoding of values: a tag byte, and what the tag calls for. Numbers are little-endian.
import { isUtf8 } from 'node:buffer';
import { DataStreamError } from './error.js';

/** A `bigint` is always written in 8 bytes. An integer is read as one only beyond 2^53. */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | Date
  | Uuid
  | readonly Value[]
  | Dictionary;

/** An `undefined` entry is not written. */
export interface Dictionary {
  readonly [key: string]: Value | undefined;
}

export class Uuid {
  /** In lower case, with dashes. */
  readonly text: string;

  constructor(text: string) {
    const groups = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/i.exec(
      text,
    );
    if (!groups)
      throw new DataStreamError('INVALID_VALUE', `${JSON.stringify(text)} is not a UUID`);
    this.text = groups.slice(1).join('-').toLowerCase();
  }

  toString(): string {
    return this.text;
  }
}

/** The most that a frame holds. */
export const MAX_SIZE = 0xfffff;
const MAX_DEPTH = 32;
/** One byte can stand for a whole object, so the size alone would not bound the memory. */
const MAX_VALUES = 65_536;

const Tag = {
  True: 0x01,
  False: 0x02,
  End: 0x03,
  Null: 0x04,
  Uuid: 0x05,
  Date: 0x06,
  MinusOne: 0x07,
  Zero: 0x08,
  /** Followed by the tags for 2, 4 and 8 bytes. */
  Int8: 0x30,
  Int64: 0x33,
  Float32: 0x35,
  Float64: 0x36,
  Text: 0x40,
  TextUntilNul: 0x6f,
  Bytes: 0x70,
  BytesUntilEnd: 0x9f,
  Reference: 0xa0,
  Array: 0xd0,
  Dictionary: 0xe0,
} as const;

/** Text and bytes up to this length have it in their tag. The next four tags precede a length. */
const SHORT_LENGTH = 32;
/** In the tag of an array or a dictionary, this count says that `End` follows the last item. */
const UNTIL_END = 15;
const MAX_REFERENCES = Tag.Array - Tag.Reference;
const EPOCH = Date.UTC(2001, 0, 1);

export function isDictionary(value: unknown): value is Dictionary {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

const malformed = (reason: string): DataStreamError => new DataStreamError('MALFORMED', reason);

function checkLimit(what: string, amount: number, limit: number): void {
  if (amount > limit)
    throw new DataStreamError('LIMIT_EXCEEDED', `a value may have at most ${limit} ${what}`);
}

/**
 * Where there are several forms, this writes the one that HAP-NodeJS reads correctly: no
 * back-references, 39 in two bytes, and bytes after a length.
 */
export function encodeValue(value: Value): Uint8Array {
  const parts: Uint8Array[] = [];
  write(parts, value, 0);
  const size = parts.reduce((sum, { length }) => sum + length, 0);
  checkLimit('bytes', size, MAX_SIZE);
  return Buffer.concat(parts, size);
}

function write(parts: Uint8Array[], value: Value, depth: number): void {
  checkLimit('levels', depth, MAX_DEPTH);
  if (typeof value === 'string') {
    const text = Buffer.from(value);
    const isShort = text.length <= SHORT_LENGTH;
    parts.push(isShort ? Buffer.of(Tag.Text + text.length) : lengthOf(Tag.Text, text), text);
  } else if (value instanceof Uint8Array) {
    parts.push(lengthOf(Tag.Bytes, value), value);
  } else if (Array.isArray(value)) {
    writeItems(parts, Tag.Array, value.length, value, depth);
  } else if (isDictionary(value)) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    writeItems(parts, Tag.Dictionary, entries.length, entries.flat() as Value[], depth);
  } else parts.push(encodeScalar(value));
}

function writeItems(
  parts: Uint8Array[],
  tag: number,
  count: number,
  items: readonly Value[],
  depth: number,
): void {
  parts.push(Buffer.of(tag + Math.min(count, UNTIL_END)));
  for (const item of items) write(parts, item, depth + 1);
  if (count >= UNTIL_END) parts.push(Buffer.of(Tag.End));
}

function encodeScalar(value: unknown): Uint8Array {
  if (value === null) return Buffer.of(Tag.Null);
  if (typeof value === 'boolean') return Buffer.of(value ? Tag.True : Tag.False);
  if (typeof value === 'number') return encodeNumber(value);
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value)
    return tagged(Tag.Int64, 8, (bytes) => bytes.writeBigInt64LE(value, 1));
  if (value instanceof Date)
    return tagged(Tag.Date, 8, (bytes) => bytes.writeDoubleLE((value.getTime() - EPOCH) / 1000, 1));
  if (value instanceof Uuid)
    return tagged(Tag.Uuid, 16, (bytes) => bytes.write(value.text.replaceAll('-', ''), 1, 'hex'));
  const what = typeof value === 'bigint' ? 'an integer over 64 bits' : `this ${typeof value}`;
  throw new DataStreamError('INVALID_VALUE', `${what} cannot be sent on a data stream`);
}

function encodeNumber(value: number): Uint8Array {
  if (!Number.isSafeInteger(value))
    return tagged(Tag.Float64, 8, (bytes) => bytes.writeDoubleLE(value, 1));
  if (value >= -1 && value < 39) return Buffer.of(Tag.Zero + value);
  const step = [2 ** 7, 2 ** 15, 2 ** 31].findIndex((limit) => value >= -limit && value < limit);
  if (step === -1) return encodeScalar(BigInt(value));
  return tagged(Tag.Int8 + step, 2 ** step, (bytes) => bytes.writeIntLE(value, 1, 2 ** step));
}

function lengthOf(firstTag: number, { length }: Uint8Array): Uint8Array {
  const step = length < 2 ** 8 ? 0 : length < 2 ** 16 ? 1 : 2;
  const tag = firstTag + SHORT_LENGTH + 1 + step;
  return tagged(tag, 2 ** step, (bytes) => bytes.writeUIntLE(length, 1, 2 ** step));
}

function tagged(tag: number, size: number, fill: (bytes: Buffer) => void): Uint8Array {
  const bytes = Buffer.alloc(1 + size, tag);
  fill(bytes);
  return bytes;
}

/** Reads exactly one value. Bytes in the result share the memory of `bytes`. */
export function decodeValue(bytes: Uint8Array): Value {
  checkLimit('bytes', bytes.length, MAX_SIZE);
  const reader = new Reader(bytes);
  const value = reader.read(0);
  if (!reader.done) throw malformed('there are bytes after the value');
  return value;
}

class Reader {
  readonly #bytes: Buffer;
  /** What a back-reference can name: the distinct scalars that take more than one byte. */
  readonly #earlier: { readonly encoded: Buffer; readonly value: Value }[] = [];
  #offset = 0;
  #count = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get done(): boolean {
    return this.#offset === this.#bytes.length;
  }

  read(depth: number): Value {
    checkLimit('levels', depth, MAX_DEPTH);
    checkLimit('items', ++this.#count, MAX_VALUES);
    const start = this.#offset;
    const tag = this.#take(1).readUInt8();
    const count = tag & 0x0f;
    if (tag - count === Tag.Array) return this.#items(count, () => this.read(depth + 1));
    // `fromEntries` defines its keys, so `__proto__` is a key like any other.
    if (tag - count === Tag.Dictionary)
      return Object.fromEntries(this.#items(count, () => this.#entry(depth + 1)));
    if (tag >= Tag.Reference && tag < Tag.Array) return this.#reference(tag - Tag.Reference);
    const value = this.#scalar(tag);
    this.#remember(this.#bytes.subarray(start, this.#offset), value);
    return value;
  }

  #items<T>(count: number, readItem: () => T): T[] {
    if (count !== UNTIL_END) return Array.from({ length: count }, readItem);
    const items: T[] = [];
    while (this.#bytes[this.#offset] !== Tag.End) items.push(readItem());
    this.#offset++;
    return items;
  }

  #entry(depth: number): [string, Value] {
    const key = this.read(depth);
    if (typeof key !== 'string') throw malformed('a key is not text');
    return [key, this.read(depth)];
  }

  #reference(index: number): Value {
    const earlier = this.#earlier[index];
    if (!earlier) throw malformed(`there is no earlier value ${index} to refer to`);
    return earlier.value;
  }

  #remember(encoded: Buffer, value: Value): void {
    if (encoded.length === 1 || this.#earlier.length === MAX_REFERENCES) return;
    if (!this.#earlier.some((one) => one.encoded.equals(encoded)))
      this.#earlier.push({ encoded, value });
  }

  #scalar(tag: number): Value {
    switch (tag) {
      case Tag.True:
      case Tag.False:
        return tag === Tag.True;
      case Tag.Null:
        return null;
      case Tag.Uuid:
        return new Uuid(this.#take(16).toString('hex'));
      case Tag.Date:
        return new Date(EPOCH + Math.round(this.#take(8).readDoubleLE() * 1000));
      case Tag.Int64: {
        const integer = this.#take(8).readBigInt64LE();
        return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
      }
      case Tag.Float32:
        return this.#take(4).readFloatLE();
      case Tag.Float64:
        return this.#take(8).readDoubleLE();
      case Tag.TextUntilNul:
        return textOf(this.#takeUntil(0));
      case Tag.BytesUntilEnd:
        return this.#takeUntil(Tag.End);
    }
    if (tag >= Tag.MinusOne && tag < Tag.Int8) return tag - Tag.Zero;
    if (tag >= Tag.Int8 && tag < Tag.Int64) {
      const size = 2 ** (tag - Tag.Int8);
      return this.#take(size).readIntLE(0, size);
    }
    const firstTag = tag < Tag.Bytes ? Tag.Text : Tag.Bytes;
    const form = tag - firstTag;
    if (form < 0 || form > SHORT_LENGTH + 4) throw malformed(`0x${tag.toString(16)} is not a tag`);
    const bytes = this.#take(form <= SHORT_LENGTH ? form : this.#length(form - SHORT_LENGTH - 1));
    return firstTag === Tag.Text ? textOf(bytes) : bytes;
  }

  #length(step: number): number {
    return this.#take(2 ** step).reduceRight((length, byte) => length * 256 + byte, 0);
  }

  #take(length: number): Buffer {
    const start = this.#offset;
    if (length > this.#bytes.length - start) throw malformed('a value is cut short');
    this.#offset += length;
    return this.#bytes.subarray(start, this.#offset);
  }

  #takeUntil(terminator: number): Buffer {
    const end = this.#bytes.indexOf(terminator, this.#offset);
    if (end === -1) throw malformed('a value is cut short');
    return this.#take(end + 1 - this.#offset).subarray(0, -1);
  }
}

function textOf(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  throw malformed('a text is not UTF-8');
}
