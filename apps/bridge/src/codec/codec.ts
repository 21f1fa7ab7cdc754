// Between a device's values and a characteristic's.
import {
  type Characteristic,
  fitValue,
  isBytesFormat,
  isNumberFormat,
  isSameValue,
  Name,
  Status,
  StatusError,
  valueFromJson,
  valueOfWord,
  type WireValue,
} from '@hapstack/accessory-model';
import { messageOf } from '@hapstack/util';
import { flagOf, numberOf, textOf } from '../schema/scalar.js';
import { engines } from './engines.js';
import { parseJson } from './payload.js';
import { createScale, createSteps, inverted } from './range.js';
import type { CodecConfig } from './schema.js';
import { type Conversion, conversionsOf } from './units.js';

/** Bytes are base64. */
export type DeviceValue = string | number | bigint | boolean;

interface Converter {
  /** `undefined` for what makes no sense. A number may still be out of range. */
  fromDevice(raw: unknown): WireValue | undefined;
  /** Throws a `StatusError` for a value that the device has no word for. */
  toDevice(value: WireValue): DeviceValue;
}

export interface ValueCodec extends Pick<Converter, 'fromDevice'> {
  /**
   * `undefined` when `setTemplate`, which also gets `variables`, says to send nothing. Throws a
   * `StatusError` for a value that the device has no word for.
   */
  toDevice(
    value: WireValue,
    variables?: Readonly<Record<string, unknown>>,
  ): DeviceValue | undefined;
  /** What a device that has taken `value` reports, after its rounding. */
  echoOf(value: WireValue): WireValue;
}

export type Shape = Pick<Characteristic, 'type' | 'props'>;

/** For plain text that is not yet a characteristic's value, such as a count or a colour. */
export const TEXT_SHAPE: Shape = { type: Name, props: { ...Name, maxLen: 256 } };

export function createCodec(config: CodecConfig, shape: Shape): ValueCodec {
  const { props } = shape;
  const converter = converterOf(config, shape);
  const template = config.setTemplate && engines().compileTemplate(config.setTemplate);
  const only = valueFromJson(props.format, config.when);
  const turned = (value: WireValue) => (config.invert ? inverted(value, props) : value);
  const convert = (value: WireValue) => converter.toDevice(turned(value) ?? value);
  const fromDevice = (raw: unknown): WireValue | undefined => {
    const value = converter.fromDevice(raw);
    return value === undefined ? value : turned(value);
  };
  return {
    fromDevice,
    toDevice(value, variables) {
      if (only !== undefined && !isSameValue(only, value))
        throw new StatusError(Status.InvalidValue, 'no entry is for this value');
      const converted = convert(value);
      if (!template) return converted;
      try {
        const text = template.render({ ...variables, value: converted });
        return text === '' ? undefined : typed(text);
      } catch (error) {
        throw new StatusError(Status.InvalidValue, `setTemplate fails: ${messageOf(error)}`);
      }
    },
    echoOf: (value) => fitValue(props, fromDevice(String(convert(value)))) ?? value,
  };
}

function conversionOf(
  { scale, steps, deviceUnit }: CodecConfig,
  { type, props }: Shape,
): Conversion | undefined {
  if (scale) return createScale(scale, props);
  if (steps) return createSteps(steps);
  return (
    deviceUnit && conversionsOf({ name: type.name, unit: type.unit ?? props.unit })[deviceUnit]
  );
}

function converterOf(config: CodecConfig, shape: Shape): Converter {
  if (config.map) return mapCodec(config.map, config.mapOrder, shape);
  const conversion = conversionOf(config, shape);
  if (!conversion) return plainCodec(shape);
  return {
    fromDevice(raw) {
      const amount = numberOf(typeof raw === 'string' ? unquoted(raw) : raw);
      return amount === undefined ? amount : conversion.fromDevice(amount);
    },
    toDevice: (value) => conversion.toDevice(Number(value)),
  };
}

function plainCodec(shape: Shape): Converter {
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

function mapCodec(
  map: NonNullable<CodecConfig['map']>,
  words: readonly string[] | undefined,
  { type, props }: Shape,
): Converter {
  const pairs = (words ?? Object.keys(map)).flatMap((word) => {
    const value = fitValue(props, valueFromJson(props.format, map[word]));
    return value === undefined ? [] : { word, value };
  });
  const isAmount =
    !props.validValues &&
    (props.unit !== undefined || props.format === 'float' || type.name === 'ColorTemperature');
  // A fan or a lamp with several steps goes to the lowest of them, and only 0 itself is off.
  const running = pairs.filter(({ value }) => value !== 0);
  const hasSteps = ['RotationSpeed', 'Brightness'].includes(type.name) && running.length > 1;
  return {
    fromDevice(raw) {
      const text = textOf(raw);
      if (text === undefined) return undefined;
      const loose = unquoted(text).toLowerCase();
      const pair =
        pairs.find(({ word }) => word === text) ??
        pairs.find(({ word }) => word.toLowerCase() === loose) ??
        pairs.find(({ word }) => word === loose.replace(/(?<=^-?\d+)\.0+$/, ''));
      return pair?.value;
    },
    toDevice(value) {
      const pair =
        pairs.find((other) => isSameValue(other.value, value)) ??
        (isAmount ? nearest(hasSteps ? running : pairs, Number(value)) : undefined);
      if (!pair) throw new StatusError(Status.InvalidValue, 'the map has no entry for this value');
      return typed(pair.word);
    },
  };
}

/** A slider stops anywhere. */
function nearest<Pair extends { value: WireValue }>(pairs: Pair[], to: number): Pair | undefined {
  const distance = ({ value }: Pair) => Math.abs(Number(value) - to);
  return pairs.toSorted((a, b) => distance(a) - distance(b))[0];
}

/** The keys of a map and the results of a template are all text, though `1` and `true` belong in JSON without quotes. */
function typed(word: string): DeviceValue {
  const json = parseJson(word);
  const isBare = typeof json === 'number' || typeof json === 'boolean';
  return isBare && String(json) === word ? json : word;
}
