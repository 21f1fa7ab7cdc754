// From a value as a person types it to one that the characteristic takes.

import { isBytesFormat, roundToStep } from '@hapstack/accessory-model';
import {
  type CharacteristicDescription,
  exactInteger,
  type WireValue,
} from '@hapstack/accessory-model/link';
import type { RemoteCharacteristic } from '@hapstack/controller';
import { messageOf } from '@hapstack/util';
import { CommandError } from '../failure.js';
import { parseBytes } from './bytes.js';
import { limitsOf, showAllowed, showValue } from './show.js';
import { allStates, findState, namedValues } from './states.js';
import { convert, unitOf } from './units.js';

export interface ParsedValue {
  readonly value: WireValue;
  /** Says how the value differs from what was typed. */
  readonly note?: string;
}

type Description = CharacteristicDescription;

/** `label` names the characteristic in messages. */
export function parseValue(
  text: string,
  { description, opaque }: Pick<RemoteCharacteristic, 'description' | 'opaque'>,
  label: string,
  verb = 'set',
): ParsedValue {
  if (opaque) return { value: literal(text) };
  try {
    if (description.format === 'string') return { value: fittingText(text, description) };
    if (isBytesFormat(description.format)) return { value: parseBytes(text) };
    const typed = text.trim();
    const value = findState(typed, description) ?? amountOf(typed, description);
    if (value === undefined || !isAllowed(value, description)) {
      throw new Error(`it takes ${takes(description)}, not "${typed}"`);
    }
    if (description.format === 'bool') return { value: Boolean(value) };
    const exact = typeof value === 'boolean' ? Number(value) : value;
    const rounded = description['valid-values'] ? exact : roundToStep(description, exact);
    if (rounded === exact) return { value: rounded };
    const note = `${label}: ${typed} is rounded to ${showValue(rounded, description)}`;
    return { value: rounded, note };
  } catch (error) {
    throw new CommandError('INVALID_VALUE', `cannot ${verb} ${label}: ${messageOf(error)}`);
  }
}

/** Where the device names no format, a value is what it looks like. */
function literal(text: string): WireValue {
  if (text === 'true' || text === 'false') return text === 'true';
  if (/^-?(0|[1-9]\d*)$/.test(text)) return exactInteger(BigInt(text));
  return /^-?\d{1,30}\.\d+$/.test(text) ? Number(text) : text;
}

function fittingText(text: string, { maxLen = Infinity }: Description): string {
  const size = Buffer.byteLength(text);
  if (size <= maxLen) return text;
  throw new Error(`it takes at most ${maxLen} bytes of text, and this has ${size}`);
}

export function amountOf(text: string, description: Description): number | bigint | undefined {
  if (/^0x[\da-f]+$/i.test(text)) return exactInteger(BigInt(text));
  const number = /^([+-]?(?:\d+(?:[.,]\d+)?|[.,]\d+)(?:e[+-]?\d+)?)(.*)$/is;
  const [, digits, suffix = ''] = number.exec(text.replace(/^[−–]/, '-')) ?? [];
  if (digits === undefined) return undefined;
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    throw new Error(`${digits} could be ${digits.replace(',', '')} or ${digits.replace(',', '.')}`);
  }
  // Adding 0 turns -0 into 0.
  const amount = Number(digits.replace(',', '.')) + 0;
  const converted = convert(amount, suffix, unitOf(description));
  const beyondDoubles = Math.abs(amount) > Number.MAX_SAFE_INTEGER;
  if (converted !== amount || !beyondDoubles || description.format === 'float') return converted;
  return /^\+?\d+$/.test(digits) ? BigInt(digits) : undefined;
}

function isAllowed(value: number | bigint | boolean, description: Description): boolean {
  if (typeof value === 'boolean') return true;
  if (description.format === 'bool') return value === 0 || value === 1;
  const { maxValue, 'valid-values': valid } = description;
  if (valid) return valid.includes(Number(value));
  if (allStates(description).length > 0) {
    if (!Number.isInteger(value)) return false;
    // A device whose own range goes beyond the catalog's has states that we have no name for.
    if (maxValue === undefined) return namedValues(description).some((it) => it.value === value);
  }
  const [least, most] = limitsOf(description);
  return value >= least && value <= most;
}

function takes(description: Description): string {
  const allowed = showAllowed(description);
  if (allowed === 'float') return 'a number';
  if (allowed === description.format) return limitsOf(description).join(' to ');
  return allowed.replace(/, (?!.*,)/, ' or ');
}
