// A value as people write it, turned into one that its characteristic can hold.
import {
  acceptValue,
  type CharacteristicType,
  isBytesFormat,
  isNumberFormat,
  nameOfValue,
  valueFromJson,
  valueOfWord,
  valueToJson,
} from '@hapstack/accessory-model';
import type { Review } from '../../schema/review.js';
import { describe, exactNumberOf, flagOf, type Scalar } from '../../schema/scalar.js';
import { notANumber } from '../../schema/values.js';

const UNIT_SIGNS = new Map([
  ['percentage', /\s*%$/],
  ['celsius', /\s*°\s*C$/],
  ['arcdegrees', /\s*°$/],
]);

function numberFor(type: CharacteristicType, typed: Scalar): number | string | undefined {
  const sign = UNIT_SIGNS.get(type.unit ?? '');
  const amount = exactNumberOf(sign && typeof typed === 'string' ? typed.replace(sign, '') : typed);
  if (amount !== undefined) return amount;
  const named = valueOfWord(type, String(typed));
  return named === undefined ? undefined : Number(named);
}

function expectation(type: CharacteristicType): string {
  const { format, validValues, minValue, maxValue, minStep = 1 } = type;
  if (format === 'bool') return 'true or false';
  if (format === 'string') return `text of at most ${type.maxLen ?? 64} bytes`;
  if (isBytesFormat(format))
    return `base64 text${type.maxDataLen ? ` of at most ${type.maxDataLen} bytes` : ''}`;
  if (validValues) {
    const states = validValues.map((value) =>
      nameOfValue(type, value) ? `${nameOfValue(type, value)} (${value})` : value,
    );
    return `one of ${states.join(', ')}`;
  }
  return [
    format === 'float'
      ? 'a number'
      : `a whole number${maxValue === undefined ? ` (${format})` : ''}`,
    minValue !== undefined && `from ${minValue}`,
    maxValue !== undefined && `up to ${maxValue}`,
    format !== 'float' && minStep !== 1 && `in steps of ${minStep}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** `type` has the config's overrides in it. */
export function checkValue(
  type: CharacteristicType,
  typed: Scalar,
  review: Review,
): Scalar | undefined {
  const isNumeric = isNumberFormat(type.format);
  const meant =
    type.format === 'bool' ? flagOf(typed) : isNumeric ? numberFor(type, typed) : String(typed);
  const accepted = acceptValue(type, valueFromJson(type.format, meant));
  if (accepted !== undefined) {
    const value = valueToJson(accepted);
    if (isNumeric && value !== meant) {
      review.warn(
        `${meant} becomes ${value}, the nearest step of ${type.name}.`,
        'Give it a smaller minStep to keep it.',
      );
    }
    return value;
  }
  const message = `${type.name} takes ${expectation(type)}, not ${describe(typed)}.`;
  if (!isNumeric) return review.refuse(message);
  if (meant === undefined) {
    const nearest = { typed: String(typed), candidates: Object.keys(type.values) };
    return review.refuse(message, notANumber('', typed).suggestion ?? nearest);
  }
  const advice = 'Change the value, or give the long form another minValue, maxValue or minStep.';
  return review.refuse(message, type.validValues ? undefined : advice);
}

/** One of `validValues`, which may lie outside the catalog's. */
export function checkState(
  type: CharacteristicType,
  typed: Scalar,
  review: Review,
): number | undefined {
  const state = numberFor(type, typed);
  if (typeof state === 'number') return state;
  const candidates = Object.keys(type.values);
  const otherwise = `Write a number${candidates.map((name) => `, ${name}`).join('')}.`;
  return review.refuse(`${type.name} has no value ${describe(typed)}.`, {
    typed: String(typed),
    candidates,
    otherwise,
  });
}
