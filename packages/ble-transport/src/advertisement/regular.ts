// The advertisement that an accessory sends while nobody is connected and nothing is broadcast.

import { join, view } from '@hapstack/pdu';
import { uint8, uint16 } from '@hapstack/tlv8';

export interface RegularAdvertisement {
  readonly deviceId: string;
  readonly paired: boolean;
  readonly category: number;
  readonly stateNumber: number;
  /** From 1 to 255: see `shortConfigNumber`. */
  readonly configNumber: number;
  /** Four bytes. Older devices send none. */
  readonly setupHash?: Uint8Array;
}

export const APPLE: readonly number[] = [0x4c, 0x00];

const TYPE = 0x06;
const SUBTYPE = 0x20;
const COMPATIBLE_VERSION = 2;
const WITHOUT_HASH = 17;

/** The configuration number as Bluetooth carries it, in one byte that is never 0. */
export function shortConfigNumber(configNumber: number): number {
  return ((configNumber - 1) % 255) + 1;
}

export function deviceIdBytes(deviceId: string): Uint8Array {
  return join(Buffer.from(deviceId.replaceAll(':', ''), 'hex'));
}

export function deviceIdText(bytes: Uint8Array): string {
  const digits = view(bytes).toString('hex').toUpperCase();
  return digits.replace(/..(?!$)/g, '$&:');
}

/** Gives the manufacturer data, from the company id on. */
export function encodeAdvertisement(advertisement: RegularAdvertisement): Uint8Array {
  const payload = join(
    [advertisement.paired ? 0 : 1],
    deviceIdBytes(advertisement.deviceId),
    uint16.encode(advertisement.category),
    uint16.encode(advertisement.stateNumber),
    uint8.encode(advertisement.configNumber),
    [COMPATIBLE_VERSION],
    advertisement.setupHash ?? [],
  );
  return join(APPLE, [TYPE, SUBTYPE | payload.length], payload);
}

/** Takes the manufacturer data, from the company id on. Gives nothing for anything else. */
export function decodeAdvertisement(data: Uint8Array): RegularAdvertisement | undefined {
  if (data.length < WITHOUT_HASH || !isApple(data, TYPE)) return undefined;
  const bytes = view(data);
  const setupHash = join(data.subarray(WITHOUT_HASH, WITHOUT_HASH + 4));
  return {
    deviceId: deviceIdText(data.subarray(5, 11)),
    paired: (bytes.readUInt8(4) & 1) === 0,
    category: bytes.readUInt16LE(11),
    stateNumber: bytes.readUInt16LE(13),
    configNumber: bytes.readUInt8(15),
    ...(setupHash.length === 4 && { setupHash }),
  };
}

export function isApple(data: Uint8Array, type: number): boolean {
  return data[0] === APPLE[0] && data[1] === APPLE[1] && data[2] === type;
}
