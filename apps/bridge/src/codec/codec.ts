// Between a device's values and a characteristic's.
import {
  type Characteristic,
  type CharacteristicProps,
  fitValue,
  isBytesFormat,
  isNumberFormat,
  isSameValue,
  Status,
  StatusError,
  valueFromJson,
  valueOfWord,
  type WireValue,
} from '@hapstack/accessory-model';
import { flagOf, numberOf, textOf } from '../schema/scalar.js';
import { parseJson } from './payload.js';
import { createScale, inverted } from './range.js';
import type { CodecConfig } from './schema.js';

/** Bytes are base64. */
export type DeviceValue = string | number | bigint | boolean;

export interface ValueCodec {
  /** `undefined` for what makes no sense. A number may still be out of range. */
  fromDevice(raw: unknown): WireValue | undefined;
  /** Throws a `StatusError` for a value that the device has no word for. */
  toDevice(value: WireValue): DeviceValue;
}

type Shape = Pick<Characteristic, 'type' | 'props'>;

export function createCodec(config: CodecConfig, shape: Shape): ValueCodec {
  const { props } = shape;
  let codec = plainCodec(shape);
  if (config.map) codec = mapCodec(config.map, props);
  else if (config.scale) codec = createScale(config.scale, props);
  if (!config.invert) return codec;
  return {
    fromDevice(raw) {
      const value = codec.fromDevice(raw);
      return value === undefined ? value : inverted(value, props);
    },
    toDevice: (value) => codec.toDevice(inverted(value, props) ?? value),
  };
}

function plainCodec(shape: Shape): ValueCodec {
  const isNumeric = isNumberFormat(shape.props.format);
  return {
    fromDevice(raw) {
      const text = textOf(raw);
      if (text === undefined) return undefined;
      // The usual payload, a number as JavaScript spells it, needs none of the patterns below.
      const number = Number(text);
      if (isNumeric && Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === text)
        return number;
      return shape.props.format === 'string' ? text : valueOfText(unquoted(text), shape);
    },
    toDevice: (value) =>
      typeof value === 'object' ? Buffer.from(value).toString('base64') : value,
  };
}

/** A device that speaks JSON puts quotes around even a bare word. */
function unquoted(text: string): string {
  return text.trim().replace(/^"(.*)"$/, '$1');
}

function valueOfText(text: string, { type, props }: Shape): WireValue | undefined {
  const { format } = props;
  if (text === '') return undefined;
  if (format === 'bool') return flagOf(numberOf(text) ?? text);
  if (isBytesFormat(format)) return valueFromJson(format, text);
  return (
    valueFromJson(format, text) ??
    numberOf(text) ??
    valueFromJson(format, valueOfWord({ ...props, values: type.values }, text))
  );
}

function mapCodec(map: NonNullable<CodecConfig['map']>, props: CharacteristicProps): ValueCodec {
  const pairs = Object.entries(map).flatMap(([word, meaning]) => {
    const value = fitValue(props, valueFromJson(props.format, meaning));
    return value === undefined ? [] : { word, value };
  });
  const isAmount = !props.validValues && (props.unit !== undefined || props.format === 'float');
  return {
    fromDevice(raw) {
      const text = textOf(raw);
      if (text === undefined) return undefined;
      const loose = unquoted(text).toLowerCase();
      const pair =
        pairs.find(({ word }) => word === text) ??
        pairs.find(({ word }) => word.toLowerCase() === loose);
      return pair?.value;
    },
    toDevice(value) {
      const pair =
        pairs.find((other) => isSameValue(other.value, value)) ??
        (isAmount ? nearest(pairs, Number(value)) : undefined);
      if (!pair) throw new StatusError(Status.InvalidValue, 'the map has no entry for this value');
      return typed(pair.word);
    },
  };
}

/** A slider stops anywhere. Only 0 itself means off. */
function nearest<Pair extends { value: WireValue }>(pairs: Pair[], to: number): Pair | undefined {
  const distance = ({ value }: Pair) =>
    value === 0 ? Number.MAX_VALUE : Math.abs(Number(value) - to);
  return pairs.toSorted((a, b) => distance(a) - distance(b))[0];
}

/** The keys of a map are all text, though `1` and `true` belong in JSON without quotes. */
function typed(word: string): DeviceValue {
  const json = parseJson(word);
  const isBare = typeof json === 'number' || typeof json === 'boolean';
  return isBare && String(json) === word ? json : word;
}
