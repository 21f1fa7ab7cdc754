const firstMs = 250;
const longestMs = 30_000;

/** The wait after so many failures in a row. Jitter keeps many devices from retrying in step. */
export function backoff(failures: number, random: () => number = Math.random): number {
  return Math.min(firstMs * 2 ** failures, longestMs) * (0.5 + random() / 2);
}
