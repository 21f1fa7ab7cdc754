import type * as v from 'valibot';
import { checked, dictionary, list, optional, Refusal } from '../schema/shapes.js';
import { flag, json, number, scalar, text } from '../schema/values.js';

const range = checked(list(number), (ends) =>
  ends.length === 2 && ends[0] !== ends[1]
    ? undefined
    : new Refusal(
        'Expected two different numbers.',
        "Give the device's lowest and highest value, such as [0, 255].",
      ),
);

/** The keys that every source has, for turning a device's value into HomeKit's and back. */
export const codecKeys = {
  field: optional(
    text,
    'Where the value sits in a JSON payload, such as `state.level` or `relays.0.on`.',
  ),
  map: optional(
    dictionary(scalar),
    "Each of the device's values and what it means, such as `{ ON: true, OFF: false }`.",
  ),
  scale: optional(
    range,
    "The device's lowest and highest value, such as `[0, 255]`, which span the characteristic's range.",
  ),
  invert: optional(flag, 'Swaps true and false, or turns the range around.'),
};

/** What is sent for a write. Unquoted, YAML reads {value} as a group with one empty key. */
export const template = checked(json, (value) =>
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

export type CodecConfig = v.InferOutput<v.ObjectSchema<typeof codecKeys, undefined>>;
