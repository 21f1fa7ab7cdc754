import type { Context } from '../context.js';
import { UsageError } from '../failure.js';
import { type Item, reportItems } from '../report.js';
import { Directory } from '../targets/directory.js';
import { resolveWritable } from '../targets/resolve.js';
import { parseBytes } from '../values/bytes.js';
import { parseValue } from '../values/parse.js';

export async function set(
  context: Context,
  alias: string,
  words: readonly string[],
  options: { timed?: boolean; authData?: string },
): Promise<void> {
  const { signal } = context;
  const pairs = targetsAndValues(words);
  const authData = options.authData === undefined ? undefined : parseBytes(options.authData);
  const device = await context.device(alias);
  const directory = new Directory(await device.database({ signal }));

  // Everything is checked before anything is written.
  const writes = pairs.map(([target, text]) => {
    const entry = resolveWritable(directory, target);
    const label = directory.target(entry);
    const { value, note } = parseValue(text, entry.remote, label);
    if (note) context.logger.warn(note);
    return { characteristic: entry.remote, value, authData };
  });
  if (new Set(writes.map(({ characteristic }) => characteristic)).size < writes.length) {
    throw new UsageError('a characteristic is given twice');
  }

  const results = await device.write(writes, { timed: options.timed, signal });
  const items = results.map((result, index): Item => {
    return { ...result, value: result.value ?? writes[index]?.value };
  });
  await reportItems(context, directory, items);
}

function targetsAndValues([target, value, ...rest]: readonly string[]): [string, string][] {
  if (target === undefined) return [];
  if (value !== undefined) return [[target, value], ...targetsAndValues(rest)];
  throw new UsageError(`"${target}" has no value to go with it`, [
    'Put quotes around a name or a value that has spaces.',
  ]);
}
