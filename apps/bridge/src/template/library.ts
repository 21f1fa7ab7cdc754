// All that a template can call: the filters, tests and methods of Jinja and of Home Assistant that
// devices use. docs/templates.md lists them.
import { ENTRY, fail, spend } from './limits.js';
import {
  calculate,
  formatWithBraces,
  formatWithPercent,
  round,
  toFloat,
  toInteger,
} from './numbers.js';
import { matchesOf } from './regex.js';
import {
  compare,
  type Dictionary,
  defined,
  entriesOf,
  fromJson,
  isNumber,
  isTrue,
  item,
  kindOf,
  numeric,
  show,
  textOf,
  toJson,
  Undefined,
  type Value,
} from './values.js';

/** An argument that was not given is `undefined`. */
type Argument = Value | undefined;

export interface Callable {
  /** The names of the arguments after the first. Without them, it takes any number by position. */
  readonly parameters?: readonly string[];
  run(subject: Value, ...rest: Argument[]): Value;
}

type Run = Callable['run'];

function table(entries: Record<string, Run | [string, Run]>): ReadonlyMap<string, Callable> {
  return new Map(
    Object.entries(entries).map(([name, entry]) => [
      name,
      Array.isArray(entry) ? { parameters: entry[0].split(' '), run: entry[1] } : { run: entry },
    ]),
  );
}

function whole(value: Value): bigint {
  const number = numeric(value);
  return typeof number === 'bigint' ? number : fail('a whole number is needed');
}

/** Home Assistant's conversions fail, where Jinja's give 0, unless there is a default. */
function converted(result: Argument, subject: Value, fallback: Argument): Value {
  if (result !== undefined) return result;
  return fallback === undefined ? fail(`${show(subject).slice(0, 40)} is not a number`) : fallback;
}

function given(values: readonly Argument[]): Value[] {
  return values.filter((value) => value !== undefined);
}

function extreme(sign: number): Run {
  return (subject, ...rest) => {
    const [first, ...others] = rest.length > 0 ? [subject, ...given(rest)] : entriesOf(subject);
    if (first === undefined) return new Undefined('the entry of an empty list');
    return others.reduce((best, next) => (compare(next, best) * sign > 0 ? next : best), first);
  };
}

function join(list: Value, separator: Argument = ''): string {
  const gap = textOf(separator);
  const parts = entriesOf(list).map(textOf);
  spend(parts.length * gap.length);
  return parts.join(gap);
}

function split(subject: Value, separator: Argument = null, most: Argument = -1n): string[] {
  const text = textOf(subject);
  const gap = separator === null ? ' ' : textOf(separator);
  const parts = separator === null ? (text.match(/\S+/g) ?? []) : text.split(gap);
  spend(parts.length * ENTRY);
  const count = Number(whole(most));
  if (count < 0 || parts.length <= count) return parts;
  return [...parts.slice(0, count), parts.slice(count).join(gap)];
}

