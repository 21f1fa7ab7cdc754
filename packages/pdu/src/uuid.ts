// A HAP type in its three spellings: the attribute database's, the GATT libraries' and the PDU's.
import { fullUuid, shortUuid } from '@hapstack/accessory-model';
import { type Codec, sizedBytes } from '@hapstack/tlv8';
import { join, view } from './bytes.js';

/** 32 lower-case digits, as noble and bleno spell a UUID. */
export function gattUuid(type: string): string {
  return (fullUuid(type) ?? '').replaceAll('-', '').toLowerCase();
}

/** Nothing for Bluetooth's own short UUIDs, which are not HAP's. */
export function hapType(uuid: string): string | undefined {
  const full = uuid.length === 32 ? fullUuid(uuid) : undefined;
  return full && shortUuid(full);
}

const sixteen = sizedBytes(16);

/** The bytes of the UUID, reversed. Thread also sends Apple's types as short numbers. */
export const typeCodec: Codec<string> = {
  encode: (type) => sixteen.encode(Buffer.from(gattUuid(type), 'hex').reverse()),
  decode(bytes) {
    const isShort = bytes.length === 1 || bytes.length === 2;
    const digits = view(join(isShort ? bytes : sixteen.decode(bytes)).reverse()).toString('hex');
    return hapType(isShort ? gattUuid(digits) : digits) as string;
  },
};
