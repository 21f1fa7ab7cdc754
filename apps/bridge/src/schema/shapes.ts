// How the schema is put together. Each shape keeps valibot's description of itself, from which the
// JSON Schema is generated, and reads more forgivingly. What it refuses it leaves `undefined`, so
// that the checks against the catalog can go on with the rest and all mistakes are told at once.
import * as v from 'valibot';
import type { Suggestion } from './finding.js';
import { describe, flagOf, isMapping, type Json, mapValues, quote, textOf } from './scalar.js';

export type Schema<T> = v.GenericSchema<unknown, T>;

/** What reading one file needs from outside it, and what it gathers on the way. */
export interface Surroundings {
  readonly folder: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly secrets: Set<string>;
  readonly files: Set<string>;
}

interface Reading extends v.Config<v.BaseIssue<unknown>> {
  readonly surroundings?: Surroundings;
}

export class Refusal {
  readonly message: string;
  readonly suggestion: Suggestion | undefined;

  constructor(message: string, suggestion?: Suggestion) {
    this.message = message;
    this.suggestion = suggestion;
  }
}

/** A value that is taken, though `check` fails it: an earlier release started with it. */
export class Tolerated<T> {
  readonly value: T;
  readonly refusal: Refusal;

  constructor(value: T, refusal: Refusal) {
    this.value = value;
    this.refusal = refusal;
  }
}

export function expected(what: string, input: unknown, suggestion?: Suggestion): Refusal {
  return new Refusal(`Expected ${what}, found ${describe(input)}.`, suggestion);
}

export interface RefusalIssue extends v.BaseIssue<unknown> {
  readonly suggestion?: Suggestion | undefined;
  readonly isTolerated?: boolean;
}

type Dataset = v.OutputDataset<unknown, v.BaseIssue<unknown>>;

function reading<T>(
  described: v.GenericSchema,
  run: (input: unknown, config: Reading) => Dataset,
): Schema<T> {
  return {
    ...described,
    '~run': (dataset: v.UnknownDataset, config: Reading) => run(dataset.value, config),
  } as Schema<T>;
}

/** `v.safeParse`, except that it hands the surroundings on. */
export function read(schema: v.GenericSchema, value: unknown, config: Reading): Dataset {
  return schema['~run']({ value }, config);
}

function issueOf({ message, suggestion }: Refusal): RefusalIssue {
  const blank = { input: undefined, expected: null, received: '' };
  return { kind: 'schema', type: 'refusal', message, suggestion, ...blank };
}

function under(key: string, origin: 'key' | 'value', issue: RefusalIssue): RefusalIssue {
  const step = { type: 'unknown', origin, key, input: undefined, value: undefined } as const;
  return { ...issue, path: [step, ...(issue.path ?? [])] };
}

function outcome(value: unknown, [first, ...rest]: v.BaseIssue<unknown>[]): Dataset {
  return first ? { typed: false, value, issues: [first, ...rest] } : { typed: true, value };
}

function refused(refusal: Refusal): Dataset {
  return outcome(undefined, [issueOf(refusal)]);
}

/** A single value. `described` is what editors are told, and `convert` decides. */
export function leaf<T>(
  described: v.GenericSchema,
  convert: (input: unknown, surroundings: Surroundings) => T | Refusal | Tolerated<T>,
): Schema<T> {
  return reading(described, (input, { surroundings }) => {
    if (!surroundings) throw new TypeError('The config schema is read through loadConfig.');
    const value = convert(input, surroundings);
    if (value instanceof Tolerated)
      return outcome(value.value, [
        { ...issueOf(value.refusal), isTolerated: true } as RefusalIssue,
      ]);
    return value instanceof Refusal ? refused(value) : { typed: true, value };
  });
}

function notAMapping(input: unknown): Dataset {
  let suggestion = 'Write each as "key: value", with a space after the colon, indented below.';
  if (Array.isArray(input)) suggestion = 'Take away the leading "- " or the [ ].';
  return refused(expected('a group of keys', input, suggestion));
}

function unknownKey(
  key: string,
  known: string[],
  hints: Readonly<Record<string, string>>,
): Refusal {
  const otherwise = `Check the indentation. The keys here are ${known.join(', ')}.`;
  const suggestion = Object.hasOwn(hints, key)
    ? hints[key]
    : { typed: key, candidates: known, otherwise };
  // What follows the colon is a value, which may be a password.
  const [, name] = /^(.*?):\S/.exec(key) ?? [];
  if (name)
    return new Refusal(`No space follows ${quote(`${name}:`)}.`, 'Put one after the colon.');
  const afterComma =
    'A comma ends a value. Write decimals with a point, and put text with commas in quotes.';
  return new Refusal(`Unknown key ${quote(key)}.`, /^\d+$/.test(key) ? afterComma : suggestion);
}

