import type { CharacteristicDescription } from '@hapstack/accessory-model/link';
import type { DocumentFormat } from '@hapstack/storage';
import { isFields } from '../shape.js';
import type { ParsedDatabase } from './read-database.js';

/** A database as it is cached: its structure, and only those values that name its parts. */
export interface Outline {
  readonly configNumber?: number | undefined;
  readonly accessories: readonly unknown[];
  readonly tolerated: readonly string[];
}

/** Manufacturer, Model, Name, Serial Number, Firmware Revision and Configured Name. */
const labels = new Set(['20', '21', '23', '30', '52', 'E3']);

/** Whether the outline keeps this member of a characteristic, or of any other part. */
function isKept(part: object, key: string, opaque: ReadonlySet<object>): boolean {
  if (key === 'format') return !opaque.has(part);
  if (key !== 'value') return true;
  const { type, value } = part as CharacteristicDescription;
  return labels.has(type) && typeof value === 'string';
}

export function outlineOf({ accessories, opaque, tolerated }: ParsedDatabase): Outline {
  const copy = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(copy);
    if (!isFields(part)) return part;
    const keys = Object.keys(part).filter((key) => isKept(part, key, opaque));
    return Object.fromEntries(keys.map((key) => [key, copy(part[key])]));
  };
  return { tolerated, accessories: accessories.map(copy) };
}

/** Whether `outlineOf` would give the same accessories. It runs at each fetch, so it copies nothing. */
export function fitsOutline({ accessories, opaque }: ParsedDatabase, outline: Outline): boolean {
  const fits = (part: unknown, stored: unknown): boolean => {
    if (Array.isArray(part)) {
      const isAsLong = Array.isArray(stored) && stored.length === part.length;
      return isAsLong && part.every((item, index) => fits(item, stored[index]));
    }
    if (!isFields(part) || !isFields(stored)) return part === stored;
    const keys = Object.keys(part).filter((key) => isKept(part, key, opaque));
    return (
      keys.length === Object.keys(stored).length &&
      keys.every((key) => fits(part[key], stored[key]))
    );
  };
  return fits(accessories, outline.accessories);
}

export const outlineFormat: DocumentFormat<Outline> = {
  name: 'hapstack-controller-database',
  version: 1,
  parse(data) {
    const { configNumber, accessories, tolerated } = isFields(data) ? data : ({} as Outline);
    const numbered = configNumber === undefined || typeof configNumber === 'number';
    if (numbered && Array.isArray(accessories) && Array.isArray(tolerated)) {
      return { configNumber, accessories, tolerated: tolerated.map(String) };
    }
    throw new Error('it is not an attribute database');
  },
};
