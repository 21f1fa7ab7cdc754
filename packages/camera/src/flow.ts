// How frames flow between the tasks of a camera, and how those tasks end together.
import { abortable, onAbort } from '@hapstack/util';

/** Gives each item to the listener. Rejects once the signal aborts, or if it or the listener fails. */
export type Flow<T> = (listener: (item: T) => void, signal: AbortSignal) => Promise<never>;

export const untilAborted = (signal: AbortSignal): Promise<never> =>
  abortable(new Promise<never>(() => {}), signal);

/**
 * Runs the tasks until the first one settles, and settles as it did. The others are aborted and
 * waited for, so that no process or socket is left. If a signal aborts first, its reason is thrown.
 */
export async function race<T>(
  signals: readonly AbortSignal[],
  ...tasks: ((signal: AbortSignal) => Promise<T>)[]
): Promise<T> {
  for (const signal of signals) signal.throwIfAborted();
  const ending = new AbortController();
  const links = signals.map((signal) => onAbort(signal, () => ending.abort(signal.reason)));
  const running = tasks.map(async (task) => task(ending.signal));
  try {
    return await abortable(Promise.race(running), ending.signal);
  } finally {
    ending.abort();
    for (const unlink of links) unlink();
    await Promise.allSettled(running);
  }
}

/** One sender and many listeners. One that throws ends its own flow, and no other. */
export class Broadcast<T> {
  readonly #listeners = new Set<(item: T) => void>();

  send(item: T): void {
    for (const listener of this.#listeners) listener(item);
  }

  readonly flow: Flow<T> = (listener, signal) =>
    new Promise((_, reject) => {
      const end = (reason: unknown): void => {
        this.#listeners.delete(guarded);
        queueMicrotask(() => unlink());
        reject(reason);
      };
      const guarded = (item: T): void => {
        try {
          listener(item);
        } catch (error) {
          end(error);
        }
      };
      this.#listeners.add(guarded);
      const unlink = onAbort(signal, () => end(signal.reason));
    });
}

/** Items that wait for one reader, who takes them at its own pace. The writer keeps it short. */
export class Queue<T> implements AsyncIterable<T> {
  readonly items: T[] = [];
  #ending: { readonly error?: unknown } | undefined;
  #wake = (): void => {};

  get hasEnded(): boolean {
    return this.#ending !== undefined;
  }

  push(item: T): void {
    if (!this.#ending) this.items.push(item);
    this.#wake();
  }

  /** The reader gets what is waiting, and is done. */
  end(): void {
    this.#ending ??= {};
    this.#wake();
  }

  /** The reader gets what is waiting, and then this error. */
  fail(error: unknown): void {
    this.#ending ??= { error };
    this.#wake();
  }

  /** The reader gets this error at once. */
  abort(error: unknown): void {
    this.items.length = 0;
    this.fail(error);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<T> {
    for (;;) {
      while (this.items.length > 0) yield this.items.shift() as T;
      if (this.#ending && 'error' in this.#ending) throw this.#ending.error;
      if (this.#ending) return;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }
}
