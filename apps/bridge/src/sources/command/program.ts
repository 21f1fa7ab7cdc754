import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { codeOf, messageOf } from '@hapstack/util';
import { HAS_GROUPS, type ProcessGroups } from '../../processes/process-groups.js';

const LARGEST_OUTPUT = 1 << 20;
const LONGEST_COMPLAINT = 200;
/** Something that the program started may hold its output open after it has gone. */
const OUTPUT_GRACE = 250;

export interface Program {
  /** The program, then its arguments. */
  readonly words: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>> | undefined;
}

export interface Running {
  readonly output: Readable | undefined;
  /** Why it failed, or `undefined` after status 0. */
  readonly ended: Promise<string | undefined>;
  /** Whether it has gone, and has left no process behind. */
  isGone(): boolean;
  /** Ends it, and whatever it has started. */
  stop(): Promise<void>;
}

export function start({ words, cwd, env }: Program, groups: ProcessGroups): Running {
  const [name = '', ...rest] = words;
  const child = spawn(name, rest, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: HAS_GROUPS,
    windowsHide: true,
  });
  const { pid } = child;
  // Out of file descriptors, a child has no streams.
  const [output, errors] = [child.stdout, child.stderr].map((stream) =>
    stream?.setEncoding('utf8'),
  );
  let isGone = pid === undefined;
  let complaint = '';
  if (pid !== undefined) groups.add(pid);
  errors?.on('data', (text: string) => {
    complaint = (complaint + text).slice(-LONGEST_COMPLAINT);
  });
  const ended = new Promise<string | undefined>((resolve) => {
    child.on('error', (error) => resolve(`${name} cannot be started: ${whyNot(error, cwd)}`));
    child.on('exit', (status, signal) => {
      isGone = pid === undefined || groups.release(pid);
      const finish = () => {
        clearTimeout(timer);
        const how = signal ? `was ended by ${signal}` : `exited with status ${status}`;
        const said = complaint.trim().split('\n').at(-1);
        resolve(status === 0 ? undefined : `${name} ${how}${said ? `: ${said}` : ''}`);
      };
      const timer = setTimeout(() => setImmediate(finish), OUTPUT_GRACE);
      child.on('close', finish);
    });
  });
  const stop = async () => {
    if (pid !== undefined && !isGone) await groups.end(pid);
    output?.destroy();
    errors?.destroy();
  };
  return { output, ended, isGone: () => isGone, stop };
}

function whyNot(error: unknown, cwd: string): string {
  const code = codeOf(error);
  if (code === 'EACCES') return 'it is not executable';
  if (code !== 'ENOENT') return messageOf(error);
  return existsSync(cwd) ? 'there is no such program' : `there is no folder ${cwd}`;
}

/** Gives what the program prints. What it leaves running in the background has until the deadline. */
export async function run(
  program: Program,
  groups: ProcessGroups,
  timeout: number,
  signal: AbortSignal,
): Promise<string> {
  const running = start(program, groups);
  let interrupt = (_: string) => {};
  const interrupted = new Promise<string>((resolve) => {
    interrupt = (reason) => resolve(`${program.words[0]} ${reason}`);
  });
  const cancel = () => interrupt('was stopped');
  const timer = setTimeout(() => interrupt(`did not finish within ${timeout} ms`), timeout).unref();
  signal.addEventListener('abort', cancel);
  const stopped = interrupted.then(async () => {
    clearTimeout(timer);
    signal.removeEventListener('abort', cancel);
    await running.stop();
  });
  let printed = '';
  running.output?.on('data', (text: string) => {
    if (printed.length + text.length <= LARGEST_OUTPUT) printed += text;
    else interrupt(`printed more than ${LARGEST_OUTPUT} characters`);
  });
  const failure = await Promise.race([interrupted, running.ended]);
  if (failure === undefined && !running.isGone()) return printed;
  cancel();
  await stopped;
  if (failure !== undefined) throw new Error(failure);
  return printed;
}
