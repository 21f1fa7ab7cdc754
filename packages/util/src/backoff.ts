import { pause } from './deadline.js';

export interface BackoffOptions {
  /** The first pause, in milliseconds. Each further one is twice as long. */
  readonly first: number;
  readonly longest: number;
  /** An attempt that lasted this long was a success, and the pauses start over. */
  readonly stableAfter?: number;
}

/** The pause after so many failures in a row. */
export function backoffDelay({ first, longest }: BackoffOptions, failures: number): number {
  return Math.min(longest, first * 2 ** failures);
}

/** The pauses between attempts at something that keeps failing. */
export class Backoff {
  readonly #options: BackoffOptions;
  #failures = 0;

  constructor(options: BackoffOptions) {
    this.#options = options;
  }

  /** The pause after a failed attempt, which lasted `lasted` milliseconds. */
  next(lasted = 0): number {
    if (lasted >= (this.#options.stableAfter ?? Infinity)) this.reset();
    return backoffDelay(this.#options, this.#failures++);
  }

  reset(): void {
    this.#failures = 0;
  }
}

/**
 * Runs `attempt` again each time that it ends, after a pause, until `signal` is aborted.
 * `beforePause` is told how each attempt ended, unless the signal has ended it.
 */
export async function keepRunning<T>(
  options: BackoffOptions & { readonly signal: AbortSignal },
  attempt: () => Promise<T>,
  beforePause?: (outcome: T, delay: number) => unknown,
): Promise<void> {
  const { signal } = options;
  const backoff = new Backoff(options);
  while (!signal.aborted) {
    const began = performance.now();
    const outcome = await attempt();
    if (signal.aborted) return;
    const delay = backoff.next(performance.now() - began);
    await beforePause?.(outcome, delay);
    await pause(delay, signal);
  }
}
