import type { Requester } from '@hapstack/accessory-model';
import {
  type Awaitable,
  Status,
  type WriteItem,
  type WriteResult,
} from '@hapstack/accessory-model/link';
import { type Outcome, type Write, write } from '@hapstack/accessory-model/serving';
import type { Database } from '../database/database.js';
import type { Slot } from '../database/slot.js';
import { mayHear, maySeeResponse, mayWrite } from './access.js';
import { noteTimeout } from './reads.js';
import type { Subscriptions } from './subscriptions.js';

export interface Writer {
  readonly requester: Requester;
  readonly subscriptions: Subscriptions;
  readonly timed: boolean;
}

interface Allowed extends Write {
  /** Its place in the request. */
  readonly at: number;
  readonly slot: Slot;
  readonly response: boolean | undefined;
}

/** The allowed writes go to the model together, so that a service's handler sees them as one. */
export function writeCharacteristics(
  database: Database,
  items: readonly WriteItem[],
  writer: Writer,
): Awaitable<readonly WriteResult[]> {
  const { requester, timed } = writer;
  const allowed: Allowed[] = [];
  const results = items.map((item, at): WriteResult => {
    const { aid, iid, value, ev, authData, remote, response } = item;
    const slot = database.find(item);
    if (!slot) return { aid, iid, status: Status.NotFound };
    const subscribed = ev === undefined ? Status.InvalidValue : subscribe(slot, ev, writer);
    if (value === undefined) return { aid, iid, status: subscribed };

    const status = mayWrite(slot, requester, timed);
    if (status === Status.Success) {
      const { characteristic } = slot;
      allowed.push({ characteristic, value, authData, remote, timed, at, slot, response });
    }
    return { aid, iid, status };
  });
  if (allowed.length === 0) return results;

  const finish = (outcomes: readonly Outcome[]): WriteResult[] => {
    allowed.forEach((one, index) => {
      results[one.at] = toResult(one, outcomes[index] as Outcome, requester);
    });
    return results;
  };
  const outcomes = write(allowed, requester);
  return outcomes instanceof Promise ? outcomes.then(finish) : finish(outcomes);
}

function subscribe(slot: Slot, wanted: boolean, { requester, subscriptions }: Writer): Status {
  const status = mayHear(slot, requester);
  if (wanted && status === Status.Success) subscriptions.subscribe(slot);
  else subscriptions.unsubscribe(slot);
  return status;
}

function toResult(
  { slot, response }: Allowed,
  outcome: Outcome,
  requester: Requester,
): WriteResult {
  const { aid, iid } = slot;
  noteTimeout(slot, outcome);
  if (!response || outcome.status !== Status.Success) return { aid, iid, status: outcome.status };
  const status = maySeeResponse(slot, requester);
  return status === Status.Success
    ? { aid, iid, status, value: outcome.value }
    : { aid, iid, status };
}
