import type { Context } from '../context.js';
import { reportItems } from '../report.js';
import { Directory } from '../targets/directory.js';
import { holdsValue, resolveAll } from '../targets/resolve.js';

export async function get(context: Context, alias: string, targets: string[]): Promise<void> {
  const { signal } = context;
  const device = await context.device(alias);
  const directory = new Directory(await device.database({ signal }));
  const ids = resolveAll(directory, targets, holdsValue);
  await reportItems(context, directory, await device.read(ids, { signal }));
}
