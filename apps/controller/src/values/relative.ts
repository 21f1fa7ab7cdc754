// Values that depend on the one that a characteristic has now: `toggle` and `--by`.
import { isNumberFormat, roundToStep } from '@hapstack/accessory-model';
import type { WireValue } from '@hapstack/accessory-model/link';
import type { RemoteCharacteristic } from '@hapstack/controller';
import { CommandError } from '../failure.js';
import { amountOf } from './parse.js';
import { limitsOf } from './show.js';
import { allStates, namedValues } from './states.js';

export type Relative = (current: WireValue) => WireValue;

type Described = Pick<RemoteCharacteristic, 'description'>;

/** `undefined` unless the word asks for it. For text, `toggle` is a value like any other. */
export function toggling(
  word: string,
  { description }: Described,
  label: string,
): Relative | undefined {
  const { format, maxValue, 'valid-values': valid } = description;
  if (word.trim().toLowerCase() !== 'toggle' || format === 'string') return undefined;
  if (format === 'bool') return (current) => !current;
  const named = namedValues(description).map(({ value }) => value);
  const isFlag = format !== 'float' && maxValue === 1;
  const [first, second, third] = valid ?? (named.length === 0 && isFlag ? [0, 1] : named);
  if (first !== undefined && second !== undefined && third === undefined)
    return (current) => (current === first ? second : first);
  throw new CommandError('INVALID_VALUE', `cannot toggle ${label}: it does not have two states`);
}

/** Stops at the ends of the range. */
export function stepping(typed: string, { description }: Described, label: string): Relative {
  const refusal = (why: string) =>
    new CommandError('INVALID_VALUE', `cannot step ${label}: ${why}`);
  if (!isNumberFormat(description.format) || allStates(description).length > 0)
    throw refusal('it is not a number');
  // A step of 9 °F is 5 °C, wherever the two scales have their zero.
  const zero = amountOf(typed.trim().replace(/^[-+−–]?[\d.,]+/, '0'), description);
  const step =
    Number(amountOf(typed.trim(), description)) - (/^0x/i.test(typed) ? 0 : Number(zero));
  if (!Number.isFinite(step)) throw refusal(`"${typed}" is not an amount of it`);
  const [minValue, maxValue] = limitsOf(description);
  return (current) => {
    const sum =
      typeof current === 'bigint' ? current + BigInt(Math.round(step)) : Number(current) + step;
    return roundToStep(description, sum < minValue ? minValue : sum > maxValue ? maxValue : sum);
  };
}
