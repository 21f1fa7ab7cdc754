import { type RandomSource, randomBytes, sha512 } from '@hapstack/crypto';
import { PairingError } from '../error.js';
import { randomDigits } from './random-digits.js';

/** Takes four letters or digits, and gives them in upper case. */
export function parseSetupId(text: string): string {
  const id = text.trim();
  if (/^[\da-z]{4}$/i.test(id)) return id.toUpperCase();
  throw new PairingError('INVALID_SETUP_ID', 'A setup id is four letters or digits, like 7OSX.');
}

export function generateSetupId(random: RandomSource = randomBytes): string {
  return randomDigits(random, 36, 4);
}

/** The four advertised bytes by which a scanned QR code finds its accessory. */
export function setupHash(setupId: string, deviceId: string): Uint8Array {
  return sha512(parseSetupId(setupId), deviceId.toUpperCase()).subarray(0, 4);
}
