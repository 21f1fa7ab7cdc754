import { type RandomSource, randomBytes, sha512 } from '@hapstack/crypto';
import { PairingError } from '../error.js';

/** Takes six hex pairs in any case, with colons, dashes or nothing between: `XX:XX:XX:XX:XX:XX`. */
export function parseDeviceId(text: string): string {
  const compact = text.replace(/\s/g, '');
  if (!/^[\da-f]{2}(?:[:-]?[\da-f]{2}){5}$/i.test(compact)) {
    throw new PairingError(
      'INVALID_DEVICE_ID',
      'A device id is six pairs of hex digits, like 0E:11:22:33:44:55.',
    );
  }
  return compact
    .toUpperCase()
    .replace(/[:-]/g, '')
    .replace(/..(?!$)/g, '$&:');
}

export function generateDeviceId(random: RandomSource = randomBytes): string {
  return parseDeviceId(randomDigits(random, 16, 12));
}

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

/** Upper-case digits of the given base. 128 random bits leave no bias that could be measured. */
export function randomDigits(random: RandomSource, base: number, count: number): string {
  const number = BigInt(`0x${Buffer.from(random(16)).toString('hex')}`);
  return number.toString(base).padStart(count, '0').slice(-count).toUpperCase();
}
