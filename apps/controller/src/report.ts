// How commands tell of what a device did.

import { type CharacteristicId, Status, type WireValue } from '@hapstack/accessory-model/link';
import type { Device } from '@hapstack/controller';
import { adviseOnStatus, describeFailedItem } from './advice.js';
import type { Context } from './context.js';
import { table } from './output/table.js';
import type { Directory } from './targets/directory.js';
import { showValue } from './values/show.js';

export interface Item extends CharacteristicId {
  readonly status: number;
  readonly value?: WireValue | null;
  readonly error?: string;
}

/** Prints the outcome of a read or a write. Any failed item makes the command fail. */
export async function reportItems(
  context: Context,
  directory: Directory,
  items: readonly Item[],
): Promise<void> {
  const succeeded = ({ status }: Item) => status === Status.Success;
  const characteristics = items.map((item) => {
    const { aid, iid, status, value = null } = item;
    return succeeded(item)
      ? { aid, iid, value }
      : { aid, iid, status, error: describeFailedItem(item) };
  });
  await context.result({ characteristics }, () => {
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

/** Says once that a device has gone, and once that it is back. */
export function reportOutages(context: Context, device: Device): void {
  let away = false;
  device.onState((state, cause) => {
    if (state === 'unreachable' && !away) {
      away = true;
      context.logger.warn(`${cause?.message ?? `${device.alias} is unreachable`} (still trying)`);
    } else if (state === 'connected' && away) {
      away = false;
      context.err.line(`${device.alias} is back.`);
    }
  });
}
