import { TlvError } from './error.js';

/** Turns one value into bytes and back. Both directions throw only `TlvError`. */
export interface Codec<T> {
  encode(value: T): Uint8Array;
  decode(bytes: Uint8Array): T;
}

/** The TypeScript type of a codec's values. */
export type Infer<C> = C extends Codec<infer T> ? T : never;

export function invalid(reason: string): TlvError {
  return new TlvError('TLV_VALUE', reason);
}

function checkUnsigned(value: number | bigint, width: number): bigint {
  const whole = typeof value === 'bigint' || Number.isSafeInteger(value);
  if (!whole || BigInt.asUintN(8 * width, BigInt(value)) !== BigInt(value)) {
    throw invalid(`${String(value)} is not an unsigned integer of ${8 * width} bits`);
  }
  return BigInt(value);
}

function encodeUnsigned(value: number | bigint, width: number): Uint8Array {
  const encoded = new Uint8Array(8);
  new DataView(encoded.buffer).setBigUint64(0, checkUnsigned(value, width), true);
  return encoded.slice(0, width);
}

// Peers disagree on widths, so any is read as long as the value fits.
function decodeUnsigned(encoded: Uint8Array, width: number): number | bigint {
  if (encoded.length < 1 || encoded.length > 8) {
    throw invalid(`an integer has 1 to 8 bytes, not ${encoded.length}`);
  }
  const value = encoded.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return checkUnsigned(value, width) > Number.MAX_SAFE_INTEGER ? value : Number(value);
}

function unsigned(width: 1 | 2 | 4): Codec<number> {
  return {
    encode: (value) => encodeUnsigned(value, width),
    decode: (encoded) => Number(decodeUnsigned(encoded, width)),
  };
}

export const uint8: Codec<number> = unsigned(1);
export const uint16: Codec<number> = unsigned(2);
export const uint32: Codec<number> = unsigned(4);

/** Reads as a `number` while that is exact, else as a `bigint`. */
export const uint64: Codec<number | bigint> = {
  encode: (value) => encodeUnsigned(value, 8),
  decode: (encoded) => decodeUnsigned(encoded, 8),
};

/** A uint64 written in the shortest of 1, 2, 4 and 8 bytes. */
export const uint: Codec<number | bigint> = {
  encode: (value) => encodeUnsigned(value, [1, 2, 4].find((width) => value < 256 ** width) ?? 8),
  decode: uint64.decode,
};

export const float32: Codec<number> = {
  encode(value) {
    if (typeof value !== 'number') throw invalid('expected a number');
    const encoded = new Uint8Array(4);
    new DataView(encoded.buffer).setFloat32(0, value, true);
    return encoded;
  },
  decode(encoded) {
    if (encoded.length !== 4) throw invalid(`a float has 4 bytes, not ${encoded.length}`);
    return new DataView(encoded.buffer, encoded.byteOffset).getFloat32(0, true);
  },
};

export const bool: Codec<boolean> = {
  encode(value) {
    if (typeof value !== 'boolean') throw invalid('expected true or false');
    return Uint8Array.of(Number(value));
  },
  decode(encoded) {
    const value = uint8.decode(encoded);
    if (value > 1) throw invalid(`a boolean is 0 or 1, not ${value}`);
    return value === 1;
  },
};

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export const string: Codec<string> = {
  encode(value) {
    if (typeof value !== 'string') throw invalid('expected a string');
    return new TextEncoder().encode(value);
  },
  decode(encoded) {
    try {
      return utf8.decode(encoded);
    } catch {
      throw invalid('the text is not UTF-8');
    }
  },
};

export const bytes: Codec<Uint8Array> = {
  encode(value) {
    if (!ArrayBuffer.isView(value)) throw invalid('expected a Uint8Array');
    return value;
  },
  decode: (encoded) => encoded,
};

/** Bytes of exactly `min`, or from `min` to `max`. */
export function sizedBytes(min: number, max: number = min): Codec<Uint8Array> {
  const check = (value: Uint8Array): Uint8Array => {
    const { length } = bytes.encode(value);
    if (length < min || length > max) {
      throw invalid(`expected ${min === max ? min : `${min} to ${max}`} bytes, not ${length}`);
    }
    return value;
  };
  return { encode: check, decode: check };
}

/** A byte whose values have names. */
export function enumeration<const Name extends string>(
  numbers: Readonly<Record<Name, number>>,
): Codec<Name> {
  const names = Object.keys(numbers) as Name[];
  return {
    encode(name) {
      if (!names.includes(name)) throw invalid(`${name} is not one of ${names.join(', ')}`);
      return uint8.encode(numbers[name]);
    },
    decode(encoded) {
      const number = uint8.decode(encoded);
      const name = names.find((candidate) => numbers[candidate] === number);
      if (name === undefined) throw invalid(`${number} stands for none of ${names.join(', ')}`);
      return name;
    },
  };
}
