// The encrypted advertisement, which carries one value to controllers that are not connected.
import { type CryptoProvider, counterNonce, openTruncated, sealTruncated } from '@hapstack/crypto';
import { join, view } from '@hapstack/pdu';
import { uint16 } from '@hapstack/tlv8';
import { APPLE, isApple } from './regular.js';

export interface Broadcast {
  readonly stateNumber: number;
  readonly iid: number;
  /** Up to eight bytes. It reads back filled to eight with zeros. */
  readonly value: Uint8Array;
}

export interface SealedBroadcast {
  /** Six bytes: the device id, unless a controller has set another. */
  readonly advertisingId: Uint8Array;
  readonly sealed: Uint8Array;
}

const TYPE = 0x11;
const SUBTYPE_AND_LENGTH = 0x36;
const SIZE = 26;
const VALUE_SIZE = 8;

/** Gives the manufacturer data, from the company id on. */
export function encodeBroadcast(
  crypto: CryptoProvider,
  key: Uint8Array,
  advertisingId: Uint8Array,
  { stateNumber, iid, value }: Broadcast,
): Uint8Array {
  const filling = new Uint8Array(VALUE_SIZE - value.length);
  const plaintext = join(uint16.encode(stateNumber), uint16.encode(iid), value, filling);
  const sealed = sealTruncated(crypto, key, counterNonce(stateNumber), plaintext, advertisingId);
  return join(APPLE, [TYPE, SUBTYPE_AND_LENGTH], advertisingId, sealed);
}

/** Takes the manufacturer data, from the company id on. Gives nothing for anything else. */
export function decodeBroadcast(data: Uint8Array): SealedBroadcast | undefined {
  if (data.length < SIZE || !isApple(data, TYPE)) return undefined;
  return { advertisingId: join(data.subarray(4, 10)), sealed: join(data.subarray(10, SIZE)) };
}

/** The state number is the nonce and is not sent in the clear, so the caller has to guess it. */
export function openBroadcast(
  crypto: CryptoProvider,
  key: Uint8Array,
  { advertisingId, sealed }: SealedBroadcast,
  stateNumber: number,
): Broadcast | undefined {
  const opened = openTruncated(crypto, key, counterNonce(stateNumber), sealed, advertisingId);
  if (!opened || view(opened).readUInt16LE(0) !== stateNumber) return undefined;
  return { stateNumber, iid: opened.readUInt16LE(2), value: join(opened.subarray(4)) };
}
