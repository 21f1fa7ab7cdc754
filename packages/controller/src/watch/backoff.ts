import { backoffDelay } from '@hapstack/util';

/** The wait after so many failures in a row. Jitter keeps many devices from retrying in step. */
export function backoff(failures: number, random: () => number = Math.random): number {
  return backoffDelay({ first: 250, longest: 30_000 }, failures) * (0.5 + random() / 2);
}
