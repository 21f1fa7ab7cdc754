// One characteristic of an attribute database, from whatever the device sent for it.
import { catalog, type Format, fullUuid, type Perm, shortUuid } from '@hapstack/accessory-model';
import {
  type CharacteristicDescription,
  exactInteger,
  type Id,
} from '@hapstack/accessory-model/link';
import type { Fields } from '../shape.js';

/** Notes a fault that was put up with. */
export type Tolerate = (fault: string) => void;

type Limits = Pick<CharacteristicDescription, 'minValue' | 'maxValue' | 'minStep'>;

const integers: readonly unknown[] = ['uint8', 'uint16', 'uint32', 'uint64', 'int'];
const formats: readonly unknown[] = [...integers, 'float', 'bool', 'string', 'tlv8', 'data'];
const spellings = new Map([
  ['boolean', 'bool'],
  ['int32', 'int'],
  ['integer', 'int'],
  ['double', 'float'],
  ['tlv', 'tlv8'],
]);
const knownPerms: readonly unknown[] = ['pr', 'pw', 'ev', 'aa', 'tw', 'wr', 'hd'];
const unknownType = '00000000-0000-0000-0000-000000000000';
const mostValidValues = 256;

export function readId(raw: unknown): Id | undefined {
  const digits = typeof raw === 'string' && /^\d{1,20}$/.test(raw);
  if (typeof raw === 'number') return Number.isSafeInteger(raw) && raw > 0 ? raw : undefined;
  const id = digits || typeof raw === 'bigint' ? BigInt(raw) : 0n;
  return id > 0n && id < 2n ** 64n ? exactInteger(id) : undefined;
}

export function readType(raw: unknown, tolerate: Tolerate): string {
  if (typeof raw === 'string' && /^[1-9A-F][\dA-F]{0,7}$/.test(raw)) return raw;
  const uuid = typeof raw === 'string' ? fullUuid(raw) : undefined;
  if (uuid === undefined) tolerate('its type is not a UUID');
  else if (String(raw).length > 8 && String(raw).length !== 36) tolerate('its UUID was misspelt');
  return shortUuid(uuid ?? unknownType);
}

/** `opaque` is set where the format is unknown: `data` then stands in, and values pass as they are. */
export function readCharacteristic(
  raw: Fields,
  iid: Id,
  tolerate: Tolerate,
): { description: CharacteristicDescription; opaque: boolean } {
  const type = readType(raw.type, tolerate);
  const format = readFormat(raw.format, type, tolerate);
  const { value, description, unit, maxLen, maxDataLen } = raw;
  const isNumeric = format === 'float' || integers.includes(format);
  const validValues = isNumeric ? readValidValues(raw, tolerate) : undefined;
  return {
    opaque: format === undefined,
    description: {
      iid,
      type,
      format: format ?? 'data',
      perms: readPerms(raw, type, tolerate),
      ...(isValue(value) && { value }),
      ...(typeof description === 'string' && { description }),
      ...(typeof unit === 'string' && { unit }),
      ...(isNumeric && readLimits(raw, format === 'float', tolerate)),
      ...(isCount(maxLen) && { maxLen }),
      ...(isCount(maxDataLen) && { maxDataLen }),
      ...(validValues && { 'valid-values': validValues }),
    },
  };
}

function readFormat(raw: unknown, type: string, tolerate: Tolerate): Format | undefined {
  if (formats.includes(raw)) return raw as Format;
  const lower = typeof raw === 'string' ? raw.toLowerCase() : '';
  const spelt = spellings.get(lower) ?? lower;
  const format = formats.includes(spelt) ? spelt : catalog.findCharacteristic(type)?.format;
  tolerate(`it has no valid format, and is taken as ${format ?? 'opaque'}`);
  return format as Format | undefined;
}

function readPerms({ perms, value }: Fields, type: string, tolerate: Tolerate): readonly Perm[] {
  if (!Array.isArray(perms)) {
    tolerate('it has no permissions');
    return catalog.findCharacteristic(type)?.perms ?? (value === undefined ? [] : ['pr']);
  }
  const lower = perms.map((perm) => (typeof perm === 'string' ? perm.toLowerCase() : perm));
  const known = lower.filter((perm): perm is Perm => knownPerms.includes(perm));
  if (known.length < perms.length) tolerate('an unknown permission was ignored');
  return known;
}

function readLimits(raw: Fields, isFloat: boolean, tolerate: Tolerate): Limits {
  const limits: { -readonly [Key in keyof Limits]: Limits[Key] } = {};
  for (const key of ['minValue', 'maxValue', 'minStep'] as const) {
    const limit = raw[key];
    // Apple's own accessories send a step of 0 for none.
    if (limit === undefined || limit === null || (key === 'minStep' && limit === 0)) continue;
    const isNumber = isFloat ? Number.isFinite(limit) : Number.isInteger(limit);
    const usable =
      (isNumber || typeof limit === 'bigint') && (key !== 'minStep' || +`${limit}` > 0);
    if (usable) limits[key] = limit as number | bigint;
    else tolerate(`its ${key} does not fit its format, and was ignored`);
  }
  const { minValue, maxValue, ...step } = limits;
  if (minValue === undefined || maxValue === undefined || minValue <= maxValue) return limits;
  tolerate('its minimum is above its maximum, and both were ignored');
  return step;
}

/** A range is `[low, high]` from some devices and `[[low, high], …]` from others. */
function readValidValues(raw: Fields, tolerate: Tolerate): number[] | undefined {
  const listed = raw['valid-values'] ?? [];
  const given = raw['valid-values-range'] ?? [];
  const ranges = Array.isArray(given) && !given.every(Array.isArray) ? [given] : given;
  if (isIntegers(listed) && Array.isArray(ranges) && ranges.every(isSmallRange)) {
    const inRanges = ranges.flatMap(([low, high]) =>
      Array.from({ length: high - low + 1 }, (_, offset) => low + offset),
    );
    const values = [...new Set([...listed, ...inRanges])];
    return values.length > 0 ? values : undefined;
  }
  tolerate('its valid values make no sense, and were ignored');
  return undefined;
}

function isSmallRange(range: unknown): range is [number, number] {
  if (!isIntegers(range) || range.length !== 2) return false;
  const [low = 0, high = 0] = range;
  return low <= high && high - low < mostValidValues;
}

function isIntegers(list: unknown): list is number[] {
  return Array.isArray(list) && list.every(Number.isSafeInteger);
}

function isCount(raw: unknown): raw is number {
  return Number.isSafeInteger(raw) && (raw as number) > 0;
}

function isValue(raw: unknown): raw is NonNullable<CharacteristicDescription['value']> | null {
  if (typeof raw === 'number') return Number.isFinite(raw);
  if (typeof raw === 'object') return raw === null || raw instanceof Uint8Array;
  return ['string', 'boolean', 'bigint'].includes(typeof raw);
}