/** A group of known keys. `hints` says what to do about keys that people are likely to try. */
export function section<const E extends v.ObjectEntries>(
  entries: E,
  hints: Readonly<Record<string, string>> = {},
): Schema<v.InferOutput<v.ObjectSchema<E, undefined>>> {
  const object = v.object(entries, (issue) => `The key ${issue.expected} is missing.`);
  return reading(v.strictObject(entries), (input, config) => {
    if (!isMapping(input)) return notAMapping(input);
    const result = read(object, input, config);
    const strangers = Object.keys(input).filter((key) => !Object.hasOwn(entries, key));
    if (strangers.length === 0) return result;
    const issues = strangers.map((key) =>
      under(key, 'key', issueOf(unknownKey(key, Object.keys(entries), hints))),
    );
    return outcome(result.value, [...(result.issues ?? []), ...issues]);
  });
}

/** A group whose keys the user chooses. Any text is a key, `__proto__` too. */
export function dictionary<T>(item: Schema<T>): Schema<Record<string, T>> {
  return reading(v.record(v.string(), item), (input, config) => {
    if (!isMapping(input)) return notAMapping(input);
    const issues: RefusalIssue[] = [];
    const values = mapValues(input, (value, key) => {
      const result = read(item, value, config);
      for (const issue of result.issues ?? []) issues.push(under(key, 'value', issue));
      return result.value;
    });
    return outcome(values, issues);
  });
}

export function list<T>(item: Schema<T>): Schema<T[]> {
  const array = v.array(item);
  const suggestion = 'Begin each entry with "- ", or write [] for none.';
  return reading(array, (input, config) =>
    Array.isArray(input)
      ? read(array, input, config)
      : refused(expected('a list', input, suggestion)),
  );
}

/** `long`, or a short form that `expand` turns into it. `expand` returns other input as it is. */
export function shorthand<T>(
  short: v.GenericSchema,
  long: Schema<T>,
  expand: (input: unknown) => unknown,
): Schema<T> {
  return reading(v.union([short, long]), (input, config) => read(long, expand(input), config));
}

/** A list, whose only entry may be written without one. */
export function oneOrMore<T>(item: Schema<T>): Schema<T[]> {
  return shorthand(item, list(item), (input) =>
    Array.isArray(input) || input === null ? input : [input],
  );
}

/** One of two forms, which `isFirst` tells apart. */
export function either<A, B>(
  first: Schema<A>,
  second: Schema<B>,
  isFirst: (input: unknown) => boolean,
): Schema<A | B> {
  return reading(v.union([first, second]), (input, config) =>
    read(isFirst(input) ? first : second, input, config),
  );
}

/** One entry or a list of them, kept as it was written. `entriesOf` reads either. */
export function oneOrList<T>(item: Schema<T>): Schema<T | T[]> {
  const entries = checked(list(item), ({ length }) =>
    length > 0 ? undefined : new Refusal('The list is empty.', 'Add an entry, or remove the key.'),
  );
  return either(item, entries, (input) => !Array.isArray(input));
}

export function entriesOf<T>(written: T | readonly (T | undefined)[] | undefined): T[] {
  return [written].flat().filter((entry) => entry !== undefined) as T[];
}

/** `schema`, with a rule that spans its parts. The rule runs only when the parts are right. */
export function checked<T>(schema: Schema<T>, rule: (value: T) => Refusal | undefined): Schema<T> {
  return reading(schema, (input, config) => {
    const result = read(schema, input, config);
    const issues: RefusalIssue[] = result.issues ?? [];
    const refusal = issues.every(({ isTolerated }) => isTolerated) && rule(result.value as T);
    return refusal ? outcome(result.value, [...issues, issueOf(refusal)]) : result;
  });
}

/** A section that its mere presence turns on: `web:` and `web: true` mean `web: {}`. */
export function feature<T>(settings: Schema<T>): Schema<T | undefined> {
  return reading(v.union([v.boolean(), v.null(), settings]), (input, config) => {
    const isOn = input === null || flagOf(input);
    if (isOn === false) return { typed: true, value: undefined };
    return read(settings, isOn ? {} : input, config);
  });
}

export function required<T>(schema: Schema<T>, description: string): Schema<T> {
  return v.pipe(schema, v.description(description));
}

export function optional<T>(
  schema: Schema<T>,
  description: string,
): v.OptionalSchema<Schema<T>, undefined> {
  return v.pipe(v.optional(schema), v.description(description));
}

/** `fallback` is written as it would be in the file. */
export function defaulted<T>(
  schema: Schema<T>,
  fallback: Json,
  description: string,
): v.OptionalSchema<Schema<T>, () => NonNullable<unknown>> {
  return v.pipe(
    v.optional(schema, () => fallback as NonNullable<unknown>),
    v.description(description),
  );
}

/** For what is generated when absent: a key that is left empty counts as left out. */
export function unlessBlank<T>(schema: Schema<T>): Schema<T | undefined> {
  return reading(schema, (input, config) =>
    input === null || textOf(input)?.trim() === ''
      ? { typed: true, value: undefined }
      : read(schema, input, config),
  );
}
