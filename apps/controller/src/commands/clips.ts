import { existsSync } from 'node:fs';
import { access, constants, mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Hub, openHub } from '@hapstack/camera/controller';
import { messageOf } from '@hapstack/util';
import type { Context } from '../context.js';
import { fileFailure } from '../failure.js';
import { describeFile, saveStream, stampedName } from '../output/file.js';
import { dim } from '../output/printer.js';
import { reportOutages } from '../report.js';
import { chooseCamera } from '../targets/camera.js';

interface ClipsOptions {
  readonly output: string;
  readonly size?: { readonly width: number; readonly height: number };
  readonly sound?: boolean;
  readonly turnOn?: boolean;
  /** In milliseconds. */
  readonly after?: number;
  readonly count?: number;
}

export async function clips(
  context: Context,
  alias: string,
  accessory: string | undefined,
  options: ClipsOptions,
): Promise<void> {
  const { signal } = context;
  const { output: folder, after, count = Infinity } = options;
  const device = await context.device(alias);
  const database = await device.database({ signal });
  const aid = chooseCamera(database, accessory, 'recording');
  const name = database.accessories.find((one) => one.aid === aid)?.name ?? device.alias;
  await prepareFolder(folder);
  const hub = await openHub(device, { aid, signal });
  await prepareRecording(context, hub, options);
  reportOutages(context, device);

  const onSubscribed = () =>
    context.err.line(dim(`Saving a clip for each motion into ${folder}. Ctrl-C stops.`));
  let left = count;
  for await (const clip of hub.clips({ after, onSubscribed, signal })) {
    const time = new Date();
    const file = await freeName(folder, stampedName(name, 'mp4'));
    const { bytes, failure } = await saveClip(file, clip);
    if (failure && !signal.aborted) {
      context.logger.warn(failure);
      // A camera forgets the selection when its offer changes.
      await selectIfNeeded(hub, options, signal).catch(() => {});
    }
    if (bytes === 0) continue;
    await context.result({ file, aid, bytes, time: time.toISOString() }, () => [
      `Saved ${describeFile(file, bytes)}.`,
    ]);
    if (--left === 0) break;
  }
}

async function prepareFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw fileFailure(`write into ${folder}`, error);
  }
}

/** A camera that someone has turned off is turned on only with `--turn-on`. */
async function prepareRecording(context: Context, hub: Hub, options: ClipsOptions): Promise<void> {
  const { signal } = context;
  const { size, sound, turnOn } = options;
  if (size) await hub.select({ ...size, signal });
  else await selectIfNeeded(hub, options, signal);
  if (sound !== undefined) await hub.setSound(sound, { signal });
  const mode = await hub.mode({ signal });
  if (mode === 'record') return;
  if (mode === 'stream' || turnOn) return hub.setMode('record', { signal });
  const state = mode === 'off' ? 'turned off' : 'set only to detect activity';
  context.logger.warn(
    `the camera is ${state}, so it gives no clips for now. Add --turn-on to change that`,
  );
}

async function selectIfNeeded(
  hub: Hub,
  { size }: ClipsOptions,
  signal: AbortSignal,
): Promise<void> {
  if (!(await hub.hasSelection({ signal }))) await hub.select({ ...size, signal });
}

async function freeName(folder: string, name: string): Promise<string> {
  for (let number = 1; ; number++) {
    const file = join(folder, number === 1 ? name : name.replace(/\.mp4$/, `-${number}.mp4`));
    if (!existsSync(file)) return file;
  }
}

/** A clip gets its name once it is over. One that was cut short is kept if it has any video. */
async function saveClip(
  file: string,
  clip: AsyncIterable<Uint8Array>,
): Promise<{ bytes: number; failure?: string }> {
  let failure: string | undefined;
  let segments = 0;
  async function* segmentsUntilFailure(): AsyncGenerator<Uint8Array> {
    try {
      for await (const segment of clip) {
        segments++;
        yield segment;
      }
    } catch (error) {
      failure = messageOf(error);
    }
  }
  const draft = `${file}.part`;
  const bytes = await saveStream(draft, segmentsUntilFailure());
  await (segments > 1 ? rename(draft, file) : rm(draft, { force: true }));
  return { bytes: segments > 1 ? bytes : 0, failure };
}
