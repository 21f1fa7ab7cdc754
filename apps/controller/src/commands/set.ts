import { Status, StatusError, type WireValue } from '@hapstack/accessory-model/link';
import type { Device, RemoteCharacteristic } from '@hapstack/controller';
import { describeFailedItem } from '../advice.js';
import type { Context } from '../context.js';
import { UsageError } from '../failure.js';
import { type Item, reportItems } from '../report.js';
import { Directory } from '../targets/directory.js';
import { resolveEvery, resolveWritable } from '../targets/resolve.js';
import { parseBytes } from '../values/bytes.js';
import { parseValue } from '../values/parse.js';
import { type Relative, stepping, toggling } from '../values/relative.js';
import { showValue } from '../values/show.js';

interface SetOptions {
  readonly timed?: boolean;
  readonly authData?: string;
  readonly by?: string;
  readonly all?: boolean;
}

interface PlannedWrite {
  readonly characteristic: RemoteCharacteristic;
  readonly value: WireValue | Relative;
}

export async function set(
  context: Context,
  alias: string,
  words: readonly string[],
  { by, all, ...options }: SetOptions,
): Promise<void> {
  const { signal } = context;
  const pairs =
    by === undefined ? targetsAndValues(words) : words.map((word) => [word, by] as const);
  const authData = options.authData === undefined ? undefined : parseBytes(options.authData);
  const device = await context.device(alias);
  const directory = new Directory(await device.database({ signal }));

  // Everything is checked before anything is written.
  const wishes = pairs.flatMap(([target, text]) => {
    const entries = all
      ? resolveEvery(directory, target, 'pw')
      : [resolveWritable(directory, target)];
    return entries.map((entry): PlannedWrite => {
      const [characteristic, label] = [entry.remote, directory.target(entry)];
      const relative = (by === undefined ? toggling : stepping)(text, characteristic, label);
      return {
        characteristic,
        value: relative ?? typedValue(context, text, characteristic, label),
      };
    });
  });
  if (new Set(wishes.map(({ characteristic }) => characteristic)).size < wishes.length) {
    throw new UsageError('a characteristic is given twice');
  }

  const writes = (await withCurrentValues(context, device, directory, wishes)).map((write) => {
    return { ...write, authData };
  });
  const results = await device.write(writes, { timed: options.timed, signal });
  const items = results.map((result, index): Item => {
    return { ...result, value: result.value ?? writes[index]?.value };
  });
  await reportItems(context, directory, items);
}

function typedValue(
  { logger }: Context,
  text: string,
  characteristic: RemoteCharacteristic,
  label: string,
): WireValue {
  const { value, note } = parseValue(text, characteristic, label);
  if (note) logger.warn(note);
  if (typeof value === 'number' && text.trim().startsWith('+')) {
    const shown = showValue(value, characteristic.description);
    logger.warn(
      `${text} sets ${label} to ${shown}. To add to it, use --by ${text.trim().slice(1)}.`,
    );
  }
  return value;
}

/** Reads what the relative values depend on, in one request. */
async function withCurrentValues(
  { signal }: Context,
  device: Device,
  directory: Directory,
  wishes: readonly PlannedWrite[],
): Promise<{ characteristic: RemoteCharacteristic; value: WireValue }[]> {
  const asked = wishes.flatMap((it) => (typeof it.value === 'function' ? it.characteristic : []));
  const results = asked.length > 0 ? await device.read(asked, { signal }) : [];
  return wishes.map(({ characteristic, value }) => {
    if (typeof value !== 'function') return { characteristic, value };
    const result = results[asked.indexOf(characteristic)];
    if (result?.value !== undefined && result.value !== null)
      return { characteristic, value: value(result.value) };
    const why = result?.status ? describeFailedItem(result) : 'it has none';
    const message = `cannot tell the value of ${directory.label(characteristic)}: ${why}`;
    throw new StatusError(result?.status || Status.InvalidValue, message);
  });
}

function targetsAndValues([target, value, ...rest]: readonly string[]): [string, string][] {
  if (target === undefined) return [];
  if (value !== undefined) return [[target, value], ...targetsAndValues(rest)];
  throw new UsageError(`"${target}" has no value to go with it`, [
    'Put quotes around a name or a value that has spaces.',
  ]);
}
