// Python's arithmetic, and its conversions between numbers and text.
import { fail, spend } from './limits.js';
import { bounded, defined, isNumber, numeric, textOf, type Value } from './values.js';

function modulo<T extends bigint | number>(remainder: T, divisor: T): T {
  const needsTurn = Number(remainder) !== 0 && remainder < 0 !== divisor < 0;
  return needsTurn ? (((remainder as number) + (divisor as number)) as T) : remainder;
}

type Operation = readonly [
  onFloats: (a: number, b: number) => number,
  onIntegers?: (a: bigint, b: bigint) => bigint | undefined,
];

const ARITHMETIC = new Map<string, Operation>([
  ['+', [(a, b) => a + b, (a, b) => a + b]],
  ['-', [(a, b) => a - b, (a, b) => a - b]],
  ['*', [(a, b) => a * b, (a, b) => a * b]],
  ['/', [(a, b) => a / b]],
  [
    '//',
    [(a, b) => Math.round((a - modulo(a % b, b)) / b) + 0, (a, b) => (a - modulo(a % b, b)) / b],
  ],
  ['%', [(a, b) => modulo(a % b, b), (a, b) => modulo(a % b, b)]],
  ['**', [(a, b) => a ** b, (a, b) => (b >= 0 && b <= 256 ? a ** b : undefined)]],
]);

export function calculate(operator: string, left: Value, right: Value): bigint | number {
  const [onFloats, onIntegers] = ARITHMETIC.get(operator) ?? fail(`${operator} is unknown`);
  const [a, b] = [numeric(left), numeric(right)];
  if (Number(b) === 0 && '//%'.includes(operator)) fail('it divides by zero');
  const exact = typeof a === 'bigint' && typeof b === 'bigint' ? onIntegers?.(a, b) : undefined;
  return exact === undefined ? onFloats(Number(a), Number(b)) : bounded(exact);
}

/** `undefined` for what is not a number. */
export function toFloat(value: Value): number | undefined {
  if (isNumber(defined(value))) return Number(value);
  const text = typeof value === 'string' ? textOf(value).trim() : '';
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

const PREFIXES = new Map([
  [2, '0b'],
  [8, '0o'],
  [10, ''],
  [16, '0x'],
]);

export function toInteger(value: Value, base = 10): bigint | undefined {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'string') {
    const prefix = PREFIXES.get(base) ?? fail(`the base ${base} is not supported`);
    const pattern = `^([-+]?)(?:${prefix})?([${'0123456789abcdef'.slice(0, base)}]{1,70})$`;
    const [, sign, digits] = new RegExp(pattern, 'i').exec(textOf(value).trim()) ?? [];
    if (digits) return bounded(BigInt(prefix + digits) * (sign === '-' ? -1n : 1n));
  }
  const float = toFloat(value) ?? Number.NaN;
  return Number.isFinite(float) ? bounded(BigInt(Math.trunc(float))) : undefined;
}

/** `toFixed`, except that a number exactly halfway goes to the even side. */
export function toFixed(value: number, places: number): string {
  const [, cut = '', rest = ''] =
    new RegExp(`^(.*\\.\\d{${places}})(.*)$`).exec(value.toFixed(100)) ?? [];
  const goesDown = /^50*$/.test(rest) && /[02468]\.?$/.test(cut);
  return goesDown ? cut.replace(/\.$/, '') : value.toFixed(places);
}

export function round(value: number, places: number, method: string): number {
  const factor = 10 ** places;
  if (method === 'ceil' || method === 'floor') return Math[method](value * factor) / factor;
  if (method === 'half') return Number(toFixed(value * 2, 0)) / 2;
  if (places < 0) return Number(toFixed(value / 10 ** -places, 0)) * 10 ** -places;
  return Number(toFixed(value, places));
}

const RADIX: Readonly<Record<string, number>> = { d: 10, i: 10, x: 16, X: 16, o: 8, b: 2 };

/** One value by what follows `%` in a format: flags, a width, a precision and a letter. */
function formatOne(value: Value, specification: string): string {
  const [, flags = '', width = 0, precision, letter = ''] =
    /^([-+0]*)([1-9]\d?)?(?:\.(\d\d?))?([sdixXobf]?)$/.exec(specification) ??
    fail(`the format ${JSON.stringify(specification.slice(0, 20))} is not supported`);
  spend(200);
  let text: string;
  if (letter === 's' || letter === '') text = textOf(value).slice(0, Number(precision ?? Infinity));
  else if (letter === 'f') text = toFixed(Number(numeric(value)), Number(precision ?? 6));
  else text = (toInteger(numeric(value)) ?? 'nan').toString(RADIX[letter]);
  if (letter === 'X') text = text.toUpperCase();
  if (flags.includes('+') && !text.startsWith('-')) text = `+${text}`;
  if (flags.includes('-')) return text.padEnd(Number(width));
  if (!flags.includes('0') || letter === 's') return text.padStart(Number(width));
  const sign = /^[-+]?/.exec(text)?.[0] ?? '';
  return sign + text.slice(sign.length).padStart(Number(width) - sign.length, '0');
}

function valueAt(values: readonly Value[], index: number): Value {
  return index < values.length ? (values[index] ?? null) : fail('a format has too few values');
}

/** `'%02x' % value`. */
export function formatWithPercent(format: string, values: readonly Value[]): string {
  let next = 0;
  const text = textOf(format).replace(/%([-+\d.]*.?)/g, (_, specification: string) =>
    specification === '%' ? '%' : formatOne(valueAt(values, next++), specification),
  );
  return next < values.length ? fail('a format has too many values') : text;
}

/** `'{:02x}'.format(value)`. */
export function formatWithBraces(format: string, values: readonly Value[]): string {
  let next = 0;
  return textOf(format).replace(
    /\{\{|\}\}|\{(\d{0,3})(?::([^{}]*))?\}/g,
    (found, index?: string, specification: string = '') =>
      index === undefined
        ? found.charAt(0)
        : formatOne(valueAt(values, index ? Number(index) : next++), specification),
  );
}
