import { readsAsNull } from '../definitions.js';
import type { WireValue } from '../description.js';
import type { Awaitable } from '../link/accessory-link.js';
import { commit, repair } from '../parts/changes.js';
import { type Characteristic, internals } from '../parts/parts.js';
import { isThenable } from '../parts/reporting.js';
import type { Requester } from '../requester.js';
import { Status } from '../status.js';
import { defaultValue } from '../values/values.js';
import { answer, fromDevice } from './interceptors.js';
import { failure, type Outcome, withDeadline } from './outcome.js';
import { OpenRequest } from './request.js';

const READ_TIMEOUT = 3000;

/**
 * Whether a characteristic takes commands as bytes, and answers by a write response or `onGet`.
 * Commands and answers may hold one controller's keys, so neither is kept for others to read.
 */
export function isControlPoint(characteristic: Characteristic): boolean {
  const { props, value, hooks } = characteristic[internals];
  if (typeof value !== 'object' || !props.perms.includes('pw')) return false;
  return props.perms.includes('wr') || (hooks?.onGet !== undefined && !props.perms.includes('ev'));
}

/** What the attribute database shows: the last known value, and nothing of a control point's. */
export function lastValue(characteristic: Characteristic): WireValue | null {
  return isControlPoint(characteristic)
    ? defaultValue(characteristic.props)
    : heldValue(characteristic);
}

function heldValue(characteristic: Characteristic): WireValue | null {
  return readsAsNull(characteristic.type) ? null : characteristic[internals].value;
}

/**
 * Reads on behalf of a requester, and never throws or rejects. It gives a promise only where an
 * `onGet` handler does. Whether this requester may read is for the caller to decide.
 */
export function read(characteristic: Characteristic, requester: Requester): Awaitable<Outcome> {
  const { hooks } = characteristic[internals];
  if (!hooks?.onGet && !hooks?.interceptors)
    return refusal(characteristic) ?? known(characteristic);
  const request = new OpenRequest(requester);
  const outcome = refusal(characteristic) ?? ask(characteristic, requester, request);
  if (!isThenable(outcome)) return answer(characteristic, request, outcome);
  return outcome.then((settled) => answer(characteristic, request, settled));
}

function refusal(characteristic: Characteristic): Outcome | undefined {
  if (!characteristic[internals].props.perms.includes('pr')) return { status: Status.NotReadable };
  return characteristic.available ? undefined : { status: Status.CommunicationFailure };
}

function known(characteristic: Characteristic): Outcome {
  if (!characteristic.known) return { status: Status.CommunicationFailure };
  return { status: Status.Success, value: heldValue(characteristic) };
}

function ask(
  characteristic: Characteristic,
  requester: Requester,
  request: OpenRequest,
): Awaitable<Outcome> {
  const state = characteristic[internals];
  const { revision, hooks } = state;
  if (!hooks?.onGet || readsAsNull(characteristic.type)) return known(characteristic);
  const take = (raw: unknown): Outcome => {
    const value = repair(characteristic, fromDevice(characteristic, raw));
    if (value === undefined || state.revision !== revision) return known(characteristic);
    if (!isControlPoint(characteristic)) {
      // An answer that comes too late reaches the requester only as an event.
      commit(characteristic, value, {
        origin: 'read',
        requester: request.late ? undefined : requester,
      });
    }
    return { status: Status.Success, value };
  };
  try {
    const raw = hooks.onGet(request);
    if (!isThenable(raw)) return take(raw);
    const work = Promise.resolve(raw)
      .then(take)
      .catch((error) => failure(characteristic, error));
    const timeout = characteristic.accessory[internals].host?.readTimeout ?? READ_TIMEOUT;
    return withDeadline(characteristic, request, timeout, work);
  } catch (error) {
    return failure(characteristic, error);
  }
}
