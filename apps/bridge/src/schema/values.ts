// The single values that keys hold, as people write them.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import * as v from 'valibot';
import {
  exactNumberOf,
  flagOf,
  fold,
  type Json,
  numberOf,
  plain,
  plainDashes,
  type Scalar,
  textOf,
} from './scalar.js';
import { expected, leaf, type Refusal, type Schema, Tolerated } from './shapes.js';

export const anyScalar: v.GenericSchema = v.union([v.string(), v.number(), v.boolean()]);

/** Trimmed text, not empty, which `convert` may refuse or tidy further. */
export function textAs<T>(
  title: string,
  convert: (text: string, folder: string) => T | Refusal,
): Schema<T> {
  return leaf(v.pipe(v.union([v.string(), v.number()]), v.title(title)), (input, { folder }) => {
    const typed = textOf(input)?.trim();
    if (typed) return convert(typed, folder);
    const suggestion =
      typed === undefined && input !== null
        ? 'If this is text, put it in quotes.'
        : 'Give it a value, or remove the key.';
    return expected(title === 'text' ? title : `the ${title}`, input, suggestion);
  });
}

export const text: Schema<string> = textAs('text', (typed) => typed);

/** Composed and decomposed accents look alike, so both are stored composed. */
function oneLine(typed: string): string | Refusal {
  return /\p{Cc}/u.test(typed) ? expected('one line of text', typed) : typed.normalize('NFC');
}

export const label: Schema<string> = textAs('text', oneLine);

/** An id. It must stay the same when an editor changes the dashes and spaces in its text. */
export const stableKey: Schema<string> = textAs('text', (typed) =>
  oneLine(
    plainDashes(typed)
      .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, '')
      .replace(/[\u00a0\u2000-\u200a\u202f\u205f]/g, ' '),
  ),
);

export function resolvePath(typed: string, folder: string): string {
  return resolve(folder, typed.replace(/^~(?=$|[/\\])/, homedir));
}

export const path: Schema<string> = textAs('path', resolvePath);

export const RELATIVE_PATHS = 'A relative path starts at the folder of the config file.';

/** `start` only warns of a missing file, which may be on a disk that is mounted later. */
export function existing(file: string, endings: readonly string[] = ['']): string | Refusal {
  if (endings.some((ending) => existsSync(file + ending))) return file;
  return new Tolerated(file, `${file} does not exist.`, RELATIVE_PATHS);
}

export const existingPath: Schema<string> = textAs('path', (typed, folder) =>
  existing(resolvePath(typed, folder)),
);

/** `./x`, `../x`, `~/x` and `/x` are files, and anything else is a name to be looked up. */
export function resolveIfPath(typed: string, folder: string): string {
  return /^(\.{1,2}|~)?[/\\]/.test(typed) ? resolvePath(typed, folder) : typed;
}

export const nameOrPath: Schema<string> = textAs('name or path', resolveIfPath);

export const host: Schema<string> = textAs('address', (typed) => {
  const bare = typed.replace(/^\[(.*)\]$/, '$1');
  const isName = /^[\p{L}\p{N}_.-]+$/u.test(bare);
  const isIpv6 = /^[\da-f.]*(:[\da-f.]*){2,}(%\S+)?$/i.test(bare);
  return isName || isIpv6
    ? bare
    : expected('a host name or an IP address', typed, 'Leave out "http://", a port and a path.');
});

export const flag: Schema<boolean> = leaf(
  v.boolean(),
  (input) => flagOf(input) ?? expected('true or false', input),
);

export function notANumber(what: string, input: unknown): Refusal {
  const suggestion = 'Write digits alone, with a point for decimals and no unit or separator.';
  const hasUnitOrSeparator = /^[-+]?\d+(\.\d{3}$|.*[^\d.])/.test(textOf(input) ?? '');
  return expected(what, input, hasUnitOrSeparator ? suggestion : undefined);
}

export const number: Schema<number> = leaf(
  v.number(),
  (input) => numberOf(input) ?? notANumber('a number', input),
);

