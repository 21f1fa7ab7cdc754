// How commands print what a device answered.

import { type CharacteristicId, Status, type WireValue } from '@hapstack/accessory-model/link';
import type { Device } from '@hapstack/controller';
import { adviseOnStatus, describeFailedItem, explain } from './advice.js';
import type { Context } from './context.js';
import { table } from './output/table.js';
import type { Directory } from './targets/directory.js';
import { bareValue, showValue } from './values/show.js';
import { allStates } from './values/states.js';

export interface Item extends CharacteristicId {
  readonly status: number;
  readonly value?: WireValue | null;
  readonly error?: string;
}

function succeeded({ status }: Item): boolean {
  return status === Status.Success;
}

/** For JSON: what an id is called, and what its value means. */
export function namesOf(
  directory: Directory,
  id: CharacteristicId,
  value?: WireValue | null,
): object {
  const entry = directory.at(id);
  if (!entry) return { target: directory.label(id) };
  const { description } = entry.remote;
  return {
    target: directory.target(entry),
    accessory: entry.accessory.names[0],
    service: entry.service.names[0],
    name: entry.characteristic.names[0],
    format: description.format,
    unit: description.unit,
    state: allStates(description).find((state) => state.value === value)?.name,
    text: value === undefined || value === null ? undefined : showValue(value, description),
  };
}

export function jsonOfItem(directory: Directory, item: Item): object {
  const { aid, iid, status, value = null } = item;
  return succeeded(item)
    ? { aid, iid, value, ...namesOf(directory, item, value) }
    : { aid, iid, status, error: describeFailedItem(item), ...namesOf(directory, item) };
}

/** Prints the outcome of a read or a write. Any failed item makes the command fail. */
export async function reportItems(
  context: Context,
  directory: Directory,
  items: readonly Item[],
  isBare = false,
): Promise<void> {
  const characteristics = context.options.json && items.map((item) => jsonOfItem(directory, item));
  await context.result({ characteristics }, () => {
    // A failed item leaves its line empty, so that each value stays on its own.
    if (isBare) return items.map((item) => (succeeded(item) ? bareValue(item.value ?? '') : ''));
    const rows = items.filter(succeeded).map((item) => {
      return [directory.label(item), showValue(item.value, directory.at(item)?.remote.description)];
    });
    return table(rows);
  });

  const failures = items.filter((item) => !succeeded(item));
  for (const item of failures) {
    context.logger.error(`${directory.label(item)}: ${describeFailedItem(item)}`);
  }
  context.advise([...new Set(failures.map(({ status }) => adviseOnStatus(status)))]);
  context.failed ||= failures.length > 0;
}

/**
 * Says that a device is away, once for each kind of cause, and says when it is back. Returns a
 * function that stops the reports.
 */
export function reportOutages(context: Context, device: Device): () => void {
  const told = new Set<string>();
  return device.onState((state, cause) => {
    const {
      code = '',
      message = `${device.alias} is unreachable`,
      hints = [],
    } = cause ? explain(cause) : {};
    if (state === 'unreachable' && !told.has(code)) {
      told.add(code);
      context.logger.warn(`${message} (still trying)`);
      if (code === 'WRONG_DEVICE') context.advise(hints, device.alias);
    } else if (state === 'connected' && told.size > 0) {
      told.clear();
      context.err.line(`${device.alias} is back.`);
    }
  });
}
