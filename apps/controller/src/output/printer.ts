import { styleText } from 'node:util';
import { printable } from '@hapstack/util';
import type { OutputStream, Terminal } from '../terminal.js';

type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';
export type Span = string | { readonly text: string; readonly style: Style };
export type Line = Span | readonly Span[];

/** Writes lines to one stream. All text is made printable here, so that no caller has to. */
export class Printer {
  readonly #stream: OutputStream;
  readonly #coloured: boolean;

  constructor(stream: OutputStream, env: Terminal['env']) {
    this.#stream = stream;
    this.#coloured = stream.isTTY === true && !env.NO_COLOR && env.TERM !== 'dumb';
  }

  line(line: Line): void {
    this.lines([line]);
  }

  lines(lines: readonly Line[]): void {
    const text = lines.map((line) => [line].flat().map(this.#paint).join(''));
    if (text.length > 0) this.#stream.write(`${text.join('\n')}\n`);
  }

  readonly #paint = (span: Span): string => {
    if (typeof span === 'string') return printable(span);
    const text = printable(span.text);
    return this.#coloured ? styleText(span.style, text, { validateStream: false }) : text;
  };
}

export const dim = (text: string): Span => ({ text, style: 'dim' });
export const bold = (text: string): Span => ({ text, style: 'bold' });