/** A number, or the digits of an integer past 2^53. */
export const exactNumber: Schema<number | string> = leaf(
  v.number(),
  (input) => exactNumberOf(input) ?? notANumber('a number', input),
);

export function integer(min: number, max: number): Schema<number> {
  return leaf(v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max)), (input) => {
    const value = numberOf(input) ?? Number.NaN;
    // 8.080 may be a port with a thousands separator, or a fraction.
    const isGrouped = /^\d+\.\d{3}$/.test(textOf(input) ?? '');
    if (Number.isInteger(value) && !isGrouped && value >= min && value <= max) return value;
    return notANumber(`a whole number from ${min} to ${max}`, input);
  });
}

export const port: Schema<number> = integer(0, 65535);

/** An aid or an iid: a number, or its digits past 2^53. */
export const instanceId: Schema<number | string> = leaf(
  v.pipe(v.number(), v.integer(), v.minValue(2)),
  (input) => {
    const id = exactNumberOf(input);
    const fits =
      typeof id === 'string' ? BigInt(id) < 2n ** 64n : Number.isSafeInteger(id) && Number(id) >= 2;
    return id !== undefined && fits ? id : notANumber('a whole number from 2 to 2^64 - 1', input);
  },
);

/** One of some words, in any letter case. `short` has other ways to write them. */
export function choice<const T extends string>(
  words: readonly T[],
  short: Readonly<Record<string, NoInfer<T>>> = {},
): Schema<T> {
  return leaf(v.picklist(words), (input) => {
    const typed = textOf(input) ?? '';
    const meant = Object.hasOwn(short, fold(typed)) ? short[fold(typed)] : typed;
    const word = words.find((candidate) => fold(candidate) === fold(meant ?? ''));
    return word ?? expected(`one of ${words.join(', ')}`, input, { typed, candidates: words });
  });
}

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(ms|msecs?|milliseconds?)$/, 1],
  [/^(|s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
];
// A timer that is set further ahead than 2^31 ms fires at once.
const LONGEST_MS = 24 * 86_400_000;

function millisecondsOf(typed: string): number {
  const parts = typed.toLowerCase().split(/(?<=[a-z])\s*(?=\d)/);
  let total = 0;
  for (const part of parts) {
    const [, amount, unit = '?'] = /^(\d+(?:\.\d+)?|\.\d+)\s*([a-z]*)$/.exec(part) ?? [];
    // In "1h30" the 30 is not seconds.
    if (unit === '' && parts.length > 1) return Number.NaN;
    total += Number(amount) * (UNITS.find(([names]) => names.test(unit))?.[1] ?? Number.NaN);
  }
  return Math.round(total);
}

/** Seconds, or `500ms`, `30s`, `5 min`, `1h30m`. Gives milliseconds. */
export const duration: Schema<number> = textAs('duration', (typed) => {
  const ms = millisecondsOf(typed);
  if (!(ms >= 1 && ms <= LONGEST_MS)) {
    const advice = 'Write seconds, or add a unit: 500ms, 30s, 5m, 1h.';
    return expected('a duration from 1ms to 24d', typed, advice);
  }
  // A bare 5000 was probably meant as milliseconds, and a bare 3600 as seconds.
  const isHalfHours = ms % 1_800_000 === 0 && ms <= 86_400_000;
  if (isHalfHours || !/^[1-9]\d*[05]00$|^500$/.test(typed)) return ms;
  const message = `A bare number is seconds, so this is ${Math.round(ms / 60_000)} minutes.`;
  return new Tolerated(ms, message, `Write ${typed}ms, or ${typed}s if that is meant.`);
});

/** Its characteristic decides what kind it is. An odd spelling such as `1.10` stays text. */
export const scalar: Schema<Scalar> = leaf(v.pipe(anyScalar, v.title('value')), (input) => {
  if (typeof input === 'boolean' || Number.isFinite(input)) return input as Scalar;
  return textOf(input) ?? expected('a single value', input);
});

/** Whatever JSON can hold. */
export const json: Schema<Json> = leaf(v.pipe(v.unknown(), v.title('anything')), plain);
