// Python's values, which is what templates are written for. None is a JavaScript object with
// properties, so a template has no way to reach one.
import { ENTRY, fail, LARGEST_INTEGER, spend, UndefinedError } from './limits.js';

/** What a missing variable or key gives. It prints as nothing, and any other use is an error. */
export class Undefined {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

/** A `bigint` is Python's int, and a `number` its float. */
export type Value = Undefined | null | boolean | bigint | number | string | Value[] | Dictionary;
export type Dictionary = Map<Value, Value>;

export function defined(value: Value): Exclude<Value, Undefined> {
  if (value instanceof Undefined) throw new UndefinedError(`${value.name} is undefined`);
  return value;
}

export function kindOf(value: Value): string {
  if (value instanceof Map) return 'a dictionary';
  if (Array.isArray(value)) return 'a list';
  if (defined(value) === null) return 'None';
  return typeof value === 'string' ? 'text' : 'a number';
}

export function isNumber(value: Value): value is boolean | bigint | number {
  return typeof value === 'bigint' || typeof value === 'number' || typeof value === 'boolean';
}

export function numeric(value: Value): bigint | number {
  if (isNumber(value)) return typeof value === 'boolean' ? BigInt(value) : value;
  const hint = typeof value === 'string' ? '; convert it with "| float"' : '';
  return fail(`${kindOf(value)} stands where a number belongs${hint}`);
}

export function bounded(integer: bigint): bigint {
  if (integer > LARGEST_INTEGER || integer < -LARGEST_INTEGER) fail('a number is too large');
  return integer;
}

export function isTrue(value: Value): boolean {
  if (value instanceof Map) return value.size > 0;
  if (Array.isArray(value)) return value.length > 0;
  return !(value instanceof Undefined) && (Boolean(value) || Number.isNaN(value));
}

export function isEqual(a: Value, b: Value): boolean {
  spend(typeof a === 'string' ? ENTRY + a.length : ENTRY);
  if (isNumber(a) && isNumber(b)) return a <= b && a >= b;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((entry, index) => isEqual(entry, b[index] ?? null));
  if (a instanceof Map && b instanceof Map)
    return a.size === b.size && [...a].every(([key, entry]) => isEqual(entry, item(b, key)));
  return a === b || (a instanceof Undefined && b instanceof Undefined);
}

/** Below 0 if `a` comes first. */
export function compare(a: Value, b: Value): number {
  const isText = typeof a === 'string' && typeof b === 'string';
  spend(isText ? ENTRY + a.length : ENTRY);
  const [left, right] = isText ? [a, b] : [numeric(a), numeric(b)];
  if (left < right) return -1;
  return left > right ? 1 : left >= right ? 0 : Number.NaN;
}

/** The characters of text, the keys of a dictionary, or a copy of a list. */
export function entriesOf(value: Value): Value[] {
  if (value instanceof Undefined) return [];
  if (value === null || isNumber(value)) return fail(`${kindOf(value)} has no entries`);
  spend(value instanceof Map ? value.size * ENTRY : value.length * ENTRY);
  return [...(value instanceof Map ? value.keys() : value)];
}

/** `container[key]` and `container.key`. */
export function item(container: Value, key: Value): Value {
  let found: Value | undefined;
  if (container instanceof Map) {
    // 1, 1.0 and True are the same key.
    const own = isNumber(key) ? entriesOf(container).find((other) => isEqual(other, key)) : key;
    found = own === undefined ? undefined : container.get(own);
  } else if (defined(container) !== null && !isNumber(container) && typeof key === 'bigint') {
    found = (Array.isArray(container) ? container : entriesOf(container)).at(Number(key));
  }
  return found === undefined ? new Undefined(`the key ${show(key).slice(0, 60)}`) : found;
}

export function contains(container: Value, part: Value): boolean {
  if (container instanceof Map && (part instanceof Map || Array.isArray(part)))
    fail(`${kindOf(part)} cannot be a key`);
  if (container instanceof Map) return !(item(container, part) instanceof Undefined);
  if (typeof container !== 'string') return entriesOf(container).some((one) => isEqual(one, part));
  if (typeof part !== 'string') fail(`${kindOf(part)} cannot be a part of text`);
  return textOf(container).includes(part);
}

function floatText(value: number): string {
  if (!Number.isFinite(value)) return String(value).toLowerCase().replace('inity', '');
  const size = Math.abs(value);
  if (size >= 1e16 || (size < 1e-4 && size > 0))
    return value.toExponential().replace(/(?<=e[-+])\d$/, '0$&');
  return Object.is(value, -0) ? '-0.0' : Number.isInteger(value) ? `${value}.0` : String(value);
}

/** Python's `str`. All text that is read or made passes through here, and is paid for. */
export function textOf(value: Value): string {
  if (typeof value !== 'string') return value instanceof Undefined ? '' : show(value);
  spend(ENTRY + value.length);
  return value;
}

/** Python's `repr`. */
export function show(value: Value): string {
  spend(ENTRY);
  if (value === null) return 'None';
  if (value instanceof Undefined) return 'Undefined';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'number') return floatText(value);
  if (typeof value === 'bigint') return textOf(String(value));
  if (Array.isArray(value)) return textOf(`[${value.map(show).join(', ')}]`);
  if (value instanceof Map)
    return textOf(
      `{${[...value].map(([key, entry]) => `${show(key)}: ${show(entry)}`).join(', ')}}`,
    );
  const quoted = textOf(JSON.stringify(textOf(value)));
  if (value.includes("'") && !value.includes('"')) return quoted;
  return `'${quoted.slice(1, -1).replace(/\\.|'/g, (found) => (found === "'" ? "\\'" : found === '\\"' ? '"' : found))}'`;
}

