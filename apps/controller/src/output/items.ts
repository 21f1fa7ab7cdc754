import { type CharacteristicId, Status, type WireValue } from '@hapstack/accessory-model/link';
import { adviseOnStatus, describeFailedItem } from '../advice.js';
import type { Context } from '../context.js';
import type { Directory } from '../targets/directory.js';
import { showValue } from '../values/show.js';
import { table } from './table.js';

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
