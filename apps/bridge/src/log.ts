import type { Logger } from '@hapstack/accessory-model';
import { maskSecrets } from '@hapstack/util';
import { type ConsolaInstance, createConsola, LogLevels, type LogObject } from 'consola/core';
import { printable } from './printable.js';

export type LogLevel = keyof Logger;

export interface LogEntry {
  readonly time: string;
  readonly level: LogLevel;
  /** The part that speaks, such as `mqtt`; absent for the bridge itself. */
  readonly scope?: string;
  readonly message: string;
}

export interface LogOptions {
  readonly level?: LogLevel;
  readonly format?: 'text' | 'json';
  readonly output?: { write(text: string): unknown; readonly isTTY?: boolean };
}

const RECENT_ENTRIES = 500;
const LONGEST_MESSAGE = 8000;
const COLOURS: Record<LogLevel, number> = { debug: 90, info: 36, warn: 33, error: 31 };

/** The one way out for log lines, so that every one of them has its secrets masked. */
export class Log {
  readonly #consola: ConsolaInstance;
  readonly #write: (entry: LogEntry) => void;
  readonly #secrets = new Set<string>();
  readonly #recent: LogEntry[] = [];
  readonly #listeners = new Set<(entry: LogEntry) => void>();

  constructor({ level = 'info', format = 'text', output = process.stderr }: LogOptions = {}) {
    const coloured = Boolean(output.isTTY) && !process.env.NO_COLOR;
    this.#write = (entry) =>
      output.write(`${format === 'json' ? JSON.stringify(entry) : asText(entry, coloured)}\n`);
    this.#consola = createConsola({
      level: LogLevels[level],
      reporters: [{ log: (line) => this.#report(line) }],
    });
  }

  logger(scope?: string): Logger {
    return scope ? this.#consola.withTag(scope) : this.#consola;
  }

  /** Keeps these out of every later line. */
  hide(secrets: readonly string[]): void {
    for (const secret of secrets) this.#secrets.add(secret);
  }

  mask(text: string): string {
    return maskSecrets(text, this.#secrets);
  }

  /** Oldest first. */
  get recent(): readonly LogEntry[] {
    return this.#recent;
  }

  onEntry(listener: (entry: LogEntry) => void, signal: AbortSignal): void {
    this.#listeners.add(listener);
    signal.addEventListener('abort', () => this.#listeners.delete(listener));
  }

  #report({ date, type, tag, args }: LogObject): void {
    const entry: LogEntry = {
      time: date.toISOString(),
      level: type as LogLevel,
      ...(tag && { scope: tag }),
      message: this.mask(args.join(' ')).slice(0, LONGEST_MESSAGE),
    };
    if (this.#recent.push(entry) > RECENT_ENTRIES) this.#recent.shift();
    this.#write(entry);
    for (const listener of this.#listeners) listener(entry);
  }
}

function asText({ time, level, scope, message }: LogEntry, coloured: boolean): string {
  const paint = (colour: number, text: string): string =>
    coloured ? `\x1b[${colour}m${text}\x1b[0m` : text;
  const clock = new Date(time).toTimeString().slice(0, 8);
  const text = printable(scope ? `[${scope}] ${message}` : message);
  return `${paint(90, clock)} ${paint(COLOURS[level], level.padEnd(5))} ${text}`;
}
