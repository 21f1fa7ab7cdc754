// What describes a characteristic's value, and the rules that keep that description valid.
import type { Format, Perm } from '../description.js';
import { ModelError } from '../model-error.js';

export type Access = 'read' | 'write' | 'events';

export interface CharacteristicProps {
  readonly format: Format;
  readonly perms: readonly Perm[];
  readonly description?: string;
  /** HomeKit knows `celsius`, `percentage`, `arcdegrees`, `lux` and `seconds`. */
  readonly unit?: string;
  readonly minValue?: number | bigint;
  readonly maxValue?: number | bigint;
  readonly minStep?: number | bigint;
  /** A value between two steps is kept as it is, and `minStep` only guides controllers. */
  readonly betweenSteps?: boolean;
  /** For strings, in bytes of UTF-8: 64 unless given, and at most 256. */
  readonly maxLen?: number;
  readonly maxDataLen?: number;
  readonly validValues?: readonly number[];
  /** What only an admin controller may do. */
  readonly adminOnly?: readonly Access[];
}

/** A property that is given as `undefined` is removed. */
export interface PropsChange extends Partial<Omit<CharacteristicProps, 'format'>> {
  /** Inclusive ranges. They are added to `validValues`, the form that every controller reads. */
  readonly validRanges?: readonly (readonly [number, number])[];
}

export const FORMAT_RANGES: Partial<Record<Format, readonly [number, number | bigint]>> = {
  uint8: [0, 0xff],
  uint16: [0, 0xffff],
  uint32: [0, 0xffff_ffff],
  uint64: [0, 0xffff_ffff_ffff_ffffn],
  int: [-0x8000_0000, 0x7fff_ffff],
  float: [-3.4028234663852886e38, 3.4028234663852886e38],
};

export function isBytesFormat(format: string): boolean {
  return format === 'tlv8' || format === 'data';
}

export function isNumberFormat(format: string): boolean {
  return Object.hasOwn(FORMAT_RANGES, format);
}

const FORMATS = [...Object.keys(FORMAT_RANGES), 'bool', 'string', 'tlv8', 'data'];
const PERMS = ['pr', 'pw', 'ev', 'aa', 'tw', 'wr', 'hd'];
const ACCESS = ['read', 'write', 'events'];
const LIMITS = ['minValue', 'maxValue', 'minStep'] as const;
const KEYS = [
  ...(['format', 'perms', 'description', 'unit'] as const),
  ...LIMITS,
  ...(['maxLen', 'maxDataLen', 'validValues', 'adminOnly', 'betweenSteps'] as const),
];
const MAX_VALID_VALUES = 256;
const LARGEST_MAX_LEN = 256;

/** The props alone, in one order and with none `undefined`. */
export function pickProps(source: CharacteristicProps): CharacteristicProps {
  const props: Record<string, unknown> = {};
  for (const key of KEYS) if (source[key] !== undefined) props[key] = source[key];
  return props as unknown as CharacteristicProps;
}

/** `base` with `change` applied. Throws, naming `part`, where the result would not be valid. */
export function changeProps(
  base: CharacteristicProps,
  change: PropsChange,
  part: string,
): CharacteristicProps {
  const merged = { ...base, ...change };
  const fault = changeFault(base, change) ?? rangeFault(merged);
  if (fault) throw errorOf(fault, part);
  const props = pickProps({ ...merged, validValues: validValuesOf(merged, change) });
  const problem = propsFault(props);
  if (problem) throw errorOf(problem, part);
  return props;
}

type Fault = readonly [property: string, problem: string];

function errorOf([property, problem]: Fault, part: string): ModelError {
  return new ModelError('INVALID_PROPS', `${part}: ${problem}`, { property, problem });
}

/** A problem that is worded with the property as its subject. */
function about(property: string, predicate: string): Fault {
  return [property, `${property} ${predicate}`];
}

function changeFault(base: CharacteristicProps, change: PropsChange): Fault | undefined {
  const known: string[] = [...KEYS, 'validRanges'];
  const unknown = Object.keys(change).find((key) => !known.includes(key));
  if (unknown !== undefined) return [unknown, `there is no property ${JSON.stringify(unknown)}`];
  if ('format' in change && change.format !== base.format)
    return ['format', 'the format cannot change'];
  const { validValues = [], validRanges = [] } = change;
  if (!Array.isArray(validValues) || validValues.some((value) => typeof value !== 'number')) {
    return about('validValues', 'must be a list of whole numbers');
  }
  if (Array.isArray(validRanges) && validRanges.every(isShortRange)) return undefined;
  return about(
    'validRanges',
    `must be a list of [low, high], each of at most ${MAX_VALID_VALUES} values`,
  );
}

function isShortRange(range: unknown): boolean {
  if (!Array.isArray(range) || range.length !== 2 || !range.every(Number.isInteger)) return false;
  return range[0] <= range[1] && range[1] - range[0] < MAX_VALID_VALUES;
}

