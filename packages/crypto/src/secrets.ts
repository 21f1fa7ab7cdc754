import { randomFillSync, timingSafeEqual } from 'node:crypto';

/** Gives `length` unpredictable bytes. Tests pass their own. */
export type RandomSource = (length: number) => Uint8Array;

export function randomBytes(length: number): Uint8Array {
  return randomFillSync(Buffer.alloc(length));
}

/** The time that it takes depends only on the lengths. */
export function constantTimeEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && timingSafeEqual(a, b);
}
