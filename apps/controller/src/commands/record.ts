import { watchCamera } from '@hapstack/camera/controller';
import { abortable } from '@hapstack/util';
import type { Context } from '../context.js';
import { UsageError } from '../failure.js';
import { describeFile, saveStream, stampedName } from '../output/file.js';
import { dim } from '../output/printer.js';
import { chooseCamera } from '../targets/camera.js';
import type { OutputStream } from '../terminal.js';

interface RecordOptions {
  /** In milliseconds. */
  readonly seconds?: number;
  readonly size?: { readonly width: number; readonly height: number };
  readonly sound: boolean;
  readonly output?: string;
}

export async function record(
  context: Context,
  alias: string,
  accessory: string | undefined,
  { seconds: length = Infinity, size, sound, output }: RecordOptions,
): Promise<void> {
  const { signal, stdout } = context.terminal;
  const takesVideo = !stdout.isTTY && !context.options.json;
  if (output === '-' && !takesVideo) {
    throw new UsageError(
      'video can go neither to a terminal nor into JSON: name a file, or pipe it to a player',
    );
  }
  const device = await context.device(alias);
  const aid = chooseCamera(await device.database({ signal }), accessory);
  const view = await watchCamera(device, { aid, ...size, audio: sound, signal });
  const mp4 = view.mp4({ seconds: length / 1000 });
  if (takesVideo && (output ?? '-') === '-') return play(mp4, stdout, signal);

  const file = output ?? stampedName(device.alias, 'mp4');
  if (length === Infinity) context.err.line(dim(`Recording ${device.alias}. Ctrl-C stops.`));
  const bytes = await saveStream(file, mp4);
  if (bytes > 0)
    await context.result({ file, aid, bytes }, () => [`Saved ${describeFile(file, bytes)}.`]);
}

async function play(
  mp4: AsyncIterable<Uint8Array>,
  stdout: OutputStream,
  signal: AbortSignal,
): Promise<void> {
  for await (const segment of mp4) {
    // A player that has quit, or has been paused for good, must not keep Ctrl-C waiting.
    await abortable(new Promise((resolve) => stdout.write(segment, resolve)), signal);
  }
}
