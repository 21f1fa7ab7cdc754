// Turns findings into what people are shown. It is loaded only when there is something to say.
import { MASK, maskSecrets, nearest, printable, typingDistance } from '@hapstack/util';
import type { Finding, Path, Suggestion } from '../schema/finding.js';
import { fold } from '../schema/scalar.js';
import { formatPath, type Mistake } from './mistake.js';
import type { Parsed } from './read/tree.js';

const EXCERPT_WIDTH = 100;

interface ReportedFile {
  readonly file: string;
  /** The text as the file has it, before any repair. */
  readonly original: string;
  readonly parsed: Parsed;
  readonly secrets: readonly string[];
}

const SECRET_KEY =
  /pas+w|pass(phrase)?$|pwd|secret|token|apikey|authorization|cookie|setupcode|^pin(code)?$/;
const SECRET_WORDS = ['password', 'passphrase', 'secret', 'token', 'apikey', 'setupcode'];
const KEY = /([\w-]+(?: (?:key|code))?)["'”’]?\s*[:=：]\s*|^\s*(?:- +)?([\w-]+)\s+(?=[^\s:=])/gi;
const SECRET_REFERENCE = /^\{\s*"?(env|file)"?:[^{}]*\}/;
/** A value in quotes that ends where it should, or else the rest of the line. */
const VALUE = /^"[^"\\]*(?:\\.[^"\\]*)*"(?=\s*[,}])|^.+/;

/** A misspelt key counts too, because its line is the one that a report shows. */
function isSecretKey(key: string): boolean {
  const word = fold(key);
  const isNear = (known: string): boolean => word.length > 3 && typingDistance(word, known) <= 2;
  return SECRET_KEY.test(word) || SECRET_WORDS.some(isNear);
}

/** The line may not have parsed, so this also hides whatever follows the key of a secret. */
function maskLine(typed: string, secrets: readonly string[]): string {
  const line = maskSecrets(typed, secrets);
  let [masked, done] = ['', 0];
  for (const { 0: lead, 1: key, 2: bareKey, index } of line.matchAll(KEY)) {
    const start = index + lead.length;
    if (index < done || !isSecretKey(key ?? bareKey ?? '')) continue;
    const value = VALUE.exec(line.slice(start))?.[0];
    if (!value || SECRET_REFERENCE.test(value)) continue;
    masked += line.slice(done, start) + MASK;
    done = start + value.length;
  }
  return masked + line.slice(done);
}

/** One character stays one character, so that the caret below an excerpt stays in place. */
function sameWidth(text: string): string {
  return printable(text.replace(/\t/g, ' '), '\ufffd');
}

/** Where `column` of one version of a line lies in another, which differs in a few places. */
function align(from: string, to: string, column: number): number {
  if (from === to) return column;
  if (column < from.length && to.endsWith(from.slice(column)))
    return to.length - (from.length - column);
  if (to.startsWith(from.slice(0, column))) return column;
  const shift = to.search(/\S|$/) - from.search(/\S|$/);
  return Math.min(Math.max(column + shift, 0), to.length);
}

function excerpt(number: number, line: string, column: number, secrets: readonly string[]): string {
  const masked = maskLine(line, secrets);
  const mark = Math.min(maskLine(line.slice(0, column), secrets).length, masked.length);
  const start = mark > EXCERPT_WIDTH - 20 ? mark - EXCERPT_WIDTH / 2 : 0;
  const shown = sameWidth(masked.slice(start, start + EXCERPT_WIDTH)).trimEnd();
  const margin = ' '.repeat(String(number).length);
  return `${number} | ${shown}\n${margin} | ${' '.repeat(mark - start)}^`;
}

function advice(suggestion: Suggestion | undefined): string | undefined {
  if (typeof suggestion !== 'object') return suggestion;
  const typed = fold(suggestion.typed);
  // Either may be a part of the other: `light` means Lightbulb, and `setupCodes` means setupCode.
  const [match] = nearest(suggestion.candidates, (name) =>
    Math.min(typingDistance(typed, fold(name)), typingDistance(fold(name), typed)),
  );
  return match === undefined ? suggestion.otherwise : `Did you mean ${match}?`;
}

/** Finds the line and the column, both from 0, of an offset. */
function indexLines(lines: readonly string[]): (offset: number) => [number, number] {
  let next = 0;
  const starts = lines.map((line) => {
    next += line.length + 1;
    return next - line.length - 1;
  });
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return [low, offset - (starts[low] ?? 0)];
  };
}

/** In `{ password:hunter2 }` the key holds the value. */
function withoutValue(step: Path[number]): Path[number] {
  return typeof step === 'string' ? step.replace(/:.*/s, '') : step;
}

/** In the order of the file. */
export function report(
  findings: readonly Finding[],
  { file, original, parsed, secrets }: ReportedFile,
): Mistake[] {
  const originalLines = original.split('\n');
  const parsedLines = parsed.text.split('\n');
  const position = indexLines(parsedLines);
  const safe = (text: string): string =>
    sameWidth(maskSecrets(text, secrets)).replace(/^(.{600}).+/, '$1…');
  const locate = (path: Path, isKey?: boolean): number => parsed.tree?.locate(path, isKey) ?? 0;
  const firstAt = (first: Path | number): string =>
    typeof first === 'number'
      ? ` The first is on line ${position(first)[0] + 1}.`
      : ` The first is ${formatPath(first)}, on line ${position(locate(first))[0] + 1}.`;

  const mistakes = findings.map(({ path = [], isKey, offset, first, ...finding }) => {
    const [row, parsedColumn] = position(offset ?? locate(path, isKey));
    const line = originalLines[row] ?? '';
    const column = align(parsedLines[row] ?? '', line, parsedColumn);
    const suggestion = advice(finding.suggestion);
    return {
      file,
      line: row + 1,
      column: column + 1,
      path: safe(formatPath(path.map(withoutValue))),
      message: safe(finding.message + (first === undefined ? '' : firstAt(first))),
      ...(suggestion && { suggestion: safe(suggestion) }),
      ...(line.trim() && { excerpt: excerpt(row + 1, line, column, secrets) }),
    };
  });
  return mistakes.sort((a, b) => a.line - b.line || a.column - b.column);
}
