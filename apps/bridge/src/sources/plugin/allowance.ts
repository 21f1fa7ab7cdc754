/** Counts how often something happens within a period that begins with its first time. */
export class Allowance {
  readonly #most: number;
  readonly #period: number;
  #ends = 0;
  #count = 0;

  constructor(most: number, period: number) {
    this.#most = most;
    this.#period = period;
  }

  /** Counts one more, and gives the number by which the allowance is now exceeded, or 0. */
  excess(): number {
    const now = performance.now();
    if (now >= this.#ends) {
      this.#ends = now + this.#period;
      this.#count = 0;
    }
    return Math.max(0, ++this.#count - this.#most);
  }
}
