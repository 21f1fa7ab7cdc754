// Pure rules for values, which serve a local characteristic and a remote one alike.
import { quote } from '@hapstack/util';
import type { Format, WireValue } from '../description.js';
import { exactInteger } from '../id.js';
import {
  type CharacteristicProps,
  isBytesFormat,
  isInRange,
  maximumOf,
  minimumOf,
} from './props.js';
import { roundToStep } from './steps.js';

const NO_BYTES = new Uint8Array(0);

/**
 * A value in the JavaScript type of its format, whatever its range: base64 becomes bytes, and
 * booleans and 1 or 0 become each other. `undefined` where it is of another kind.
 */
export function valueFromWire(format: Format, raw: unknown): WireValue | undefined {
  switch (format) {
    case 'bool':
      if (raw === 0 || raw === 1) return raw === 1;
      return typeof raw === 'boolean' ? raw : undefined;
    case 'string':
      return typeof raw === 'string' ? raw : undefined;
    case 'tlv8':
    case 'data':
      if (raw instanceof Uint8Array) return raw;
      return typeof raw === 'string' ? fromBase64(raw) : undefined;
    default:
      if (typeof raw === 'boolean') return Number(raw);
      if (typeof raw === 'bigint') return format === 'float' ? Number(raw) : exactInteger(raw);
      return typeof raw === 'number' && Number.isFinite(raw) ? raw : undefined;
  }
}

function fromBase64(text: string): Uint8Array | undefined {
  const digits = text.length - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
  if (digits % 4 === 1 || /[^A-Za-z0-9+/]/.test(text.slice(0, digits))) return undefined;
  return new Uint8Array(Buffer.from(text, 'base64'));
}

/**
 * What a write of `raw` sets, or `undefined` where the props forbid it. A float that is in range
 * is moved to the nearest step; an integer must be on one.
 */
export function acceptValue(props: CharacteristicProps, raw: unknown): WireValue | undefined {
  const value = valueFromWire(props.format, raw);
  if (value === undefined || typeof value === 'boolean') return value;
  if (typeof value === 'string')
    return fitText(value, maxLenOf(props)) === value ? value : undefined;
  if (typeof value === 'object') return value.length <= maxDataLenOf(props) ? value : undefined;
  if (props.validValues) return props.validValues.includes(value as number) ? value : undefined;
  const rounded = roundToStep(props, value);
  if (props.format === 'float') return isInSingleRange(props, Number(value)) ? rounded : undefined;
  return rounded === value ? rounded : undefined;
}

/** A controller that holds floats in single precision may overshoot a limit by its rounding. */
function isInSingleRange(props: CharacteristicProps, value: number): boolean {
  const single = Math.fround(value);
  const low = Math.fround(Number(minimumOf(props)));
  return single >= low && single <= Math.fround(Number(maximumOf(props)));
}

/**
 * The valid value nearest to `raw`: numbers are clamped and rounded, and text is cut. `undefined`
 * for what has no near value, such as `NaN` or a state that is not among the valid ones.
 */
export function fitValue(props: CharacteristicProps, raw: unknown): WireValue | undefined {
  const value = valueFromWire(props.format, raw);
  if (typeof value === 'string') return fitText(value, maxLenOf(props));
  if (isNumeric(value) && !props.validValues) return roundToStep(props, value);
  return acceptValue(props, value);
}

/** Whether fitting `raw` did more than change its type or round it. */
export function wasAltered(props: CharacteristicProps, raw: unknown, fitted: WireValue): boolean {
  return isNumeric(raw)
    ? isNumeric(fitted) && !isInRange(props, raw)
    : typeof fitted === 'string' && raw !== fitted;
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Well-formed text of at most `maxBytes`, cut between characters. */
export function fitText(text: string, maxBytes: number): string {
  if (text.length <= maxBytes && !/[^ -~]/.test(text)) return text;
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(maxBytes));
  return text.slice(0, read).replace(/\p{Cs}/gu, '\ufffd');
}

const DEFAULT_MAX_LEN = 64;
const DEFAULT_MAX_DATA_LEN = 2_097_152;

export function maxLenOf(props: CharacteristicProps): number {
  return props.maxLen ?? DEFAULT_MAX_LEN;
}

export function maxDataLenOf(props: CharacteristicProps): number {
  return props.maxDataLen ?? DEFAULT_MAX_DATA_LEN;
}

/** What a characteristic holds until it is given a value: the allowed value nearest to nothing. */
export function defaultValue(props: CharacteristicProps): WireValue {
  if (props.format === 'bool') return false;
  if (props.format === 'string') return '';
  if (isBytesFormat(props.format)) return NO_BYTES;
  return props.validValues?.[0] ?? roundToStep(props, 0);
}

export function isSameValue(a: WireValue, b: WireValue): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && Buffer.compare(a, b) === 0);
}

/** A value as JSON can hold it: bytes as base64, and an integer beyond 2^53 as its digits. */
export function valueToJson(value: WireValue): boolean | number | string {
  if (typeof value === 'object') return Buffer.from(value).toString('base64');
  return typeof value === 'bigint' ? String(value) : value;
}

export function valueFromJson(format: Format, json: unknown): WireValue | undefined {
  const isDigits = format === 'uint64' && typeof json === 'string' && /^\d{1,20}$/.test(json);
  return valueFromWire(format, isDigits ? BigInt(json) : json);
}

/** For messages: short, on one line, and without the content of bytes, which may hold keys. */
export function showValue(value: unknown): string {
  if (value instanceof Uint8Array) return `${value.length} bytes`;
  if (typeof value === 'string') return quote(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
