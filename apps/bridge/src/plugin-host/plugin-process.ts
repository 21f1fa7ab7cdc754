import { existsSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { Logger } from '@hapstack/accessory-model';
import { endsWithin, messageOf, type Supervised, startProcess } from '@hapstack/util';
import { type FromPlugin, parseMessage } from './messages.js';
import {
  LARGEST_BACKLOG,
  LARGEST_MESSAGE,
  LONGEST_LOG_LINE,
  STOP_GRACE,
  type ToPlugin,
} from './protocol.js';
import { readLines } from './throttle.js';
import { type Limits, Watchdog } from './watchdog.js';

/** How V8 begins its long report of a full heap. */
const HEAP_REPORT = /^<--- Last few GCs --->|^FATAL ERROR: .*heap/;

/** How a plugin's process is started. */
export interface Launch extends Limits {
  readonly id: string;
  /** One of the package's `childPrograms`, as a path below `dist/`. */
  readonly program: string;
  readonly nodeFlags?: readonly string[];
  /** It may go on loading once it runs, so a hang in its first minute doubles its `hangTimeout`. */
  readonly loadsLate?: boolean;
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>> | undefined;
  /** Gives what the program is to load, anew for each run. */
  settings(): unknown;
}

export interface ProcessOptions {
  /** For what the plugin prints and logs. */
  readonly output: Logger;
  /** If this throws, the plugin has failed. */
  hear(message: FromPlugin): void;
}

/** One run of a plugin. */
export class PluginProcess {
  /** Gives the reason as soon as the run is over. `end` is still to be called then. */
  readonly failed: Promise<string>;
  readonly #options: ProcessOptions;
  readonly #process: Supervised;
  readonly #toPlugin: Writable | undefined;
  readonly #watchdog: Watchdog;
  #settle: ((reason: string) => void) | undefined;
  #muted = false;

  constructor(launch: Launch, options: ProcessOptions) {
    const { id, cwd, env, memoryLimit, nodeFlags = [] } = launch;
    const settings = launch.settings();
    if (!existsSync(cwd)) throw new Error(`there is no folder ${cwd}`);
    // Once built, this file is part of a chunk at the top of `dist/`.
    const program = fileURLToPath(new URL(launch.program, import.meta.url));
    // The id is there for whoever reads a list of processes.
    const args = [`--max-old-space-size=${memoryLimit}`, ...nodeFlags, program, id];
    this.#process = startProcess(process.execPath, args, {
      cwd,
      env,
      // A pipe each way, since a write that fails destroys its stream with all that is unread.
      stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
    });
    const { child, exited } = this.#process;
    this.#options = options;
    this.#toPlugin = child.stdio?.[4] as Writable | undefined;
    this.#watchdog = new Watchdog(child.pid, launch, (reason) => this.#fail(reason));
    this.failed = new Promise((resolve) => {
      this.#settle = resolve;
    });
    void exited.then(({ how, error }) => this.#fail(error ? `${how}: ${messageOf(error)}` : how));
    this.#listen();
    this.send({ type: 'load', settings });
  }

  get pid(): number | undefined {
    return this.#process.child.pid;
  }

  get memory(): number | undefined {
    return this.#watchdog.memory;
  }

  get hasHung(): boolean {
    return this.#watchdog.hasHung;
  }

  /** Says whether the message is on its way. */
  send(message: ToPlugin): boolean {
    const channel = this.#toPlugin;
    if (!channel?.writable || channel.writableLength > LARGEST_BACKLOG) return false;
    channel.write(`${JSON.stringify(message)}\n`);
    return true;
  }

  /** Lets a plugin that has not failed stop by itself, and leaves no process of it behind. */
  async end(): Promise<void> {
    const { child, exited, stop } = this.#process;
    this.#watchdog.stop();
    if (this.#settle && this.send({ type: 'stop' })) await endsWithin(STOP_GRACE, exited);
    child.kill('SIGKILL');
    await stop();
  }

  #fail(reason: string): void {
    this.#settle?.(reason);
    this.#settle = undefined;
  }

  #listen(): void {
    const { stdout, stderr, stdio } = this.#process.child;
    if (!this.#toPlugin || !stdout || !stderr) return;
    readLines(stdio[3] as Readable, LARGEST_MESSAGE, (line) => this.#read(line));
    readLines(stdout, LONGEST_LOG_LINE, (line) => this.#options.output.info(line.trimEnd()));
    readLines(stderr, LONGEST_LOG_LINE, (line) => {
      this.#muted ||= HEAP_REPORT.test(line);
      if (this.#muted) this.#watchdog.checkMemory(Number.POSITIVE_INFINITY);
      else this.#options.output.warn(line.trimEnd());
    });
  }

  #read(line: string): void {
    if (!this.#settle) return;
    this.#watchdog.heard();
    try {
      if (line.length > LARGEST_MESSAGE) throw new Error('it is larger than 8 MiB');
      const message = parseMessage(line);
      if (message.type === 'heartbeat') this.#watchdog.checkMemory(message.memory);
      else if (message.type === 'loaded') this.#watchdog.loaded();
      else if (message.type === 'failed') this.#fail(message.reason);
      else if (message.type === 'log') this.#options.output[message.level](message.text);
      else this.#options.hear(message);
    } catch (error) {
      this.#fail(`sent what the bridge refuses: ${messageOf(error)}`);
    }
  }
}
