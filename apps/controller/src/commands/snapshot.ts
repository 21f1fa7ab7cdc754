import type { Context } from '../context.js';
import { UsageError } from '../failure.js';
import { describeFile, save, stampedName } from '../output/file.js';
import { chooseCamera } from '../targets/camera.js';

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
  const file = output ?? stampedName(device.alias, 'jpg', 'snapshot');
  await save(file, jpeg, { replace: true });
  await context.result({ file, aid, bytes: jpeg.length }, () => [
    `Saved ${describeFile(file, jpeg.length)}.`,
  ]);
}