function validValuesOf(props: CharacteristicProps, change: PropsChange): number[] | undefined {
  if (!change.validValues && !change.validRanges) {
    return props.validValues?.filter((value) => isInRange(props, value));
  }
  const values = new Set(change.validValues);
  for (const [low, high] of change.validRanges ?? []) {
    for (let offset = 0; offset <= high - low; offset++) values.add(low + offset);
  }
  return [...values].sort((a, b) => a - b);
}

export function minimumOf(props: CharacteristicProps): number | bigint {
  return props.minValue ?? FORMAT_RANGES[props.format]?.[0] ?? 0;
}

export function maximumOf(props: CharacteristicProps): number | bigint {
  return props.maxValue ?? FORMAT_RANGES[props.format]?.[1] ?? 0;
}

export function isInRange(props: CharacteristicProps, value: number | bigint): boolean {
  return value >= minimumOf(props) && value <= maximumOf(props);
}

function propsFault(props: CharacteristicProps): Fault | undefined {
  return permsFault(props) ?? lengthFault(props) ?? textFault(props) ?? validValuesFault(props);
}

function isListOf(list: unknown, allowed: readonly string[]): boolean {
  return Array.isArray(list) && list.every((item) => allowed.includes(item));
}

function permsFault({ perms, adminOnly = [] }: CharacteristicProps): Fault | undefined {
  if (!isListOf(perms, PERMS) || perms.length === 0 || new Set(perms).size < perms.length) {
    return about('perms', `must list one or more of ${PERMS.join(', ')}, each once`);
  }
  return isListOf(adminOnly, ACCESS)
    ? undefined
    : about('adminOnly', `may list ${ACCESS.join(', ')}`);
}

function rangeFault(props: CharacteristicProps): Fault | undefined {
  const { format, minStep } = props;
  if (!FORMATS.includes(format))
    return ['format', `the format must be one of ${FORMATS.join(', ')}`];
  for (const key of LIMITS) {
    const limit = props[key];
    if (limit === undefined) continue;
    if (!isNumberFormat(format)) return about(key, `does not apply to the format ${format}`);
    if (!fitsFormat(format, limit)) return about(key, `is not a value of the format ${format}`);
  }
  if (minStep !== undefined && minStep <= 0) return about('minStep', 'must be above 0');
  if (minimumOf(props) <= maximumOf(props)) return undefined;
  return about('minValue', `${minimumOf(props)} is above maxValue ${maximumOf(props)}`);
}

function fitsFormat(format: Format, limit: number | bigint): boolean {
  const typed =
    typeof limit === 'bigint'
      ? format === 'uint64'
      : (format === 'float' ? Number.isFinite : Number.isSafeInteger)(limit);
  return typed && isInRange({ format, perms: [] }, limit);
}

function lengthFault({ format, maxLen, maxDataLen }: CharacteristicProps): Fault | undefined {
  if (maxLen !== undefined) {
    if (format !== 'string') return about('maxLen', 'applies only to strings');
    if (!Number.isInteger(maxLen) || maxLen < 1 || maxLen > LARGEST_MAX_LEN)
      return about('maxLen', `must be 1 to ${LARGEST_MAX_LEN}`);
  }
  if (maxDataLen === undefined) return undefined;
  if (!isBytesFormat(format)) return about('maxDataLen', 'applies only to bytes');
  return Number.isInteger(maxDataLen) && maxDataLen > 0
    ? undefined
    : about('maxDataLen', 'must be above 0');
}

function textFault({ unit = '', description = '' }: CharacteristicProps): Fault | undefined {
  if (typeof unit !== 'string') return about('unit', 'must be text');
  return typeof description === 'string' ? undefined : about('description', 'must be text');
}

function validValuesFault(props: CharacteristicProps): Fault | undefined {
  const { format, validValues } = props;
  if (!validValues) return undefined;
  if (!isNumberFormat(format))
    return about('validValues', `does not apply to the format ${format}`);
  if (validValues.length === 0) return ['validValues', 'no valid value is left'];
  const stray = validValues.findIndex(
    (value) => !Number.isSafeInteger(value) || !isInRange(props, value),
  );
  if (stray < 0) return undefined;
  const range = `${minimumOf(props)} to ${maximumOf(props)}`;
  return [
    'validValues',
    `the valid value ${validValues[stray]} is not a whole number from ${range}`,
  ];
}

export function isSameProps(a: CharacteristicProps, b: CharacteristicProps): boolean {
  return KEYS.every((key) => String(a[key]) === String(b[key]));
}

/** The change that gives exactly these props, whatever there was before. */
export function propsChangeTo(props: CharacteristicProps): PropsChange {
  return Object.fromEntries(KEYS.map((key) => [key, props[key]]));
}
