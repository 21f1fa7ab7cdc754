// One run of ffmpeg. It ends with its signal, and with this process however that ends.
import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { CameraError } from '../error.js';
import { type Description, parseDescription } from './description.js';

const LARGEST_OUTPUT = 16 << 20;
const MOST_INPUT_LINES = 1000;
const LONGEST_COMPLAINT = 300;
const HAS_GROUPS = process.platform !== 'win32';
/** Is told a process group, and kills it if its input closes before a second line comes. */
const GUARD = 'read -r group && ! read -r over && kill -s KILL -- "-$group"';
const LOG_LINE = /^(?:\[[^\]]* @ [^\]]*\] )*\[(\w+)\] (.*)$/s;

export interface Run {
  readonly program: string;
  readonly args: readonly string[];
  readonly signal: AbortSignal;
  /** Every word of ffmpeg's goes through this. */
  readonly mask: (text: string) => string;
  readonly input?: Uint8Array | Readable;
  /** Takes the standard output as it comes. */
  readonly onOutput?: (chunk: Buffer) => void;
  /** Not called for a source without video, which fails the run. */
  readonly onDescription?: (description: Description) => void;
}

const closing = (child: ChildProcess): Promise<unknown> =>
  new Promise((resolve) => child.on('close', resolve));

/** ffmpeg does not notice that its parent is gone while it waits on a silent source. */
function startGuard(): { watch(pid: number): void; dismiss(): Promise<unknown> } | undefined {
  if (!HAS_GROUPS) return undefined;
  const guard = spawn('/bin/sh', ['-c', GUARD], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const closed = closing(guard);
  // Without a shell, ffmpeg is still ended in every orderly way.
  guard.on('error', () => {}).stdin?.on('error', () => {});
  return {
    watch: (pid) => guard.stdin?.write(`${pid}\n`),
    dismiss() {
      guard.stdin?.end('\n\n');
      return closed;
    },
  };
}

/** Picks the input's description and the last errors out of ffmpeg's log. */
class Log {
  readonly #run: Run;
  #complaints: string[] = [];
  #input: string[] | undefined;
  #lacksVideo = false;

  constructor(run: Run) {
    this.#run = run;
  }

  get complaint(): string {
    return this.#lacksVideo ? 'the source has no video' : this.#complaints.join('; ');
  }

  read(line: string): void {
    const [, level = 'error', text = line] = LOG_LINE.exec(line) ?? [];
    if (level === 'info' && text.startsWith('Input #0')) this.#input = [text];
    else if (level === 'info' && /^(Stream mapping|Output #)/.test(text)) this.finish();
    else if (level === 'info' && this.#input && this.#input.length < MOST_INPUT_LINES)
      this.#input.push(text);
    else if (/^(error|fatal|panic)$/.test(level) && /^\S/.test(text)) {
      const complaint = this.#run.mask(text).trim().slice(0, LONGEST_COMPLAINT);
      this.#complaints = [...new Set([...this.#complaints, complaint])].slice(-2);
    }
  }

  finish(): void {
    const lines = this.#input;
    this.#input = undefined;
    if (!lines || !this.#run.onDescription) return;
    const description = parseDescription(lines);
    if (description.hasVideo) this.#run.onDescription(description);
    else this.#lacksVideo = true;
  }
}

function notStarted(program: string, error: unknown): CameraError {
  // The error itself lists the arguments, and so any password.
  const { code } = error as NodeJS.ErrnoException;
  const cause = code === 'ENOENT' ? 'was not found' : `cannot be run (${code})`;
  return new CameraError('FFMPEG_MISSING', `the program ${JSON.stringify(program)} ${cause}`);
}

async function supervise(child: ChildProcess, run: Run): Promise<Buffer> {
  const log = new Log(run);
  const output: Buffer[] = [];
  let size = 0;
  let failure: CameraError | undefined;
  const kill = (): void => {
    try {
      // The whole group, since the program may be a script that starts ffmpeg.
      if (child.pid) process.kill(HAS_GROUPS ? -child.pid : child.pid, 'SIGKILL');
    } catch {}
  };
  child.on('error', (error) => {
    failure = notStarted(run.program, error);
  });
  const stdin = child.stdin?.on('error', () => {});
  if (stdin && run.input instanceof Readable) run.input.pipe(stdin);
  else stdin?.end(run.input);
  child.stdout?.on('data', (chunk: Buffer) => {
    if (run.onOutput) return run.onOutput(chunk);
    size += chunk.length;
    if (size <= LARGEST_OUTPUT) return void output.push(chunk);
    failure = new CameraError('SOURCE_FAILED', `the picture is over ${LARGEST_OUTPUT >> 20} MiB`);
    kill();
  });
  if (child.stderr) createInterface(child.stderr).on('line', (line) => log.read(line));
  run.signal.addEventListener('abort', kill);
  await closing(child);
  run.signal.removeEventListener('abort', kill);
  // One that was cut off may have told only half.
  if (!child.signalCode) log.finish();
  run.signal.throwIfAborted();
  if (failure) throw failure;
  if (child.exitCode === 0) return Buffer.concat(output);
  const reason = child.signalCode
    ? `ffmpeg was ended by ${child.signalCode}`
    : `ffmpeg: ${log.complaint || `it ended with status ${child.exitCode}`}`;
  throw new CameraError('SOURCE_FAILED', reason);
}

/** Gives the standard output. It settles only once the process is gone. */
export async function runFfmpeg(run: Run): Promise<Buffer> {
  run.signal.throwIfAborted();
  const common = ['-hide_banner', '-nostdin', '-nostats', '-loglevel', 'repeat+level+info'];
  const guard = startGuard();
  try {
    const child = spawn(run.program, [...common, ...run.args], {
      detached: HAS_GROUPS,
      windowsHide: true,
      env: { ...process.env, AV_LOG_FORCE_NOCOLOR: '1' },
    });
    if (child.pid) guard?.watch(child.pid);
    return await supervise(child, run);
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? notStarted(run.program, error) : error;
  } finally {
    await guard?.dismiss();
  }
}
