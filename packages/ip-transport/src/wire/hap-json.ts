// How ids and values are spelled in JSON, for both ends.
import { exactInteger, type Id, type WireValue } from '@hapstack/accessory-model/link';
import type { JsonValue } from '../json/parse.js';
import { stringifyJson } from '../json/stringify.js';

export const MAX_UINT64: bigint = 2n ** 64n - 1n;

export function isUint64(value: JsonValue | undefined): value is Id {
  if (typeof value === 'number') return Number.isSafeInteger(value) && value >= 0;
  return typeof value === 'bigint' && value >= 0n && value <= MAX_UINT64;
}

export function parseUint64(digits: string): Id | undefined {
  if (!/^\d{1,20}$/.test(digits)) return undefined;
  const value = digits.length < 16 ? Number(digits) : exactInteger(BigInt(digits));
  return isUint64(value) ? value : undefined;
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
