import { type RandomSource, randomBytes } from '@hapstack/crypto';
import { PairingError } from '../error.js';
import { randomDigits } from './random-digits.js';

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