function strip(subject: Value, characters: Argument = ' \t\r\n'): string {
  const [text, unwanted] = [textOf(subject), new Set(textOf(characters))];
  let [start, end] = [0, text.length];
  while (start < end && unwanted.has(text.charAt(start))) start++;
  while (start < end && unwanted.has(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

const replace: Run = (text, old = '', fresh = '', most) => join(split(text, old, most), fresh);
const lower: Run = (text) => textOf(text).toLowerCase();
const upper: Run = (text) => textOf(text).toUpperCase();
const length: Run = (value) => BigInt(entriesOf(value).length);
const fallBack: [string, Run] = [
  'default_value boolean',
  (value, fallback = '', isForFalse = false) =>
    value instanceof Undefined || (isTrue(isForFalse) && !isTrue(value)) ? fallback : value,
];
const isNumeral: Run = (value) => Number.isFinite(toFloat(value));

function search(text: Value, pattern: Argument = '', ignoresCase: Argument = false) {
  return matchesOf(textOf(pattern), textOf(text), isTrue(ignoresCase));
}

function findAll(text: Value, pattern: Argument, ignoresCase: Argument): Value[] {
  return [...search(text, pattern, ignoresCase)].map(({ groups }) =>
    groups.length > 2 ? groups.slice(1) : (groups.at(-1) ?? ''),
  );
}

/** Each can also be called as a function: `float(value)` is `value | float`. */
export const FILTERS: ReadonlyMap<string, Callable> = table({
  default: fallBack,
  d: fallBack,
  is_defined: defined,
  iif: [
    'if_true if_false if_none',
    (value, ifTrue = true, ifFalse = false, ifNone = ifFalse) =>
      value === null ? ifNone : isTrue(value) ? ifTrue : ifFalse,
  ],
  bool: [
    'default',
    (value, fallback) => {
      if (isNumber(value)) return isTrue(value);
      const word = textOf(value).trim().toLowerCase();
      if (['1', 'true', 'yes', 'on', 'enable'].includes(word)) return true;
      if (['0', 'false', 'no', 'off', 'disable'].includes(word)) return false;
      return fallback === undefined ? fail(`${show(word.slice(0, 40))} is not a flag`) : fallback;
    },
  ],

  float: ['default', (value, fallback) => converted(toFloat(value), value, fallback)],
  int: [
    'default base',
    (value, fallback, base = 10n) =>
      converted(toInteger(value, Number(whole(base))), value, fallback),
  ],
  round: [
    'precision method default',
    (value, precision = 0n, method = 'common', fallback) => {
      const [float, places] = [toFloat(value), Number(whole(precision))];
      if (float === undefined) return converted(float, value, fallback);
      const rounded = round(float, places, textOf(method));
      return converted(places === 0 ? toInteger(rounded) : rounded, value, fallback);
    },
  ],
  multiply: [
    'amount default',
    (value, amount = 1n, fallback) => {
      const float = toFloat(value);
      return converted(
        float === undefined ? float : calculate('*', float, amount),
        value,
        fallback,
      );
    },
  ],
  abs: (value) => (compare(value, 0n) < 0 ? calculate('-', 0n, value) : numeric(value)),
  is_number: isNumeral,
  bitwise_and: (a, b = null) => whole(a) & whole(b),
  bitwise_or: (a, b = null) => whole(a) | whole(b),
  min: extreme(-1),
  max: extreme(1),
  sum: (list) => entriesOf(list).reduce((sum, entry) => calculate('+', sum, entry), 0n),

  string: textOf,
  lower,
  upper,
  capitalize: (text) =>
    textOf(text)
      .toLowerCase()
      .replace(/^./su, (first) => first.toUpperCase()),
  trim: strip,
  replace,
  format: (format, ...values) => formatWithPercent(textOf(format), given(values)),
  truncate: [
    'length killwords end leeway',
    (value, length = 255n, cutsWords = false, end = '...', leeway = 5n) => {
      const [text, longest, mark] = [textOf(value), Number(whole(length)), textOf(end)];
      if (text.length <= longest + Number(whole(leeway))) return text;
      const cut = text.slice(0, longest - mark.length);
      const space = isTrue(cutsWords) ? -1 : cut.lastIndexOf(' ');
      return (space < 0 ? cut : cut.slice(0, space)) + mark;
    },
  ],
  regex_match: [
    'find ignorecase',
    (text, pattern, ignoresCase) => search(text, pattern, ignoresCase).next().value?.start === 0,
  ],
  regex_search: [
    'find ignorecase',
    (text, pattern, ignoresCase) => !search(text, pattern, ignoresCase).next().done,
  ],
  regex_findall: ['find ignorecase', findAll],
  regex_findall_index: [
    'find index ignorecase',
    (text, pattern, index = 0n, ignoresCase) =>
      defined(item(findAll(text, pattern, ignoresCase), index)),
  ],
  regex_replace: [
    'find replace ignorecase',
    (subject, pattern, fresh = '', ignoresCase) => {
      const text = textOf(subject);
      let [result, done] = ['', 0];
      for (const { start, end, groups } of search(text, pattern, ignoresCase)) {
        const filled = textOf(fresh).replace(/\\(\d)/g, (_, group) => textOf(groups[group] ?? ''));
        result += text.slice(done, start) + filled;
        done = end;
      }
      return result + text.slice(done);
    },
  ],

  length,
  count: length,
  list: entriesOf,
  first: (list) => item(entriesOf(list), 0n),
  last: (list) => item(entriesOf(list), -1n),
  join: ['d', join],

  to_json: (value) => toJson(value, false),
  tojson: (value) =>
    toJson(value, true).replace(/[<>&']|[^\0-\x7f]/g, (character) =>
      textOf(`\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`),
    ),
  from_json: [
    'default',
    (value, fallback) => {
      const text = textOf(value);
      spend(text.length * ENTRY);
      const parsed = fromJson(text);
      if (parsed !== undefined) return parsed;
      return fallback === undefined ? fail('from_json was not given JSON') : fallback;
    },
  ],
});

export const TESTS: ReadonlyMap<string, Callable> = table({
  defined: (value) => !(value instanceof Undefined),
  undefined: (value) => value instanceof Undefined,
  none: (value) => value === null,
  true: (value) => value === true,
  false: (value) => value === false,
  boolean: (value) => typeof value === 'boolean',
  number: isNumber,
  is_number: isNumeral,
  integer: (value) => typeof value === 'bigint',
  float: (value) => typeof value === 'number',
  string: (value) => typeof value === 'string',
  mapping: (value) => value instanceof Map,
  list: (value) => Array.isArray(value),
  odd: (value) => Number(calculate('%', value, 2n)) === 1,
  even: (value) => Number(calculate('%', value, 2n)) === 0,
});

function ofDictionary(run: (dictionary: Dictionary, ...rest: Argument[]) => Value): Run {
  return (subject, ...rest) =>
    subject instanceof Map ? run(subject, ...rest) : fail(`${kindOf(subject)} is not a dictionary`);
}

function ofText(run: (text: string, ...rest: Argument[]) => Value): Run {
  return (subject, ...rest) =>
    typeof subject === 'string'
      ? run(textOf(subject), ...rest)
      : fail(`${kindOf(subject)} is not text`);
}

export const METHODS: ReadonlyMap<string, Callable> = table({
  get: ofDictionary((dictionary, key = null, fallback = null) => {
    const found = item(dictionary, key);
    return found instanceof Undefined ? fallback : found;
  }),
  // A dictionary's entries are its keys.
  keys: ofDictionary((dictionary) => dictionary),
  values: ofDictionary((dictionary) => entriesOf([...dictionary.values()])),
  items: ofDictionary((dictionary) => entriesOf([...dictionary])),
  split: ['sep maxsplit', ofText(split)],
  strip: ofText(strip),
  lower: ofText(lower),
  upper: ofText(upper),
  replace: ofText(replace),
  startswith: ofText((text, start = '') => text.startsWith(textOf(start))),
  endswith: ofText((text, end = '') => text.endsWith(textOf(end))),
  join: ofText((separator, list = null) => join(list, separator)),
  format: ofText((format, ...values) => formatWithBraces(format, given(values))),
});
