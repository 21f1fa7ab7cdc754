import type { Context } from '../context.js';
import { Directory } from '../targets/directory.js';
import { can, resolveOne } from '../targets/resolve.js';
import { namedValues } from '../values/states.js';

/** Aliases from the pairings; accessories, targets and values from the cached database. */
export async function storedCandidates(
  context: Context,
  kind: string,
  command: string,
  operands: readonly string[],
): Promise<string[]> {
  if (kind === 'alias') return (await context.devices()).map(({ alias }) => alias);
  if (!['accessory', 'target', 'value'].includes(kind)) return [];
  const database = await (await context.device(operands[0] ?? '')).cachedDatabase();
  const directory = new Directory(database ?? { accessories: [] });
  const perm = command === 'set' ? 'pw' : 'pr';
  if (kind === 'value') {
    const { remote } = resolveOne(directory, operands.at(-1) ?? '', perm);
    return namedValues(remote.description).map(({ name }) => name);
  }
  if (kind === 'accessory') {
    return [...new Set(directory.entries.map((entry) => directory.target(entry, 'accessory')))];
  }
  const usable = directory.entries.filter(({ remote }) => can(remote, perm));
  return usable.map((entry) => directory.target(entry));
}
