import { setMaxListeners } from 'node:events';

/** Beyond this, `setTimeout` fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface Deadline {
  /** In milliseconds. */
  readonly timeout: number;
  /** Makes the reason with which the work is aborted when it is late. */
  readonly late: () => Error;
  /** Aborts the work too, with its own reason. */
  readonly signal?: AbortSignal | undefined;
}

/** Runs `work` with a signal that is aborted at the deadline. */
export async function withDeadline<T>(
  { timeout, late, signal }: Deadline,
  work: (signal: AbortSignal) => Promise<T>,
  controller: AbortController = new AbortController(),
): Promise<T> {
  signal?.throwIfAborted();
  const unlink = onAbort(signal, () => controller.abort(signal?.reason));
  const timer = after(timeout, () => controller.abort(late()));
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    unlink();
  }
}

/** Waits for `work`, but no longer than `ms`. Says whether it ended in time. */
export function endsWithin(ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = after(ms, () => resolve(false));
    work.then(() => resolve(true), reject).finally(() => clearTimeout(timer));
  });
}

/** Resolves after `ms`, or early on abort. */
export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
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

/** Calls `listener` on abort, at once if that is past. Gives a function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (!signal) return () => {};
  if (signal.aborted) listener();
  // One signal may rightly serve a hundred calls.
  setMaxListeners(0, signal);
  signal.addEventListener('abort', listener);
  return () => signal.removeEventListener('abort', listener);
}

function after(ms: number, action: () => void): NodeJS.Timeout {
  // Like any other timer, one that never fires keeps the process alive.
  if (ms === Infinity) return setInterval(() => {}, LONGEST_TIMER_MS);
  return setTimeout(action, Math.min(ms, LONGEST_TIMER_MS));
}
