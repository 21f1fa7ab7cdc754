import type { Change, Database, Device } from '@hapstack/controller';
import { Backoff, codeOf, pause } from '@hapstack/util';
import type { Context } from '../context.js';
import { dim } from '../output/printer.js';
import { namesOf, reportOutages } from '../report.js';
import { Directory } from '../targets/directory.js';
import { can, resolveAll } from '../targets/resolve.js';
import { showValue } from '../values/show.js';

const AWAY = ['UNREACHABLE', 'TIMEOUT', 'DEVICE_NOT_FOUND', 'WRONG_DEVICE'];

export async function watch(
  context: Context,
  alias: string,
  targets: string[],
  { initial, count = Infinity }: { initial?: boolean; count?: number },
): Promise<void> {
  const { signal } = context;
  const device = await context.device(alias);
  reportOutages(context, device);
  let directory = new Directory(await currentOrCached(device, signal));
  device.onDatabase((database) => {
    directory = new Directory(database);
  });

  const named = resolveAll(directory, targets, (it) => can(it, 'ev'));
  const changes = device.watch({
    characteristics: targets.length > 0 ? named : undefined,
    initial,
    signal,
    onSubscribed: () => context.err.line(dim(`Watching ${device.alias}. Ctrl-C stops.`)),
  });
  let left = count;
  for await (const change of changes) {
    await print(context, directory, change);
    if (--left === 0) break;
  }
}

/** A device that is away at the start is waited for, like one that goes away later. */
export async function currentOrCached(device: Device, signal: AbortSignal): Promise<Database> {
  for (const backoff = new Backoff({ first: 1000, longest: 30_000 }); ; ) {
    try {
      return await device.database({ signal });
    } catch (error) {
      if (!AWAY.includes(codeOf(error) ?? '')) throw error;
      const cached = await device.cachedDatabase();
      if (cached) return cached;
      await pause(backoff.next(), signal);
    }
  }
}

function print(context: Context, directory: Directory, change: Change): Promise<void> {
  const target = directory.label(change);
  const { aid, iid, value, characteristic } = change;
  const time = new Date();
  return context.result(
    { aid, iid, value, ...namesOf(directory, change, value), time: time.toISOString() },
    () => [
      [
        dim(time.toTimeString().slice(0, 8)),
        `  ${target}  `,
        showValue(value, characteristic.description),
      ],
    ],
  );
}
