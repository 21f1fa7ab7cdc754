// A characteristic's value as bytes: exactly as wide as its format, least significant byte first.
import type { Format, WireValue } from '@hapstack/accessory-model/link';
import * as tlv from '@hapstack/tlv8';
import { view } from './bytes.js';
import { PduError } from './error.js';

const int32: tlv.Codec<number> = {
  encode(value) {
    if (value !== (Number(value) | 0)) throw new tlv.TlvError('TLV_VALUE', 'not a 32-bit integer');
    return tlv.uint32.encode(value >>> 0);
  },
  decode: (bytes) => view(bytes).readInt32LE(),
};

/** Reads the shortest decimal that has these bits, so that 21.3 does not become 21.299999237. */
const float: tlv.Codec<number> = {
  encode: tlv.float32.encode,
  decode(bytes) {
    const exact = tlv.float32.decode(bytes);
    for (let digits = 1; digits < 10; digits++) {
      const short = Number(exact.toPrecision(digits));
      if (Math.fround(short) === exact) return short;
    }
    return exact;
  },
};

const codecs: Readonly<Record<Format, tlv.Codec<WireValue>>> = {
  bool: tlv.bool,
  uint8: tlv.uint8,
  uint16: tlv.uint16,
  uint32: tlv.uint32,
  uint64: tlv.uint64,
  int: int32,
  float,
  string: tlv.string,
  tlv8: tlv.bytes,
  data: tlv.bytes,
};

const widths: Readonly<Partial<Record<Format, number>>> = {
  bool: 1,
  uint8: 1,
  uint16: 2,
  uint32: 4,
  uint64: 8,
  int: 4,
  float: 4,
};

const MAX_VALUE = 64_000;

/** Nothing for text and bytes, whose length varies. */
export function widthOf(format: Format): number | undefined {
  return widths[format];
}

/** Also takes the forms that JSON gives a value: 1 for `true`, and base64 for bytes. */
export function encodeValue(format: Format, value: WireValue): Uint8Array {
  const bytes = codecs[format].encode(fromJsonForm(format, value));
  if (bytes.length > MAX_VALUE) {
    throw new PduError('PDU_TOO_LARGE', `A PDU carries values of up to ${MAX_VALUE} bytes`);
  }
  return bytes;
}

function fromJsonForm(format: Format, value: WireValue): WireValue {
  if (format === 'bool') return value === 0 || value === 1 ? value === 1 : value;
  if (typeof value === 'string' && codecs[format] === tlv.bytes) {
    return Buffer.from(value, 'base64');
  }
  return typeof value === 'boolean' ? Number(value) : value;
}

export function decodeValue(format: Format, bytes: Uint8Array): WireValue {
  const width = widths[format];
  if (width === undefined ? bytes.length > MAX_VALUE : bytes.length !== width) {
    const message = `a value of the format ${format} cannot have ${bytes.length} bytes`;
    throw new PduError('PDU_MALFORMED', message);
  }
  return codecs[format].decode(bytes);
}
