import type { Context } from '../context.js';
import { reportItems } from '../report.js';
import { Directory } from '../targets/directory.js';
import { holdsValue, resolveAll, resolveEvery } from '../targets/resolve.js';

export async function get(
  context: Context,
  alias: string,
  targets: string[],
  { value: isBare, all }: { value?: boolean; all?: boolean },
): Promise<void> {
  const { signal } = context;
  const device = await context.device(alias);
  const directory = new Directory(await device.database({ signal }));
  const ids = all
    ? targets.flatMap((target) => resolveEvery(directory, target, 'pr')).map((it) => it.remote)
    : resolveAll(directory, targets, holdsValue);
  await reportItems(context, directory, await device.read(ids, { signal }), isBare);
}
