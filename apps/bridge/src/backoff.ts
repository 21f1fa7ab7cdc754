export interface BackoffOptions {
  /** The first pause, in milliseconds. Each further one is twice as long. */
  readonly first: number;
  readonly longest: number;
  /** An attempt that lasted this long was a success, and the pauses start over. */
  readonly stableAfter?: number;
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
    const { first, longest, stableAfter = Number.POSITIVE_INFINITY } = this.#options;
    if (lasted >= stableAfter) this.reset();
    return Math.min(longest, first * 2 ** this.#failures++);
  }

  reset(): void {
    this.#failures = 0;
  }
}
