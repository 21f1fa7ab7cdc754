import { setMaxListeners } from 'node:events';
import { ControllerError } from './error.js';

export interface CallOptions {
  /** The call rejects with this signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** The deadline of the whole call, in milliseconds. */
  readonly timeout?: number | undefined;
}

/** Beyond this, `setTimeout` fires at once. */
const longestTimerMs = 2 ** 31 - 1;

export function checkDuration(name: string, ms: number | undefined): void {
  if (ms === undefined || (typeof ms === 'number' && ms > 0)) return;
  throw new ControllerError('INVALID_ARGUMENT', `${name} must be a number of milliseconds above 0`);
}

/** Calls `listener` on abort, at once if that is past. Gives a function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (!signal) return () => {};
  if (signal.aborted) listener();
  // One signal may rightly serve a hundred calls.
  setMaxListeners(0, signal);
  signal.addEventListener('abort', listener);
  return () => signal.removeEventListener('abort', listener);
}

/** Runs `work` with a signal that follows `parent`, and that `subject` trips by being late. */
export async function withDeadline<T>(
  { signal: parent, timeout = Number.POSITIVE_INFINITY }: CallOptions,
  subject: string,
  work: (signal: AbortSignal) => Promise<T>,
  controller: AbortController = new AbortController(),
): Promise<T> {
  checkDuration('timeout', timeout);
  parent?.throwIfAborted();
  const unlink = onAbort(parent, () => controller.abort(parent?.reason));
  const timer = after(timeout, () => {
    const message = `${subject} did not answer within ${timeout / 1000} s`;
    controller.abort(new ControllerError('TIMEOUT', message));
  });
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    unlink();
  }
}

/** Resolves after `ms`, or early on abort. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    const end = (): void => {
      clearTimeout(timer);
      unlink();
      resolve();
    };
    const timer = after(ms, end);
    const unlink = onAbort(signal, end);
  });
}

/** Stops waiting for something that cannot itself be aborted. */
export function abortable<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const unlink = onAbort(signal, () => reject(signal.reason));
    promise.then(resolve, reject).finally(unlink);
  });
}

function after(ms: number, action: () => void): NodeJS.Timeout {
  return setTimeout(action, Math.min(ms, longestTimerMs));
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
