// The config as typed, in which anything may be absent or of another shape.
import type { Json } from '../bridge/shapes.js';

export type Mapping = { [key: string]: Json };

export function isSame(a: Json | undefined, b: Json | undefined): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => isSame((a as Mapping)[key], (b as Mapping)[key]));
}

export function isMapping(value: Json | undefined): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A section may be absent, empty, or just `true`. */
export function mappingOf(value: Json | undefined): Mapping {
  return isMapping(value) ? value : {};
}

/** A list's only entry may be written without the list. */
export function listOf(value: Json | undefined): Json[] {
  return value === undefined || value === null ? [] : [value].flat();
}

/** Leaves out the keys whose value is `undefined`. */
export function withKeys(mapping: Mapping, changes: Record<string, Json | undefined>): Mapping {
  const entries = Object.entries({ ...mapping, ...changes });
  return Object.fromEntries(
    entries.filter((entry): entry is [string, Json] => entry[1] !== undefined),
  );
}
