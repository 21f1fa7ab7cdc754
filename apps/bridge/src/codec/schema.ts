import { messageOf } from '@hapstack/util';
import type * as v from 'valibot';
import {
  checked,
  dictionary,
  list,
  oneOrMore,
  optional,
  Refusal,
  type Schema,
} from '../schema/shapes.js';
import { choice, flag, integer, json, number, scalar, text, textAs } from '../schema/values.js';
import { engines } from './engines.js';
import { DEVICE_UNITS } from './units.js';

const range = checked(list(number), (ends) =>
  ends.length === 2 && ends[0] !== ends[1]
    ? undefined
    : new Refusal(
        'Expected two different numbers.',
        "Give the device's lowest and highest value, such as [0, 255].",
      ),
);

/** Text that is compiled here, so that its mistakes are found before a device sends anything. */
function compiled(
  title: string,
  compile: (text: string) => unknown,
  advice?: string,
): Schema<string> {
  return textAs(title, (typed) => {
    try {
      compile(typed);
      return typed;
    } catch (error) {
      return new Refusal(`This ${title} cannot be used: ${messageOf(error)}.`, advice);
    }
  });
}

const jinja = compiled('template', (typed) => {
  if (/^value(_json|\s*[|<>=*/+])/.test(typed) && !typed.includes('{{'))
    throw new Error('an expression goes between {{ and }}');
  return engines().compileTemplate(typed);
});

/** The keys that every source has, for turning a device's value into HomeKit's and back. */
export const codecKeys = {
  field: optional(
    text,
    'Where the value sits in a JSON payload, such as `state.level` or `relays.0.on`.',
  ),
  xml: optional(
    compiled(
      'XPath',
      (typed) => engines().compileXmlPath(typed),
      'Write it like /status/temp, //relay[2]/@on or //sensor[@id="hall"]/value.',
    ),
    'Where the value sits in XML, such as `/status/temp` or `//relay[2]/@on`.',
  ),
  regex: optional(
    compiled(
      'pattern',
      (typed) => engines().compileRegex(typed),
      'Put a group in ( ) around the value. There are no look-arounds or back-references.',
    ),
    'A regular expression. Its first group, or else the whole match, is the value.',
  ),
  template: optional(
    oneOrMore(jinja),
    'A [template](templates.md) for what is read, such as `{{ value_json.power > 5 }}`.',
  ),
  setTemplate: optional(
    jinja,
    'A [template](templates.md) whose result is written in place of the value.',
  ),
  map: optional(
    dictionary(scalar),
    "Each of the device's values and what it means, such as `{ ON: true, OFF: false }`.",
  ),
  scale: optional(
    range,
    "The device's lowest and highest value, such as `[0, 255]`, which span the characteristic's range.",
  ),
  steps: optional(
    integer(1, 65_535),
    'For a percentage: the device counts from 1 to this, and 0 is off. A write is rounded up.',
  ),
  deviceUnit: optional(
    choice(DEVICE_UNITS, {
      '°c': 'celsius',
      c: 'celsius',
      '°f': 'fahrenheit',
      f: 'fahrenheit',
      k: 'kelvin',
    }),
    "The device's unit for a temperature, a colour temperature or a time. It is converted both ways.",
  ),
  when: optional(
    scalar,
    'Uses `set` only for a write of this value, such as `on`. Other entries of a list take the rest.',
  ),
  invert: optional(flag, 'Swaps true and false, or turns the range around.'),
};

/** What is sent for a write. Unquoted, YAML reads {value} as a group with one empty key. */
export const messageBody = checked(json, (value) =>
  JSON.stringify(value).includes('{"value":null}')
    ? new Refusal('{value} is not in quotes.', 'Write "{value}".')
    : undefined,
);

/** Refuses `{value}` in keys that read, where there is no value to put. */
export function outsideWrites(keys: Readonly<Record<string, unknown>>): Refusal | undefined {
  const key = Object.keys(keys).find((name) => JSON.stringify(keys[name])?.includes('{value}'));
  if (key === undefined) return undefined;
  return new Refusal(`{value} has no meaning in ${key}.`, 'It stands for what is written, in set.');
}

export type CodecConfig = v.InferOutput<v.ObjectSchema<typeof codecKeys, undefined>> & {
  /** The words of `map` as they were typed, since an object puts `1` before `ON`. */
  mapOrder?: string[];
};
