import { type RandomSource, randomBytes } from '@hapstack/crypto';
import { PairingError } from '../error.js';
import { randomDigits } from './ids.js';

const CODE_LENGTH = 8;

/** Takes eight digits in any grouping, and gives the `DDD-DD-DDD` form that pairing needs. */
export function parseSetupCode(text: string): string {
  return digitsOf(text).replace(/^(...)(..)/, '$1-$2-');
}

/** The `DDDD-DDDD` form, which the Home app asks for and newer labels show. */
export function displaySetupCode(code: string): string {
  return digitsOf(code).replace(/^..../, '$&-');
}

/** iOS refuses these twelve codes. Some devices have one all the same. */
export function isBannedSetupCode(code: string): boolean {
  return /^(?:(\d)\1+|12345678|87654321)$/.test(digitsOf(code));
}

/** Like `parseSetupCode`, for an accessory's own code: it also throws for a banned one. */
export function parseAccessorySetupCode(text: string): string {
  if (!isBannedSetupCode(text)) return parseSetupCode(text);
  throw new PairingError(
    'BANNED_SETUP_CODE',
    'iOS refuses this setup code as too easy to guess. Choose another, or leave it out to get a random one.',
  );
}

export function generateSetupCode(random: RandomSource = randomBytes): string {
  const code = parseSetupCode(randomDigits(random, 10, CODE_LENGTH));
  return isBannedSetupCode(code) ? generateSetupCode(random) : code;
}

export function digitsOf(text: string): string {
  // Pasted codes bring full-width digits, typographic dashes and invisible marks along.
  const digits = text.normalize('NFKC').replace(/[\s\p{Dash}\p{Cf}.]/gu, '');
  const onlyDigits = /^\d*$/.test(digits);
  if (onlyDigits && digits.length === CODE_LENGTH) return digits;
  const found = onlyDigits ? `this has ${digits.length}` : 'this has other characters';
  throw new PairingError(
    'INVALID_SETUP_CODE',
    `A setup code has eight digits, and ${found}. Look for a number like 031-45-154 or 0314-5154, beside the house symbol or QR code.`,
  );
}
