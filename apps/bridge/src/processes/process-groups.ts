// Each program leads a process group of its own, so that what it starts can be ended with it.
import { type ChildProcess, spawn } from 'node:child_process';
import { setTimeout as pause } from 'node:timers/promises';

const GRACE = 500;
const CHECK_INTERVAL = 20;

/** Windows has no process groups: only the program itself is ended there. */
export const HAS_GROUPS: boolean = process.platform !== 'win32';

/** Is told of the groups at each change, and kills the last ones when its input closes. */
const REAPER = 'while read -r line; do last=$line; done; [ -z "$last" ] || kill -s KILL -- $last';

/** The groups that are running. None outlives the bridge, even one that is killed outright. */
export class ProcessGroups {
  /** For each leader, the group's ending once that has begun. */
  readonly #groups = new Map<number, Promise<void> | undefined>();
  readonly #reaper: ChildProcess | undefined;

  constructor() {
    if (!HAS_GROUPS) return;
    this.#reaper = spawn('/bin/sh', ['-c', REAPER], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    // Without it, groups are still ended in every orderly way.
    this.#reaper.on('error', () => {}).stdin?.on('error', () => {});
  }

  add(leader: number): void {
    this.#groups.set(leader, undefined);
    this.#tellReaper();
  }

  /** Forgets a group that has no process left, since its number may be used again. Says if it did. */
  release(leader: number): boolean {
    if (signalGroup(leader, 0)) return false;
    this.#forget(leader);
    return true;
  }

  /** Asks the group to end, and kills what is left of it after a moment. */
  async end(leader: number): Promise<void> {
    if (!this.#groups.has(leader)) return;
    const ending = this.#groups.get(leader) ?? this.#terminate(leader);
    this.#groups.set(leader, ending);
    await ending;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#groups.keys()].map((leader) => this.end(leader)));
    const reaper = this.#reaper;
    if (reaper?.pid === undefined || reaper.exitCode !== null || reaper.signalCode) return;
    await new Promise((resolve) => reaper.once('exit', resolve).stdin?.end());
  }

  async #terminate(leader: number): Promise<void> {
    const deadline = performance.now() + GRACE;
    signalGroup(leader, 'SIGTERM');
    do await pause(CHECK_INTERVAL);
    while (signalGroup(leader, 0) && performance.now() < deadline);
    signalGroup(leader, 'SIGKILL');
    this.#forget(leader);
  }

  #forget(leader: number): void {
    if (this.#groups.delete(leader)) this.#tellReaper();
  }

  #tellReaper(): void {
    const groups = [...this.#groups.keys()].map((leader) => `-${leader}`);
    this.#reaper?.stdin?.write(`${groups.join(' ')}\n`);
  }
}

/** Says whether any process was there to get it. */
function signalGroup(leader: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(HAS_GROUPS ? -leader : leader, signal);
  } catch {
    return false;
  }
}
