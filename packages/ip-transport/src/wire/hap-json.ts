// How ids and values are spelled in JSON, for both ends.
import { exactInteger, type Id, type WireValue } from '@hapstack/accessory-model/link';
import type { JsonValue } from '../json/parse.js';
import { stringifyJson } from '../json/stringify.js';

export const MAX_UINT64: bigint = 2n ** 64n - 1n;
const ZERO = 0x30;

export function isUint64(value: JsonValue | undefined): value is Id {
  if (typeof value === 'number') return Number.isSafeInteger(value) && value >= 0;
  return typeof value === 'bigint' && value >= 0n && value <= MAX_UINT64;
}

/** Reads the digits from `start` to `end` in place, since a query may hold hundreds of ids. */
export function parseUint64(text: string, start = 0, end: number = text.length): Id | undefined {
  if (end <= start || end - start > 20) return undefined;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  if (end - start < 16) return value;
  const exact = exactInteger(BigInt(text.slice(start, end)));
  return isUint64(exact) ? exact : undefined;
}

/** Booleans go as 1 and 0, which every peer reads. */
export function valueJson(value: WireValue | null): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  return stringifyJson(value);
}

/** `{"characteristics":[…]}`, where `members` gives what follows each entry's ids. */
export function characteristicsJson<T extends { readonly aid: Id; readonly iid: Id }>(
  entries: readonly T[],
  members: (entry: T) => string,
  topLevel = '',
): string {
  let text = '{"characteristics":[';
  let separator = '';
  for (const entry of entries) {
    text += `${separator}{"aid":${entry.aid},"iid":${entry.iid}${members(entry)}}`;
    separator = ',';
  }
  return `${text}]${topLevel}}`;
}

export function valueMember({ value }: { readonly value?: WireValue | null }): string {
  return value === undefined ? '' : `,"value":${valueJson(value)}`;
}
