import { flagOfWord } from '@hapstack/accessory-model';

/**
 * An unquoted number or flag with its text, where the two differ: `007`, `1.10`, `1e3`, `True`.
 * Only the key that holds it knows whether the text or the value is meant.
 */
class Spelled {
  readonly text: string;
  readonly value: number | boolean;

  constructor(text: string, value: number | boolean) {
    this.text = text;
    this.value = value;
  }
}

export type Scalar = string | number | boolean;
export type Json = Scalar | null | Json[] | { [key: string]: Json };

export function spelled(text: string, value: number | boolean): number | boolean | Spelled {
  return String(value) === text ? value : new Spelled(text, value);
}

export function isMapping(input: unknown): input is Record<string, unknown> {
  return (
    typeof input === 'object' &&
    input !== null &&
    !Array.isArray(input) &&
    !(input instanceof Spelled)
  );
}

/** JavaScript lists keys such as `1` first. For objects that have one, this is the typed order. */
export const keyOrders: WeakMap<object, Set<string>> = new WeakMap();

export function keysOf(mapping: object): string[] {
  const typed = keyOrders.get(mapping);
  return typed ? [...typed] : Object.keys(mapping);
}

/** Any text is a key, `__proto__` too, and `keysOf` gives the keys in the order of these calls. */
export function setEntry<T>(mapping: Record<string, T>, key: string, value: T): void {
  if (/^\d+$/.test(key) && !keyOrders.has(mapping))
    keyOrders.set(mapping, new Set(Object.keys(mapping)));
  keyOrders.get(mapping)?.add(key);
  if (key !== '__proto__') mapping[key] = value;
  else Object.defineProperties(mapping, Object.getOwnPropertyDescriptors({ [key]: value }));
}

export function mapValues<From, To>(
  mapping: Readonly<Record<string, From>>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  const result: Record<string, To> = {};
  for (const key of keysOf(mapping)) setEntry(result, key, change(mapping[key] as From, key));
  return result;
}

/** Parsed data as JSON holds it. */
export function plain(input: unknown): Json {
  if (input instanceof Spelled) {
    // `007` and digits that a number would round are identifiers, not amounts.
    const isIdentifier =
      /^(0\d+|\d{16,})$/.test(input.text) || !Number.isFinite(Number(input.value));
    return isIdentifier ? input.text : input.value;
  }
  if (Array.isArray(input)) return input.map(plain);
  if (!isMapping(input)) return input as Json;
  return Object.fromEntries(Object.entries(input).map(([key, value]) => [key, plain(value)]));
}

/** A scalar as it was typed; `undefined` for anything else. */
export function textOf(input: unknown): string | undefined {
  if (typeof input === 'string') return input;
  if (input instanceof Spelled) return input.text;
  return typeof input === 'number' || typeof input === 'boolean' ? String(input) : undefined;
}

export const NUMERAL = /^(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|0x[\da-f]+)$/i;

/** A finite number, quoted or not. */
export function numberOf(input: unknown): number | undefined {
  let value = input instanceof Spelled ? input.value : input;
  if (typeof value === 'string') {
    const text = plainDashes(value.trim());
    if (NUMERAL.test(text)) value = Number(text);
  }
  return typeof value === 'number' && Number.isFinite(value) ? value + 0 : undefined;
}

/** Like `numberOf`, but an integer past 2^53 is given as its digits, which JSON keeps exact. */
export function exactNumberOf(input: unknown): number | string | undefined {
  const digits = textOf(input)?.trim();
  if (digits && /^\d{16,20}$/.test(digits) && !Number.isSafeInteger(Number(digits))) {
    return BigInt(digits).toString();
  }
  return numberOf(input);
}

export function flagOf(input: unknown): boolean | undefined {
  if (typeof input === 'boolean') return input;
  const word = textOf(input)?.trim() ?? '';
  return word === '1' || (word === '0' ? false : flagOfWord(word));
}

/** What stands in the file, for "expected …, found …". */
export function describe(input: unknown): string {
  if (input === null || input === undefined) return 'nothing';
  if (Array.isArray(input)) return 'a list';
  const text = textOf(input);
  if (text === undefined) return 'a group of keys';
  return typeof input === 'string' ? quote(text) : text;
}

export function quote(text: string): string {
  return JSON.stringify(text);
}

/** Word processors and web pages turn a hyphen into any of these. */
export function plainDashes(text: string): string {
  return text.replace(/[\u2010-\u2015\u2212]/g, '-');
}

/** A name for comparing: without letter case, spaces, dashes, dots and underscores. */
export function fold(name: string): string {
  return plainDashes(name.normalize('NFKC'))
    .toLowerCase()
    .replace(/[\s_.-]/g, '');
}
