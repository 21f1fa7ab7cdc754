// What HTTP and commands share: devices that are asked for values, and written to one request at a time.
import type { Logger } from '@hapstack/accessory-model';
import type { DeviceValue } from '../codec/codec.js';
import type { Attachment } from '../source.js';
import type { Outgoing } from './link.js';
import { Poll, type PolledBinding, type Question } from './poll.js';
import { WriteQueue } from './write-queue.js';

/** New polls start this far apart, so that their requests are spread out. */
const STAGGER = 10;
/** A device needs a moment before it reports what a write has changed. */
const POLL_AFTER_WRITE = 1000;

export interface Exchange {
  readonly binding: PolledBinding;
  readonly get: Question | undefined;
  /** Throws for a value that cannot be sent. */
  readonly set: ((value: DeviceValue) => Outgoing) | undefined;
}

export class Exchanges {
  readonly #logger: Logger;
  readonly #polls = new Map<string, Poll>();
  readonly #writes = new Map<AbortController, Promise<unknown>>();
  #lastStart = 0;
  #closed = false;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  get polls(): Iterable<Poll> {
    return this.#polls.values();
  }

  attach(attachment: Attachment, exchanges: readonly Exchange[]): void {
    const queue = new WriteQueue();
    const polls = exchanges.flatMap(({ binding, get }) =>
      get ? this.#poll(get, binding, attachment) : [],
    );
    for (const { binding, set } of exchanges) {
      if (!set) continue;
      binding.onWrite((value) => {
        const { key, send } = set(value);
        const write = () => this.#write(send, attachment);
        return {
          key,
          send: (signal) =>
            queue.add(binding.characteristic, signal, write, binding).finally(() => {
              for (const poll of polls) poll.askWithin(POLL_AFTER_WRITE);
            }),
        };
      });
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const write of this.#writes.keys()) write.abort();
    const stopped = [...this.#polls.values()].map((poll) => poll.stop());
    await Promise.allSettled([...stopped, ...this.#writes.values()]);
  }

  async #write(
    send: (signal: AbortSignal) => Promise<unknown>,
    { signal }: Attachment,
  ): Promise<void> {
    if (this.#closed || signal.aborted) throw new Error('the accessory is no longer served');
    const write = new AbortController();
    const abort = () => write.abort();
    signal.addEventListener('abort', abort);
    const sending = send(write.signal);
    this.#writes.set(write, sending);
    await sending.finally(() => {
      this.#writes.delete(write);
      signal.removeEventListener('abort', abort);
    });
  }

  #poll(question: Question, binding: PolledBinding, attachment: Attachment): Poll {
    const now = performance.now();
    const known = this.#polls.get(question.key);
    const poll = known ?? new Poll(question, this.#logger);
    if (!known) this.#lastStart = Math.max(now, this.#lastStart + STAGGER);
    this.#polls.set(question.key, poll);
    poll.add(binding, attachment);
    poll.askWithin(this.#lastStart - now);
    attachment.signal.addEventListener('abort', () => {
      poll.remove(binding);
      if (!poll.isUnused) return;
      this.#polls.delete(question.key);
      void poll.stop();
    });
    return poll;
  }
}
