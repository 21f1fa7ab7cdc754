import { createInterface, type Interface } from 'node:readline';
import type { Terminal } from './terminal.js';

/** Asks on standard error and reads a line. Standard input is untouched until the first question. */
export class Prompt {
  readonly #terminal: Terminal;
  #reader: Interface | undefined;
  #lines: AsyncIterator<string> | undefined;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  /** Gives `undefined` at the end of the input. */
  async ask(question: string, signal: AbortSignal): Promise<string | undefined> {
    signal.throwIfAborted();
    const { stdin, stderr } = this.#terminal;
    // The terminal's own line editing is enough, and leaves Ctrl-C a signal.
    this.#reader ??= createInterface({ input: stdin, terminal: false });
    this.#lines ??= this.#reader[Symbol.asyncIterator]();
    stderr.write(question);
    signal.addEventListener('abort', this.close);
    const { done, value } = await this.#lines.next();
    signal.removeEventListener('abort', this.close);
    if (done || !stdin.isTTY) stderr.write('\n');
    signal.throwIfAborted();
    return done ? undefined : value;
  }

  readonly close = (): void => this.#reader?.close();
}
