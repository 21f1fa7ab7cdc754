/** Runs jobs one at a time, in the order given, whether or not the earlier ones fail. */
export class SerialQueue {
  #last: Promise<unknown> = Promise.resolve();

  run<T>(job: () => T | Promise<T>): Promise<T> {
    const result = this.#last.then(job);
    this.#last = result.catch(() => {});
    return result;
  }

  /** Resolves once the jobs given so far have ended. */
  async settled(): Promise<void> {
    await this.#last;
  }
}
