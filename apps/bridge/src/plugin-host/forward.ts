// The handlers of an accessory's copy, which pass requests on to the plugin.
import {
  type Accessory,
  type Characteristic,
  type HandlerRequest,
  Status,
  StatusError,
  valueFromJson,
  valueToJson,
} from '@hapstack/accessory-model';
import { isControlPoint, relayTimeout, relayWrites } from '@hapstack/accessory-model/serving';
import type { Calls } from './calls.js';
import type { JsonValue } from './protocol.js';

const READ_WAIT = 200;

export interface Route {
  readonly calls: Calls;
  /** The accessory's, as the plugin knows it. */
  readonly id: string;
}

export function forwardWrites(copy: Characteristic, key: string, { calls, id }: Route): void {
  relayWrites(copy, async (value, request) => {
    const { authData, remote, timed } = request;
    const details = { authData: authData && valueToJson(authData), remote, timed };
    const response = calls.write(id, { key, value: valueToJson(value), ...details }, request);
    return valueFromJson(copy.props.format, await noteTimeout(copy, response));
  });
}

/**
 * A read waits a moment for `onGet`, unless that was late the last time. Otherwise it gets what
 * the last answer left, a value or a failure, and a new value follows as an event. Only a control
 * point always waits, since its answer is for one controller and is never kept.
 */
export function forwardReads(copy: Characteristic, key: string, { calls, id }: Route): void {
  const ask = (request: HandlerRequest) =>
    noteTimeout(copy, calls.ask({ type: 'read', id, key }, request));
  /** Set while an answer is outstanding. It resolves when that comes or is late. */
  let waiting: Promise<void> | undefined;
  let isSlow = false;
  let failure: unknown;
  const refresh = async (request: HandlerRequest, stopWaiting: () => void) => {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      isSlow = true;
      stopWaiting();
    }, READ_WAIT);
    failure = await ask(request).then(
      () => undefined,
      (error: unknown) => (copy.accessory.available ? error : undefined),
    );
    clearTimeout(timer);
    isSlow = isLate;
    waiting = undefined;
    stopWaiting();
  };
  const lastAnswer = () => {
    if (!copy.accessory.available) throw new StatusError(Status.CommunicationFailure);
    if (failure) throw failure;
    if (!copy.known) throw new StatusError(Status.CommunicationFailure);
    return copy.value;
  };
  copy.onChange(() => {
    failure = undefined;
  });
  copy.onGet((request) => {
    if (isControlPoint(copy)) return ask(request).then(bytesOf);
    waiting ??= new Promise((resolve) => void refresh(request, resolve));
    return isSlow ? lastAnswer() : waiting.then(lastAnswer);
  });
}

export function forwardSnapshots(copy: Accessory, { calls, id }: Route): void {
  copy.onSnapshot(({ width, height, reason }, request) =>
    calls.ask({ type: 'snapshot', id, wanted: { width, height, reason } }, request).then(bytesOf),
  );
}

/** Records a missed deadline on the copy, for `status`. */
function noteTimeout<Answer>(copy: Characteristic, answer: Promise<Answer>): Promise<Answer> {
  return answer.catch((error: StatusError) => {
    if (error.status === Status.TimedOut) relayTimeout(copy.accessory);
    throw error;
  });
}

function bytesOf(json: JsonValue | undefined): Uint8Array {
  const bytes = valueFromJson('data', json);
  if (bytes instanceof Uint8Array) return bytes;
  throw new StatusError(Status.CommunicationFailure);
}
