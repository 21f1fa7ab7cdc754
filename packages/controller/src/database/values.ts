// Values between a program and a device that is a little careless about formats.
import {
  acceptValue,
  type CharacteristicProps,
  isBytesFormat,
  roundToStep,
  valueFromWire,
  type WireValue,
} from '@hapstack/accessory-model';
import type { CharacteristicDescription } from '@hapstack/accessory-model/link';

interface Typed {
  readonly props: CharacteristicProps;
  readonly opaque: boolean;
}

export function propsOf(description: CharacteristicDescription): CharacteristicProps {
  const {
    iid: _iid,
    type: _type,
    value: _value,
    'valid-values': validValues,
    ...rest
  } = description;
  const props = { ...rest, ...(validValues && { validValues }) };
  for (const key of ['minValue', 'maxValue', 'minStep'] as const) {
    const limit = props[key];
    if (typeof limit === 'number') props[key] = withoutNoise(limit);
  }
  return props;
}

/** A step of 0.1 that was held in single precision arrives as 0.10000000149011612. */
function withoutNoise(limit: number): number {
  if (Number.isInteger(limit)) return limit;
  const short = Number(limit.toPrecision(7));
  return Math.fround(short) === Math.fround(limit) ? short : limit;
}

/** Gives `undefined` for what cannot be a value of this characteristic. */
export function decodeValue({ props, opaque }: Typed, raw: WireValue): WireValue | undefined {
  if (opaque) return raw;
  const { format } = props;
  const value = valueFromWire(format, raw);
  if (value !== undefined || typeof raw === 'object') return value;
  if (format === 'string') return String(raw);
  if (isBytesFormat(format) || typeof raw !== 'string') return undefined;
  const text = raw.trim().toLowerCase();
  if (text === 'true' || text === 'false') return valueFromWire(format, text === 'true');
  if (/^-?\d{1,20}$/.test(text) && format !== 'bool') return valueFromWire(format, BigInt(text));
  return /^-?\d+(\.\d+)?$/.test(text) ? valueFromWire(format, Number(text)) : undefined;
}

/** What to send, on the step. Gives `undefined` for what the characteristic does not take. */
export function encodeValue({ props, opaque }: Typed, given: WireValue): WireValue | undefined {
  if (opaque) return given ?? undefined;
  const value = valueFromWire(props.format, given);
  if (typeof value !== 'number' && typeof value !== 'bigint') return value;
  if (props.validValues) return acceptValue(props, value);
  const near = props.format === 'float' || typeof value === 'bigint' ? value : Math.round(value);
  const inRange = acceptValue({ ...props, minStep: undefined }, near) !== undefined;
  return inRange ? roundToStep(props, value) : undefined;
}

/** Such as "0 to 100", for messages. */
export function describeRange({
  format,
  validValues,
  minValue,
  maxValue,
}: CharacteristicProps): string {
  if (validValues) return `one of ${validValues.join(', ')}`;
  const from = minValue === undefined ? '' : ` from ${minValue}`;
  return `${format} values${from}${maxValue === undefined ? '' : ` up to ${maxValue}`}`;
}
