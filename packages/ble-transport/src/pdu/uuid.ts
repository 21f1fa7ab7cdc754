// A HAP type in its three spellings: the attribute database's, the GATT libraries' and the PDU's.
import { type Codec, sizedBytes } from '@hapstack/tlv8';
import { view } from '../bytes.js';

const APPLE_BASE = '0000100080000026bb765291';

/** 32 lower-case digits, as noble and bleno spell a UUID. */
export function gattUuid(type: string): string {
  const digits = type.replaceAll('-', '').toLowerCase();
  return digits.length <= 8 ? digits.padStart(8, '0') + APPLE_BASE : digits;
}

/** Apple's types in short form, others as a full UUID; upper case. */
export function hapType(uuid: string): string {
  const type = uuid.endsWith(APPLE_BASE)
    ? Number.parseInt(uuid.slice(0, 8), 16).toString(16)
    : uuid.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return type.toUpperCase();
}

const sixteen = sizedBytes(16);

/** The bytes of the UUID, reversed. */
export const typeCodec: Codec<string> = {
  encode: (type) => sixteen.encode(Buffer.from(gattUuid(type), 'hex').reverse()),
  decode: (bytes) => hapType(view(sixteen.decode(bytes).toReversed()).toString('hex')),
};
