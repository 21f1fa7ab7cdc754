import { stripVTControlCharacters } from 'node:util';
import type { Logger } from '@hapstack/accessory-model';
import { maskSecrets } from '@hapstack/util';
import { type ConsolaInstance, createConsola, LogLevels, type LogObject } from 'consola/core';
import { printable } from './printable.js';
import { type LogEntry, RecentLog } from './recent-log.js';

export type LogLevel = keyof Logger;

export interface LogOptions {
  readonly level?: LogLevel;
  readonly format?: 'text' | 'json';
  readonly output?: { write(text: string): unknown; readonly isTTY?: boolean };
}

const LONGEST_MESSAGE = 8000;
const COLOURS: Record<LogLevel, number> = { debug: 90, info: 36, warn: 33, error: 31 };
// biome-ignore lint/suspicious/noControlCharactersInRegex: it matches a terminal's colour codes
const COLOUR_CODE = /\x1b\[[\d;:]*m/g;

/** The one way out for log lines, so that every one of them has its secrets masked. */
export class Log {
  readonly #consola: ConsolaInstance;
  readonly #write: (entry: LogEntry) => void;
  readonly #secrets = new Set<string>();
  readonly #recent = new RecentLog();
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
    return this.#recent.entries;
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
      message: this.mask(args.join(' ').replace(COLOUR_CODE, '')).slice(0, LONGEST_MESSAGE),
    };
    this.#write(entry);
    // The written log shows other terminal codes escaped. On the page they would only be noise.
    const plain = entry.message.includes('\x1b')
      ? { ...entry, message: this.mask(stripVTControlCharacters(entry.message)) }
      : entry;
    this.#recent.add(plain);
    for (const listener of this.#listeners) listener(plain);
  }
}

function asText({ time, level, scope, message }: LogEntry, coloured: boolean): string {
  const paint = (colour: number, text: string): string =>
    coloured ? `\x1b[${colour}m${text}\x1b[0m` : text;
  const clock = new Date(time).toTimeString().slice(0, 8);
  const text = printable(scope ? `[${scope}] ${message}` : message);
  return `${paint(90, clock)} ${paint(COLOURS[level], level.padEnd(5))} ${text}`;
}
