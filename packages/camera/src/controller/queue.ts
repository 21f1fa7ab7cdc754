/** Hands what listeners receive to one loop that takes it at its own pace. */
export class Queue<T> {
  readonly #items: T[] = [];
  #ending: { readonly error: unknown } | undefined;
  #wake: (() => void) | undefined;

  get length(): number {
    return this.#items.length;
  }

  get hasEnded(): boolean {
    return this.#ending !== undefined;
  }

  push(item: T): void {
    if (!this.#ending) this.#items.push(item);
    this.#wake?.();
  }

  /** The loop still gets what is waiting, and then the error if there is one. */
  end(error?: unknown): void {
    this.#ending ??= { error };
    this.#wake?.();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<T> {
    for (;;) {
      if (this.#items.length > 0) yield this.#items.shift() as T;
      else if (this.#ending?.error) throw this.#ending.error;
      else if (this.#ending) return;
      else
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
    }
  }
}
