// One run of ffmpeg. It ends with its signal, and with this process however that ends.
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { codeOf, onAbort, type Supervised, startProcess } from '@hapstack/util';
import { CameraError } from '../error.js';
import { LARGEST_FRAME } from '../formats/frame.js';

const COMMON = ['-hide_banner', '-nostdin', '-nostats', '-loglevel', 'repeat+level+info'];
const LONGEST_COMPLAINT = 300;
const LOG_LINE = /^(?:\[[^\]]* @ [^\]]*\] )*\[(\w+)\] (.*)$/s;

export interface Ffmpeg {
  readonly program: string;
  /** Hides the secrets in what ffmpeg prints. */
  readonly mask: (text: string) => string;
}

/** A listener that throws ends the run, with that error. */
export interface Run extends Ffmpeg {
  readonly args: readonly string[];
  readonly signal: AbortSignal;
  readonly env?: Readonly<Record<string, string>>;
  readonly input?: Uint8Array | Readable;
  /** Takes the standard output as it comes. */
  readonly onOutput?: (chunk: Buffer) => void;
  /** Takes what is written to `pipe:3`. */
  readonly onSecondOutput?: (chunk: Buffer) => void;
  /** Takes each line of the log that is no error. */
  readonly onInfo?: (line: string) => void;
}

/** Splits at spaces, so a user's text never goes through here. */
export const words = (...texts: string[]): string[] =>
  texts.flatMap((text) => text.split(' ')).filter(Boolean);

function notStarted(program: string, error: unknown): CameraError {
  const code = codeOf(error);
  const cause = code === 'ENOENT' ? 'was not found' : `cannot be run (${code})`;
  return new CameraError('FFMPEG_MISSING', `the program ${JSON.stringify(program)} ${cause}`);
}

function start({ program, args, env, onSecondOutput }: Run): Supervised {
  try {
    return startProcess(program, [...COMMON, ...args], {
      env: { ...env, AV_LOG_FORCE_NOCOLOR: '1' },
      stdio: Array(onSecondOutput ? 4 : 3).fill('pipe'),
    });
  } catch (error) {
    throw notStarted(program, error);
  }
}

/** Gives the standard output, unless `onOutput` takes it. It settles only once the process is gone. */
export async function runFfmpeg(run: Run): Promise<Buffer> {
  run.signal.throwIfAborted();
  const { child, exited, stop } = start(run);
  const output: Buffer[] = [];
  const complaints = new Set<string>();
  let size = 0;
  let failure: unknown;

  const end = (reason: unknown): void => {
    failure ??= reason;
    void stop(0);
  };
  const guarded =
    <T>(listener: ((item: T) => void) | undefined) =>
    (item: T) => {
      try {
        if (!failure) listener?.(item);
      } catch (error) {
        end(error);
      }
    };
  const collect = (chunk: Buffer): void => {
    size += chunk.length;
    output.push(chunk);
    if (size > LARGEST_FRAME) throw new CameraError('SOURCE_FAILED', 'the picture is too large');
  };
  const readLog = (line: string): void => {
    const [, level = 'error', text = line] = LOG_LINE.exec(line) ?? [];
    if (!/^(error|fatal|panic)$/.test(level)) run.onInfo?.(text);
    else if (/^\S/.test(text)) complaints.add(run.mask(text).trim().slice(0, LONGEST_COMPLAINT));
    // The first names the cause, and the last what came of it.
    if (complaints.size > 2) complaints.delete([...complaints][1] ?? '');
  };

  if (run.input instanceof Readable && child.stdin) run.input.on('error', end).pipe(child.stdin);
  else child.stdin?.end(run.input);
  child.stdout?.on('data', guarded(run.onOutput ?? collect));
  child.stdio?.[3]?.on('data', guarded(run.onSecondOutput));
  if (child.stderr) createInterface(child.stderr).on('line', guarded(readLog));
  const unlink = onAbort(run.signal, () => end(run.signal.reason));
  const { status, how, error } = await exited;
  unlink();
  await stop(0);

  if (failure) throw failure;
  if (error) throw notStarted(run.program, error);
  if (status === 0) return Buffer.concat(output);
  const said = status === null ? '' : [...complaints].join('; ');
  throw new CameraError('SOURCE_FAILED', said ? `ffmpeg: ${said}` : `ffmpeg ${how}`);
}
