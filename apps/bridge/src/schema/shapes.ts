// The parts that the config's schema is built from. Each is a valibot schema, from which the types
// and the JSON Schema come, together with a more forgiving way to read it.
import * as v from 'valibot';
import type { Suggestion } from './finding.js';
import type { Review } from './review.js';
import { describe, flagOf, isMapping, type Json, mapValues, quote, textOf } from './scalar.js';

/** What reading one file needs from outside it, and what it gathers on the way. */
export interface Surroundings {
  readonly folder: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly secrets: Set<string>;
  readonly files: Set<string>;
}

export function surroundingsOf(folder: string, env: Surroundings['env']): Surroundings {
  return { folder, env, secrets: new Set(), files: new Set() };
}

/** A refused part is reported and left `undefined`. Reading goes on, to find every mistake. */
type Read = (input: unknown, review: Review, surroundings: Surroundings) => unknown;

export type Schema<T> = v.GenericSchema<unknown, T> & { readonly read: Read };

/** Why a value is not taken. */
export class Refusal {
  readonly message: string;
  readonly suggestion: Suggestion | undefined;

  constructor(message: string, suggestion?: Suggestion) {
    this.message = message;
    this.suggestion = suggestion;
  }
}

/** A mistake that an earlier release started with. `check` fails it, and `start` takes `value`. */
export class Tolerated<T> extends Refusal {
  readonly value: T;

  constructor(value: T, message: string, suggestion: string) {
    super(message, suggestion);
    this.value = value;
  }
}

export function expected(what: string, input: unknown, suggestion?: Suggestion): Refusal {
  return new Refusal(`Expected ${what}, found ${describe(input)}.`, suggestion);
}

function schemaOf<T>(described: v.GenericSchema, read: Read): Schema<T> {
  return { ...described, read } as Schema<T>;
}

function refuse(review: Review, { message, suggestion }: Refusal): undefined {
  return review.refuse(message, suggestion);
}

/** A single value. `described` is what editors are told, and `convert` decides. */
export function leaf<T>(
  described: v.GenericSchema,
  convert: (input: unknown, surroundings: Surroundings) => T | Refusal,
): Schema<T> {
  return schemaOf(described, (input, review, surroundings) => {
    const result = convert(input, surroundings);
    if (!(result instanceof Refusal)) return result;
    if (!(result instanceof Tolerated)) return refuse(review, result);
    review.failCheck(result.message, result.suggestion);
    return result.value;
  });
}

function notAMapping(input: unknown): Refusal {
  const suggestion = Array.isArray(input)
    ? 'Take away the leading "- " or the [ ].'
    : 'Write each as "key: value", with a space after the colon, indented below.';
  return expected('a group of keys', input, suggestion);
}

function refuseUnknown(
  key: string,
  known: string[],
  hint: string | undefined,
  here: Review,
): undefined {
  // What follows the colon is a value, which may be a password.
  const [, name] = /^(.*?):\S/.exec(key) ?? [];
  if (name)
    return here.refuseKey(`No space follows ${quote(`${name}:`)}.`, 'Put one after the colon.');
  const otherwise = `Check the indentation. The keys here are ${known.join(', ')}.`;
  const suggestion = /^\d+$/.test(key)
    ? 'A comma ends a value. Write decimals with a point, and put text with commas in quotes.'
    : (hint ?? { typed: key, candidates: known, otherwise });
  here.refuseKey(`Unknown key ${quote(key)}.`, suggestion);
}

