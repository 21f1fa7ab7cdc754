import type { Id } from '@hapstack/accessory-model/link';
import type { Database } from '@hapstack/controller';
import type { Context } from '../context.js';
import { CommandError, choices, UsageError } from '../failure.js';
import { save } from '../output/file.js';
import { shellWord } from '../output/printable.js';
import { slug } from '../spelling.js';
import { Directory } from '../targets/directory.js';
import { resolveAccessory } from '../targets/resolve.js';

interface SnapshotOptions {
  readonly size?: { readonly width: number; readonly height: number };
  readonly output?: string;
}

export async function snapshot(
  context: Context,
  alias: string,
  accessory: string | undefined,
  { size, output }: SnapshotOptions,
): Promise<void> {
  const { signal, stdout } = context.terminal;
  const takesPicture = !stdout.isTTY && !context.options.json;
  if (output === '-' && !takesPicture) {
    throw new UsageError('a picture can go neither to a terminal nor into JSON: name a file');
  }
  const device = await context.device(alias);
  const aid = chooseCamera(await device.database({ signal }), accessory);
  const jpeg = await device.snapshot({ aid, ...size, signal });
  if (takesPicture && (output ?? '-') === '-') {
    stdout.write(jpeg);
    return;
  }
  const stamp = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const file = output ?? `${slug(device.alias) || 'snapshot'}-${stamp}.jpg`;
  await save(file, jpeg, { replace: true });
  await context.result({ file, aid, bytes: jpeg.length }, () => [
    `Saved ${file} (${Math.ceil(jpeg.length / 1000)} kB).`,
  ]);
}

function chooseCamera(database: Database, name: string | undefined): Id {
  const directory = new Directory(database);
  if (name !== undefined) return resolveAccessory(directory, name).id;
  const streams = directory.entries.filter(({ remote }) => remote.service.type === '110');
  const [camera, ...others] = new Map(streams.map((entry) => [entry.accessory, entry])).values();
  if (!camera) throw new CommandError('NO_CAMERA', 'the device has no camera');
  if (others.length === 0) return camera.accessory.id;
  const names = [camera, ...others].map((it) => shellWord(directory.target(it, 'accessory')));
  throw new CommandError(
    'AMBIGUOUS_TARGET',
    'the device has several cameras',
    choices('Name one after the alias:', names),
  );
}
