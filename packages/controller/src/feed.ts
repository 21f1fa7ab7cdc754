import { onAbort } from '@hapstack/util';

/** Past this many unread items, a new one replaces the oldest unread one about the same thing. */
const backlogLimit = 1024;

type Waiter<T> = (result: IteratorResult<T, undefined> | Promise<never>) => void;

/** Items that are pushed in, as an async iterator. */
export class Feed<T> implements AsyncIterableIterator<T, undefined> {
  readonly #backlog: T[] = [];
  readonly #waiting: Waiter<T>[] = [];
  readonly #topic: (item: T) => unknown;
  readonly #stop = new AbortController();
  #failure: Error | undefined;

  constructor(topic: (item: T) => unknown, signal: AbortSignal | undefined) {
    this.#topic = topic;
    const unlink = onAbort(signal, () => void this.return());
    onAbort(this.ended, unlink);
  }

  /** Tells the producer that nobody listens any more. */
  get ended(): AbortSignal {
    return this.#stop.signal;
  }

  push(item: T): void {
    if (this.ended.aborted) return;
    const waiter = this.#waiting.shift();
    if (waiter) {
      waiter({ done: false, value: item });
      return;
    }
    if (this.#backlog.length >= backlogLimit) {
      const topic = this.#topic(item);
      const older = this.#backlog.findIndex((other) => this.#topic(other) === topic);
      if (older >= 0) this.#backlog.splice(older, 1);
    }
    this.#backlog.push(item);
  }

  /** What was pushed before is still delivered. */
  end(failure?: Error): void {
    if (this.ended.aborted) return;
    this.#failure = failure;
    this.#stop.abort();
    for (const waiter of this.#waiting.splice(0)) waiter(this.#last());
  }

  next(): Promise<IteratorResult<T, undefined>> {
    return new Promise((resolve) => {
      if (this.#backlog.length > 0) resolve({ done: false, value: this.#backlog.shift() as T });
      else if (this.ended.aborted) resolve(this.#last());
      else this.#waiting.push(resolve);
    });
  }

  async return(): Promise<IteratorResult<T, undefined>> {
    this.#backlog.length = 0;
    this.end();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  #last(): IteratorResult<T, undefined> | Promise<never> {
    const failure = this.#failure;
    this.#failure = undefined;
    return failure ? Promise.reject(failure) : { done: true, value: undefined };
  }
}