/** A group of known keys. `hints` says what to do about keys that people are likely to try. */
export function section<const E extends Record<string, Schema<unknown>>>(
  entries: E,
  hints: Readonly<Record<string, string>> = {},
): Schema<v.InferOutput<v.ObjectSchema<E, undefined>>> {
  const known = Object.keys(entries);
  const members = Object.entries(entries).map(([key, schema]) => ({
    key,
    schema,
    isRequired: schema.type !== 'optional',
    fallback: v.getDefault(schema),
  }));
  return schemaOf(v.strictObject(entries), (input, review, surroundings) => {
    if (!isMapping(input)) return refuse(review, notAMapping(input));
    const values: Record<string, unknown> = {};
    for (const { key, schema, isRequired, fallback } of members) {
      const value = input[key] === undefined ? fallback : input[key];
      if (value !== undefined) values[key] = schema.read(value, review.at(key), surroundings);
      else if (isRequired) review.at(key).refuseKey(`The key ${quote(key)} is missing.`);
    }
    for (const key of Object.keys(input)) {
      if (Object.hasOwn(entries, key)) continue;
      refuseUnknown(key, known, Object.hasOwn(hints, key) ? hints[key] : undefined, review.at(key));
    }
    return values;
  });
}

/** A group whose keys the user chooses. */
export function dictionary<T>(item: Schema<T>): Schema<Record<string, T>> {
  return schemaOf(v.record(v.string(), item), (input, review, surroundings) =>
    isMapping(input)
      ? mapValues(input, (value, key) => item.read(value, review.at(key), surroundings))
      : refuse(review, notAMapping(input)),
  );
}

export function list<T>(item: Schema<T>): Schema<T[]> {
  const suggestion = 'Begin each entry with "- ", or write [] for none.';
  return schemaOf(v.array(item), (input, review, surroundings) =>
    Array.isArray(input)
      ? input.map((entry, index) => item.read(entry, review.at(index), surroundings))
      : refuse(review, expected('a list', input, suggestion)),
  );
}

/** `long`, or a short form that `expand` turns into it. `expand` returns other input as it is. */
export function shorthand<T>(
  short: v.GenericSchema,
  long: Schema<T>,
  expand: (input: unknown) => unknown,
): Schema<T> {
  return schemaOf(v.union([short, long]), (input, review, surroundings) =>
    long.read(expand(input), review, surroundings),
  );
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
  return schemaOf(v.union([first, second]), (input, review, surroundings) =>
    (isFirst(input) ? first : second).read(input, review, surroundings),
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
  return schemaOf(schema, (input, review, surroundings) => {
    const [value, isRight] = review.watch(() => schema.read(input, review, surroundings) as T);
    const refusal = isRight && rule(value);
    if (refusal) refuse(review, refusal);
    return value;
  });
}

/** A section that is turned on by being there: `web:` and `web: true` mean `web: {}`. */
export function feature<T>(settings: Schema<T>): Schema<T | undefined> {
  return schemaOf(v.union([v.boolean(), v.null(), settings]), (input, review, surroundings) => {
    const isOn = input === null || flagOf(input);
    return isOn === false ? undefined : settings.read(isOn ? {} : input, review, surroundings);
  });
}

export function required<T>(schema: Schema<T>, description: string): Schema<T> {
  return v.pipe(schema, v.description(description));
}

export function optional<T>(
  schema: Schema<T>,
  description: string,
): v.OptionalSchema<Schema<T>, undefined> & { readonly read: Read } {
  return { ...v.pipe(v.optional(schema), v.description(description)), read: schema.read };
}

/** `fallback` is written as it would be in the file. */
export function defaulted<T>(
  schema: Schema<T>,
  fallback: Json,
  description: string,
): v.OptionalSchema<Schema<T>, () => NonNullable<unknown>> & { readonly read: Read } {
  const described = v.optional(schema, () => fallback as NonNullable<unknown>);
  return { ...v.pipe(described, v.description(description)), read: schema.read };
}

/** For what is generated when absent: a key that is left empty counts as left out. */
export function unlessBlank<T>(schema: Schema<T>): Schema<T | undefined> {
  return schemaOf(schema, (input, review, surroundings) =>
    input === null || textOf(input)?.trim() === ''
      ? undefined
      : schema.read(input, review, surroundings),
  );
}
