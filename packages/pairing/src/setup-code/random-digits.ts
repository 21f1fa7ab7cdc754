import type { RandomSource } from '@hapstack/crypto';

/** Upper-case digits of the given base. 128 random bits leave no bias that could be measured. */
export function randomDigits(random: RandomSource, base: number, count: number): string {
  const number = BigInt(`0x${Buffer.from(random(16)).toString('hex')}`);
  return number.toString(base).padStart(count, '0').slice(-count).toUpperCase();
}
