// Starts every child process. Each leads a process group of its own, so that what it starts can be
// ended with it, and none outlives this process, even when that is killed outright.
import type { ChildProcess, SpawnOptions } from 'node:child_process';
import { pause } from './deadline.js';

/** Windows has no process groups: only the program itself is ended there. */
const HAS_GROUPS = process.platform !== 'win32';
const STOP_GRACE = 500;
const CHECK_INTERVAL = 20;
/** Something that the program started may hold its output open after it has gone. */
const OUTPUT_GRACE = 250;
/** A shell that reads the list of groups at each change, and kills the last when its input closes. */
const REAPER = 'while read -r line; do last=$line; done; [ -z "$last" ] || kill -s KILL -- $last';

export interface ProcessOptions extends Pick<SpawnOptions, 'cwd' | 'stdio'> {
  /** Added to our own environment. */
  readonly env?: Readonly<Record<string, string>> | undefined;
}

export interface Exit {
  /** `null` where it was ended by a signal, or never started. */
  readonly status: number | null;
  /** Such as `exited with status 3`. */
  readonly how: string;
  /** Why it could not be started. */
  readonly error?: Error;
}

export interface Supervised {
  /** Out of file descriptors, it has no streams. */
  readonly child: ChildProcess;
  /** Resolves once the program has gone and its last output has been read. It never rejects. */
  readonly exited: Promise<Exit>;
  /** Whether the program and all that it started have gone. */
  isGone(): boolean;
  /** Asks the whole group to end, and kills what is left of it after `grace` milliseconds. */
  stop(grace?: number): Promise<void>;
}

/** The leaders of the groups that are running. The reaper runs while there are any. */
const leaders = new Set<number>();
let reaper: ChildProcess | undefined;

export function startProcess(
  program: string,
  args: readonly string[],
  { env, ...options }: ProcessOptions = {},
): Supervised {
  const child = spawn(program, args, { ...options, env: { ...process.env, ...env } });
  const group = new Group(child.pid);
  // A broken pipe shows as an exit or as silence.
  for (const stream of child.stdio ?? []) stream?.on('error', () => {});
  child.on('exit', () => group.isGone());
  const exited = exitOf(child);
  const stop = async (grace = STOP_GRACE) => {
    await group.end(grace);
    await exited;
    for (const stream of child.stdio ?? []) stream?.destroy();
  };
  return { child, exited, isGone: () => group.isGone(), stop };
}

class Group {
  /** Dropped once no process is left, since the number may be used again. */
  #leader: number | undefined;

  constructor(leader: number | undefined) {
    this.#leader = leader;
    if (leader === undefined) return;
    leaders.add(leader);
    tellReaper();
  }

  isGone(): boolean {
    if (!this.#signal(0)) this.#forget();
    return this.#leader === undefined;
  }

  async end(grace: number): Promise<void> {
    const deadline = performance.now() + grace;
    if (grace > 0) this.#signal('SIGTERM');
    while (!this.isGone() && performance.now() < deadline) await pause(CHECK_INTERVAL);
    this.#signal('SIGKILL');
    this.#forget();
  }

  #forget(): void {
    if (this.#leader !== undefined && leaders.delete(this.#leader)) tellReaper();
    this.#leader = undefined;
  }

  /** Says whether any process was there to get it. */
  #signal(signal: NodeJS.Signals | 0): boolean {
    if (this.#leader === undefined) return false;
    try {
      return process.kill(HAS_GROUPS ? -this.#leader : this.#leader, signal);
    } catch {
      return false;
    }
  }
}

function exitOf(child: ChildProcess): Promise<Exit> {
  return new Promise((resolve) => {
    child.on('error', (error) => resolve({ status: null, how: 'could not be started', error }));
    child.on('exit', (status, signal) => {
      const how = signal ? `was ended by ${signal}` : `exited with status ${status}`;
      const finish = () => {
        clearTimeout(timer);
        resolve({ status, how });
      };
      const timer = setTimeout(() => setImmediate(finish), OUTPUT_GRACE);
      child.on('close', finish);
    });
  });
}

function tellReaper(): void {
  if (!HAS_GROUPS) return;
  if (!reaper) {
    reaper = spawn('/bin/sh', ['-c', REAPER], { stdio: ['pipe', 'ignore', 'ignore'] });
    // Without a shell, groups are still ended in every orderly way.
    reaper.on('error', () => {}).stdin?.on('error', () => {});
  }
  reaper.stdin?.write(`${[...leaders].map((leader) => `-${leader}`).join(' ')}\n`);
  if (leaders.size > 0) return;
  reaper.stdin?.end();
  reaper = undefined;
}

function spawn(program: string, args: readonly string[], options: SpawnOptions): ChildProcess {
  // Loaded at first use, since most programs start no process.
  return process
    .getBuiltinModule('node:child_process')
    .spawn(program, args, { ...options, detached: HAS_GROUPS, windowsHide: true });
}
