// How a handler's result, failure or silence becomes a status.
import type { WireValue } from '../description.js';
import { type Characteristic, hooksOf, internals } from '../parts/parts.js';
import { labelOf, showError, warn } from '../parts/reporting.js';
import { describeStatus, Status, StatusError } from '../status.js';
import type { OpenRequest } from './request.js';

export interface Outcome {
  readonly status: number;
  /** What was read, or the write response. A button reads as `null`. */
  readonly value?: WireValue | null;
  /** What the handler threw. */
  readonly cause?: unknown;
}

export const SUCCESS: Outcome = Object.freeze({ status: Status.Success });

/** A `StatusError` is a handler's answer. Anything else is a fault, logged once until a handler succeeds. */
export function failure(characteristic: Characteristic, cause: unknown): Outcome {
  const { code, status } = (cause ?? {}) as Partial<StatusError>;
  if (code === 'HAP_STATUS' && status && Object.values<number>(Status).includes(status)) {
    return { status, cause };
  }
  reportFailing(characteristic, `the handler failed: ${showError(cause)}`);
  return { status: Status.CommunicationFailure, cause };
}

function reportFailing(characteristic: Characteristic, problem: string): void {
  const hooks = hooksOf(characteristic);
  if (!hooks.failing) warn(characteristic, problem);
  hooks.failing = true;
}

/** The outcome of `work`, which never rejects, or `TimedOut` and an aborted request. */
export function withDeadline(
  characteristic: Characteristic,
  request: OpenRequest,
  timeout: number,
  work: Promise<Outcome>,
): Promise<Outcome> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      characteristic.accessory[internals].lastTimeout = new Date();
      reportFailing(characteristic, `the handler gave no answer within ${timeout} ms`);
      request.timeOut(new StatusError(Status.TimedOut));
      resolve({ status: Status.TimedOut });
    }, timeout);
    // While served, the server keeps the process alive; once closed, a stuck handler must not.
    if (characteristic.accessory[internals].host) timer.unref();
    void work.then((outcome) => {
      clearTimeout(timer);
      resolve(outcome);
    });
  });
}

/** For the program's own requests, where a failure is thrown. */
export function assertSuccess(characteristic: Characteristic, { status, cause }: Outcome): void {
  if (status === Status.Success) return;
  throw new StatusError(status, `${labelOf(characteristic)}: ${describeStatus(status)}`, { cause });
}
