import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Logger } from '@hapstack/accessory-model';
import { messageOf } from '@hapstack/util';
import { HAS_GROUPS, type ProcessGroups } from '../../processes/process-groups.js';
import { LARGEST_BACKLOG, LARGEST_MESSAGE, LONGEST_LOG_LINE } from './limits.js';
import { readLines } from './lines.js';
import { type FromPlugin, parseMessage, type ToPlugin } from './messages.js';
import type { PluginConfig } from './schema.js';
import { Vitals } from './vitals.js';

/** Once built, this file is part of a chunk at the top of `dist/`. */
const PROGRAM = './sources/plugin/child/main.js';
const STOP_GRACE = 2000;
/** Something that the plugin started may hold its output open after it has gone. */
const OUTPUT_GRACE = 250;
/** How V8 begins its long report of a full heap. */
const HEAP_REPORT = /^<--- Last few GCs --->|^FATAL ERROR: .*heap/;

export interface ProcessOptions {
  readonly groups: ProcessGroups;
  /** For what the plugin prints and logs. */
  readonly output: Logger;
  /** If this throws, the plugin has failed. */
  hear(message: FromPlugin): void;
}

/** One run of a plugin, in a process group of its own, where a terminal's Ctrl-C does not reach. */
export class PluginProcess {
  /** Gives the reason as soon as the run is over. `end` is still to be called then. */
  readonly failed: Promise<string>;
  readonly #options: ProcessOptions;
  readonly #child: ChildProcess;
  readonly #toPlugin: Writable | undefined;
  readonly #vitals: Vitals;
  readonly #gone: Promise<unknown>;
  #settle: ((reason: string) => void) | undefined;
  #muted = false;

  constructor(config: PluginConfig, options: ProcessOptions) {
    const { id, module, cwd, env, memoryLimit } = config;
    if (!existsSync(cwd)) throw new Error(`there is no folder ${cwd}`);
    const program = fileURLToPath(new URL(PROGRAM, import.meta.url));
    // The id is there for whoever reads a list of processes.
    const child = spawn(process.execPath, [`--max-old-space-size=${memoryLimit}`, program, id], {
      cwd,
      env: { ...process.env, ...env },
      // A pipe each way, since a write that fails destroys its stream with all that is unread.
      stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
      detached: HAS_GROUPS,
      windowsHide: true,
    });
    if (child.pid !== undefined) options.groups.add(child.pid);
    this.#options = options;
    this.#child = child;
    // Out of file descriptors, a child has no streams.
    this.#toPlugin = child.stdio?.[4] as Writable | undefined;
    this.#vitals = new Vitals(child.pid, config, (reason) => this.#fail(reason));
    this.failed = new Promise((resolve) => {
      this.#settle = resolve;
    });
    this.#gone = this.#whenGone().then((reason) => this.#fail(reason));
    this.#listen();
    this.send({ type: 'load', module, options: config.options ?? {} });
  }

  get pid(): number | undefined {
    return this.#child.pid;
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
    const child = this.#child;
    this.#vitals.stop();
    if (this.#settle && this.send({ type: 'stop' }))
      await Promise.race([this.#gone, pause(STOP_GRACE, undefined, { ref: false })]);
    child.kill('SIGKILL');
    await this.#gone;
    const { groups } = this.#options;
    if (child.pid !== undefined && !groups.release(child.pid)) await groups.end(child.pid);
    for (const stream of child.stdio ?? []) stream?.destroy();
  }

  #fail(reason: string): void {
    this.#settle?.(reason);
    this.#settle = undefined;
  }

  /** Waits for its last words too, which may say more than its exit status. */
  #whenGone(): Promise<string> {
    return new Promise((resolve) => {
      this.#child.on('error', (error) => resolve(`could not be started: ${messageOf(error)}`));
      this.#child.on('exit', (status, signal) => {
        const finish = () => {
          clearTimeout(timer);
          resolve(signal ? `was ended by ${signal}` : `exited with status ${status}`);
        };
        const timer = setTimeout(() => setImmediate(finish), OUTPUT_GRACE);
        this.#child.on('close', finish);
      });
    });
  }

  #listen(): void {
    const { stdout, stderr, stdio } = this.#child;
    if (!this.#toPlugin || !stdout || !stderr) return;
    // A broken stream shows as an exit or as silence.
    for (const stream of stdio) stream?.on('error', () => {});
    readLines(stdio[3] as Readable, LARGEST_MESSAGE, (line) => this.#read(line));
    readLines(stdout, LONGEST_LOG_LINE, (line) => this.#options.output.info(line.trimEnd()));
    readLines(stderr, LONGEST_LOG_LINE, (line) => {
      this.#muted ||= HEAP_REPORT.test(line);
      if (this.#muted) this.#vitals.weigh(Number.POSITIVE_INFINITY);
      else this.#options.output.warn(line.trimEnd());
    });
  }

  #read(line: string): void {
    if (!this.#settle) return;
    this.#vitals.heard();
    try {
      if (line.length > LARGEST_MESSAGE) throw new Error('it is larger than 8 MiB');
      const message = parseMessage(line);
      if (message.type === 'heartbeat') this.#vitals.weigh(message.memory);
      else if (message.type === 'loaded') this.#vitals.loaded();
      else if (message.type === 'failed') this.#fail(message.reason);
      else if (message.type === 'log') this.#options.output[message.level](message.text);
      else this.#options.hear(message);
    } catch (error) {
      this.#fail(`sent what the bridge refuses: ${messageOf(error)}`);
    }
  }
}
