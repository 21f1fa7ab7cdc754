import { asError, SerialQueue } from '@hapstack/util';

const RETRY_MS = 30_000;

/** Writes one document in turn, and goes on trying while the disk fails. */
export class Saver {
  /** Why the last write failed, until one succeeds. */
  failure: Error | undefined;
  /** Called when a write succeeds after a failure. */
  onRecovery: (() => void) | undefined;
  readonly queue: SerialQueue = new SerialQueue();
  readonly #write: () => Promise<void>;
  readonly #report: (error: Error) => void;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  /** `report` is called for the first of consecutive failures. */
  constructor(write: () => Promise<void>, report: (error: Error) => void) {
    this.#write = write;
    this.#report = report;
  }

  /** Never rejects. */
  save(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return this.queue.run(async () => {
      try {
        await this.#write();
        if (this.failure && !this.#closed) this.onRecovery?.();
        this.failure = undefined;
      } catch (error) {
        const isFirst = !this.failure;
        this.failure = asError(error);
        this.saveWithin(RETRY_MS);
        if (isFirst) this.#report(this.failure);
      }
    });
  }

  saveWithin(milliseconds: number): void {
    if (!this.#closed) this.#timer ??= setTimeout(() => this.save(), milliseconds).unref();
  }

  /** Brings forward a save that is due. */
  hurry(): void {
    if (this.#timer) void this.save();
  }

  /** Finishes what is under way or due. */
  async close(): Promise<void> {
    this.#closed = true;
    await (this.#timer ? this.save() : this.queue.settled());
  }
}
