import type { WireValue } from '../description.js';
import type { Awaitable } from '../link/accessory-link.js';
import { commit, repair } from '../parts/changes.js';
import {
  type Characteristic,
  hooksOf,
  internals,
  type Service,
  type WriteInProgress,
} from '../parts/parts.js';
import { isThenable, tell } from '../parts/reporting.js';
import type { Requester, WriteDetails } from '../requester.js';
import { Status } from '../status.js';
import { isSameValue } from '../values/values.js';
import { type Admission, admit } from './admit.js';
import { answer, fromDevice } from './interceptors.js';
import { assertSuccess, failure, type Outcome, SUCCESS, withDeadline } from './outcome.js';
import { isControlPoint } from './read.js';
import { localRequester, OpenRequest } from './request.js';

const WRITE_TIMEOUT = 8000;

export interface Write extends WriteDetails {
  readonly characteristic: Characteristic;
  /** As it arrived: base64 for bytes and 1 for `true` are understood. */
  readonly value: WireValue;
  /** Sends no event. */
  readonly silent?: boolean;
}

/** An admitted write on its way through the handlers. */
interface Job extends Admission, WriteInProgress {
  readonly item: Write;
  readonly request: OpenRequest;
  /** What the characteristic's handler and the service's gave. */
  own?: unknown;
  shared?: unknown;
  failed?: Outcome;
}

/**
 * Carries out one request's writes, and gives an outcome for each, in order. It never throws or
 * rejects, and gives a promise only where a handler does. A characteristic with the `wr` permission
 * always gives its response. Whether this requester may write is for the caller to decide.
 */
export function write(
  items: readonly Write[],
  requester: Requester,
): Awaitable<readonly Outcome[]> {
  const steps = items.map((item) => begin(item, requester));
  const jobs = steps.filter((step) => 'item' in step);
  for (const job of jobs) callCharacteristicHandler(job);
  callServiceHandlers(jobs);
  for (const job of jobs) job.calling = false;
  const outcomes = steps.map((step) => ('item' in step ? settle(step) : step));
  return outcomes.some(isThenable) ? Promise.all(outcomes) : (outcomes as Outcome[]);
}

/** The program's own writes. Rejects with the first failure, once all have been tried. */
export async function writeLocally(items: readonly Write[]): Promise<void> {
  const outcomes = await write(items, localRequester);
  for (const [at, { characteristic }] of items.entries())
    assertSuccess(characteristic, outcomes[at] ?? SUCCESS);
}

function begin(item: Write, requester: Requester): Job | Outcome {
  const request = new OpenRequest(requester, item);
  const admission = admit(item.characteristic, item.value, request);
  if ('status' in admission) return answer(item.characteristic, request, admission, item.value);
  tell(item.characteristic, item.characteristic[internals].hooks?.writeListeners, requester);
  const { value, decoded, adjusted } = admission;
  const silent = item.silent ?? false;
  return {
    item,
    request,
    requester,
    value,
    decoded,
    adjusted,
    silent,
    calling: true,
    overtaken: false,
  };
}

function callCharacteristicHandler(job: Job): void {
  const { characteristic } = job.item;
  const { hooks } = characteristic[internals];
  if (!hooks?.onSet) return;
  hooks.writing = job;
  try {
    job.own = hooks.onSet(job.decoded, job.request);
  } catch (error) {
    job.failed = failure(characteristic, error);
  }
}

function callServiceHandlers(jobs: readonly Job[]): void {
  let groups: Map<Service, Job[]> | undefined;
  for (const job of jobs) {
    const { service } = job.item.characteristic;
    if (job.failed || !service[internals].onSet) continue;
    groups ??= new Map();
    if (!groups.get(service)?.push(job)) groups.set(service, [job]);
    hooksOf(job.item.characteristic).writing = job;
  }
  for (const [service, group] of groups ?? []) {
    const values = Object.fromEntries(
      group.map((job) => [job.item.characteristic.type.name, job.value]),
    );
    let result: unknown;
    try {
      result = service[internals].onSet?.(values, (group[0] as Job).request);
    } catch (error) {
      result = Promise.reject(error);
    }
    for (const job of group) job.shared = result;
  }
}

function settle(job: Job): Awaitable<Outcome> {
  const { item, request, own, shared } = job;
  const { characteristic } = item;
  if (!isThenable(own) && !isThenable(shared)) {
    return answer(characteristic, request, finish(job, own), item.value);
  }
  const work = Promise.all([own, shared]).then(
    ([response]) => finish(job, response),
    (error) => {
      job.failed = failure(characteristic, error);
      return finish(job, undefined);
    },
  );
  const timeout = characteristic.accessory[internals].host?.writeTimeout ?? WRITE_TIMEOUT;
  return withDeadline(characteristic, request, timeout, work).then((outcome) =>
    answer(characteristic, request, outcome, item.value),
  );
}

/** A write that succeeds after its deadline still counts, since the device has carried it out. */
function finish(job: Job, response: unknown): Outcome {
  const { characteristic } = job.item;
  const { requester, silent } = job;
  const state = characteristic[internals];
  if (state.hooks?.writing === job) state.hooks.writing = undefined;
  if (job.failed) return job.failed;
  const value = job.overtaken ? state.value : job.value;
  const echo = job.adjusted || job.request.late || !isSameValue(value, job.value);
  if (!isControlPoint(characteristic) && !state.hooks?.relayed)
    commit(characteristic, value, { origin: 'write', requester, echo, silent });
  return state.props.perms.includes('wr') ? respond(characteristic, response) : SUCCESS;
}

function respond(characteristic: Characteristic, response: unknown): Outcome {
  try {
    const value =
      response === undefined
        ? characteristic.value
        : repair(characteristic, fromDevice(characteristic, response));
    return value === undefined
      ? { status: Status.CommunicationFailure }
      : { status: Status.Success, value };
  } catch (error) {
    return failure(characteristic, error);
  }
}