/** `isSpaced` gives Python's own form, with its keys sorted. */
export function toJson(value: Value, isSpaced: boolean): string {
  const [comma, colon] = isSpaced ? [', ', ': '] : [',', ':'];
  if (Array.isArray(value)) {
    const entries = entriesOf(value).map((entry) => toJson(entry, isSpaced));
    return textOf(`[${entries.join(comma)}]`);
  }
  if (value instanceof Map) {
    const keys = isSpaced ? entriesOf(value).sort(compare) : entriesOf(value);
    const members = keys.map((key) => {
      const name = typeof key === 'string' ? key : toJson(key, isSpaced);
      return toJson(name, isSpaced) + colon + toJson(value.get(key) ?? null, isSpaced);
    });
    return textOf(`{${members.join(comma)}}`);
  }
  if (typeof value === 'string') return textOf(JSON.stringify(textOf(value)));
  const isWord = defined(value) === null || typeof value === 'boolean';
  return isWord ? String(value) : show(value);
}

const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[^\s,:[\]{}]+|[[\]{}]/g;

/** `undefined` for what is not JSON. Node's parser alone would make 21 of 21.0. */
export function fromJson(text: string): Value | undefined {
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  const open: Value[][] = [[]];
  for (const [token] of text.matchAll(JSON_TOKEN)) {
    if (token === '[' || token === '{') {
      open.push([]);
      continue;
    }
    let value: Value;
    if (token === ']') value = open.pop() ?? [];
    else if (token === '}') value = dictionaryOf(open.pop() ?? []);
    else value = /^-?\d{1,70}$/.test(token) ? BigInt(token) : JSON.parse(token);
    open.at(-1)?.push(value);
  }
  return open[0]?.[0];
}

/** From keys and values in turn. */
function dictionaryOf(flat: readonly Value[]): Dictionary {
  const dictionary: Dictionary = new Map();
  for (let at = 0; at < flat.length; at += 2)
    dictionary.set(flat[at] ?? null, flat[at + 1] ?? null);
  return dictionary;
}

/** A whole number becomes an int, and a plain object a dictionary. */
export function fromJavaScript(value: unknown): Value {
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  if (Array.isArray(value)) return value.map(fromJavaScript);
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  if (typeof value !== 'object' || value === null) return (value ?? null) as Value;
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  return new Map(entries.map(([key, entry]) => [key, fromJavaScript(entry)]));
}
