// Reads stay synchronous unless a handler gives a promise, and then all handlers run side by side.
import type { Requester } from '@hapstack/accessory-model';
import {
  type Awaitable,
  type CharacteristicId,
  type DatabaseSnapshot,
  type ReadResult,
  Status,
  type WireValue,
} from '@hapstack/accessory-model/link';
import { isControlPoint, lastValue, type Outcome, read } from '@hapstack/accessory-model/serving';
import type { Database } from '../database/database.js';
import type { Slot } from '../database/slot.js';
import { mayRead } from './access.js';

export function readCharacteristics(
  database: Database,
  ids: readonly CharacteristicId[],
  requester: Requester,
): Awaitable<readonly ReadResult[]> {
  return gather(ids, (id) => {
    const slot = database.find(id);
    const status = slot ? mayRead(slot, requester) : Status.NotFound;
    if (!slot || status !== Status.Success) return { aid: id.aid, iid: id.iid, status };
    return ask(slot, requester, toResult);
  });
}

export function readDatabase(
  { descriptions: accessories, readable }: Database,
  requester: Requester,
): Awaitable<DatabaseSnapshot> {
  const values = gather(readable, (slot) => {
    if (mayRead(slot, requester) !== Status.Success) {
      return slot.description.format === 'tlv8' ? new Uint8Array() : null;
    }
    // Reading a control point may have effects, so a listing leaves it alone.
    if (isControlPoint(slot.characteristic)) return lastValue(slot.characteristic);
    return ask(slot, requester, toListedValue);
  });
  if (Array.isArray(values)) return { accessories, values };
  return values.then((settled) => ({ accessories, values: settled }));
}

export function noteTimeout(slot: Slot, { status }: Outcome): void {
  if (status === Status.TimedOut) slot.timedOutAt = new Date();
}

function ask<T>(
  slot: Slot,
  requester: Requester,
  convert: (slot: Slot, outcome: Outcome) => T,
): Awaitable<T> {
  const outcome = read(slot.characteristic, requester);
  if (!(outcome instanceof Promise)) return convert(slot, outcome);
  return outcome.then((settled) => {
    noteTimeout(slot, settled);
    return convert(slot, settled);
  });
}

function toResult({ aid, iid }: Slot, { status, value }: Outcome): ReadResult {
  return status === Status.Success ? { aid, iid, status, value } : { aid, iid, status };
}

/** A listing has no statuses and iOS rejects `null`, so a failed read gives the last good value. */
function toListedValue({ characteristic }: Slot, { value }: Outcome): WireValue | null {
  return value ?? lastValue(characteristic);
}

function gather<Item, T>(
  items: readonly Item[],
  get: (item: Item) => Awaitable<T>,
): Awaitable<T[]> {
  const results = items.map(get);
  return results.some(isPromise) ? Promise.all(results) : (results as T[]);
}

function isPromise(value: unknown): boolean {
  return value instanceof Promise;
}
