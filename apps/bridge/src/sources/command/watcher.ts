import type { Readable } from 'node:stream';
import type { Logger } from '@hapstack/accessory-model';
import { keepRunning, messageOf } from '@hapstack/util';
import type { Binding } from '../../binding/binding.js';
import { Reachability } from '../../binding/reachability.js';
import { Payload } from '../../codec/payload.js';
import type { Attachment } from '../../source.js';
import { type Program, start } from './program.js';

const LONGEST_LINE = 64 << 10;
const LINES_PER_MILLISECOND = 10;
/** A program that was down is back once it prints a line, or has run for this long. */
const PROBATION = 1000;
const RESTARTS = { first: 250, longest: 30_000, stableAfter: 10_000 };

/** Keeps one program running, and gives each line that it prints to all who listen. */
export class Watcher {
  readonly reachability: Reachability;
  readonly #listeners = new Set<Binding>();
  readonly #stopping = new AbortController();
  readonly #running: Promise<void>;
  #lastLine: Payload | undefined;

  constructor(program: Program, logger: Logger) {
    this.reachability = new Reachability(String(program.words[0]), logger);
    this.#running = keepRunning({ ...RESTARTS, signal: this.#stopping.signal }, () =>
      this.#runOnce(program).catch((error) => this.#report(messageOf(error))),
    );
  }

  get isUnused(): boolean {
    return this.#listeners.size === 0;
  }

  add(binding: Binding, attachment: Attachment): void {
    this.#listeners.add(binding);
    this.reachability.add(attachment);
    // Not at once, so that what an earlier accessory has heard is carried over first.
    queueMicrotask(() => this.#lastLine && binding.reportEarlier(this.#lastLine));
  }

  remove(binding: Binding): void {
    this.#listeners.delete(binding);
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#running;
  }

  async #runOnce(program: Program): Promise<void> {
    const { output, ended, stop } = start(program);
    const probation = setTimeout(() => this.#report(undefined), PROBATION);
    this.#stopping.signal.addEventListener('abort', stop);
    if (output) readLines(output, (line) => this.#hear(line));
    const failure = await ended;
    clearTimeout(probation);
    output?.destroy();
    this.#stopping.signal.removeEventListener('abort', stop);
    this.#report(failure ?? `${program.words[0]} has exited`);
    await stop();
  }

  #hear(line: string): void {
    this.#lastLine = new Payload(line);
    for (const binding of this.#listeners) binding.report(this.#lastLine);
    this.#report(undefined);
  }

  #report(failure: string | undefined): void {
    if (!this.#stopping.signal.aborted) this.reachability.report(failure);
  }
}

/** Passes over empty and overlong lines, and slows a program that prints without end. */
function readLines(output: Readable, hear: (line: string) => void): void {
  let unfinished = '';
  output.on('data', (text: string) => {
    const lines = (unfinished + text).split(/\r?\n/);
    // Enough of an overlong line is kept to know it for one when it ends.
    unfinished = (lines.pop() ?? '').slice(0, LONGEST_LINE + 2);
    for (const line of lines) if (line !== '' && line.length <= LONGEST_LINE) hear(line);
    const rest = Math.floor(lines.length / LINES_PER_MILLISECOND + text.length / 4096);
    if (rest === 0) return;
    output.pause();
    setTimeout(() => output.resume(), rest).unref();
  });
}
