import { existsSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { codeOf, messageOf, type Supervised, startProcess } from '@hapstack/util';

const LARGEST_OUTPUT = 1 << 20;
const LONGEST_COMPLAINT = 200;

export interface Program {
  /** The program, then its arguments. */
  readonly words: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>> | undefined;
}

interface Running extends Pick<Supervised, 'isGone'> {
  readonly output: Readable | undefined;
  /** Why it failed, or `undefined` after status 0. */
  readonly ended: Promise<string | undefined>;
  /** Ends it, and whatever it has started. */
  stop(): Promise<void>;
}

export function start({ words: [name = '', ...args], cwd, env }: Program): Running {
  const { child, exited, isGone, stop } = startProcess(name, args, {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let complaint = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    complaint = (complaint + text).slice(-LONGEST_COMPLAINT);
  });
  const ended = exited.then(({ status, how, error }) => {
    if (error) return `${name} cannot be started: ${whyNot(error, cwd)}`;
    const said = complaint.trim().split('\n').at(-1);
    return status === 0 ? undefined : `${name} ${how}${said ? `: ${said}` : ''}`;
  });
  return { output: child.stdout?.setEncoding('utf8'), ended, isGone, stop: () => stop() };
}

function whyNot(error: unknown, cwd: string): string {
  const code = codeOf(error);
  if (code === 'EACCES') return 'it is not executable';
  if (code !== 'ENOENT') return messageOf(error);
  return existsSync(cwd) ? 'there is no such program' : `there is no folder ${cwd}`;
}

/** Gives what the program prints. What it leaves running in the background has until the deadline. */
export async function run(program: Program, timeout: number, signal: AbortSignal): Promise<string> {
  const running = start(program);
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
