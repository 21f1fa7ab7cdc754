import { type CharacteristicProps, isBytesFormat, maximumOf, minimumOf } from './props.js';
import { maxDataLenOf, maxLenOf } from './values.js';

/** For messages: the values that the props allow, such as `a number from 0 to 100`. */
export function describeAllowed(props: CharacteristicProps): string {
  const { format, validValues, minValue, maxValue } = props;
  if (format === 'bool') return 'true or false';
  if (format === 'string') return `text of at most ${maxLenOf(props)} bytes`;
  if (isBytesFormat(format)) return `at most ${maxDataLenOf(props)} bytes`;
  if (validValues) return `one of the numbers ${validValues.join(', ')}`;
  if (format === 'float' && minValue === undefined && maxValue === undefined) return 'a number';
  return `a number from ${minimumOf(props)} to ${maximumOf(props)}`;
}
