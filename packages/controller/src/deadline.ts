import { withDeadline as runWithDeadline } from '@hapstack/util';
import { ControllerError } from './error.js';

export interface CallOptions {
  /** The call rejects with this signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** The deadline of the whole call, in milliseconds. */
  readonly timeout?: number | undefined;
}

export function checkDuration(name: string, ms: number | undefined): void {
  if (ms === undefined || (typeof ms === 'number' && ms > 0)) return;
  throw new ControllerError('INVALID_ARGUMENT', `${name} must be a number of milliseconds above 0`);
}

/** Runs `work` with a signal that is aborted when `subject` is late. */
export async function withDeadline<T>(
  { signal, timeout = Number.POSITIVE_INFINITY }: CallOptions,
  subject: string,
  work: (signal: AbortSignal) => Promise<T>,
  controller?: AbortController,
): Promise<T> {
  checkDuration('timeout', timeout);
  const late = () =>
    new ControllerError('TIMEOUT', `${subject} did not answer within ${timeout / 1000} s`);
  return runWithDeadline({ timeout, late, signal }, work, controller);
}

/** The calls in progress on something that can be closed. */
export class Calls {
  readonly #running = new Map<Promise<unknown>, AbortController | undefined>();
  #closed: string | undefined;

  checkOpen(): void {
    if (this.#closed) throw new ControllerError('CLOSED', this.#closed);
  }

  run<T>(
    options: CallOptions,
    subject: string,
    work: (signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const controller = new AbortController();
    return this.track(() => withDeadline(options, subject, work, controller), controller);
  }

  /** Without a controller, closing only waits for the work. */
  async track<T>(work: () => Promise<T>, controller?: AbortController): Promise<T> {
    this.checkOpen();
    const result = work();
    this.#running.set(result, controller);
    try {
      return await result;
    } finally {
      this.#running.delete(result);
    }
  }

  /** Aborts every call, and waits until each has cleaned up. */
  async close(message: string): Promise<void> {
    this.#closed ??= message;
    for (const one of this.#running.values()) one?.abort(new ControllerError('CLOSED', message));
    await Promise.allSettled(this.#running.keys());
  }
}
