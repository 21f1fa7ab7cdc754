import * as v from 'valibot';
import { timerKeys } from '../../binding/schema.js';
import { isMapping } from '../../schema/scalar.js';
import { dictionary, list, oneOrMore, optional, section, shorthand } from '../../schema/shapes.js';
import {
  anyScalar,
  choice,
  exactNumber,
  instanceId,
  integer,
  label,
  scalar,
  text,
} from '../../schema/values.js';
import { keysAt } from '../../sources/index.js';

/** The keys that tie a characteristic to a device. One may get and another set. */
export const sourceKeys = keysAt('characteristic');

const FORMATS = [
  'bool',
  'uint8',
  'uint16',
  'uint32',
  'uint64',
  'int',
  'float',
  'string',
  'tlv8',
  'data',
] as const;

export const longCharacteristic = section(
  {
    value: optional(
      scalar,
      'The value at the first start: a number, text, true or false, or a name such as `secured`.',
    ),
    ...sourceKeys,
    ...timerKeys,
    uuid: optional(text, 'Makes this a custom characteristic, which also needs `format`.'),
    format: optional(choice(FORMATS), 'The kind of value.'),
    perms: optional(
      oneOrMore(choice(['pr', 'pw', 'ev', 'aa', 'tw', 'wr', 'hd'])),
      'What controllers may do: `pr` read, `pw` write, `ev` hear of changes. A custom characteristic starts with these three.',
    ),
    minValue: optional(exactNumber, 'The lowest value.'),
    maxValue: optional(exactNumber, 'The highest value.'),
    minStep: optional(exactNumber, 'The step between values.'),
    validValues: optional(list(scalar), 'The only values on offer, as numbers or names.'),
    'valid-values': optional(list(scalar), "HAP's own spelling of `validValues`."),
    adminOnly: optional(
      oneOrMore(choice(['read', 'write', 'events'])),
      "What only the home's owner and admins may do.",
    ),
    unit: optional(text, 'Such as `celsius`, `percentage`, `arcdegrees`, `lux` or `seconds`.'),
    maxLen: optional(integer(1, 256), 'The most bytes of text.'),
    maxDataLen: optional(integer(1, 2 ** 31 - 1), 'The most bytes of data.'),
    description: optional(label, 'What apps call a custom characteristic. Without it, its key.'),
    iid: optional(instanceId, 'A fixed instance id. Without it, one is given and remembered.'),
  },
  {
    'valid-values-range': 'Give minValue and maxValue, or list the values in validValues.',
    step: 'Did you mean minStep?',
    default: 'Did you mean value?',
    permissions: 'Did you mean perms?',
  },
);

export const characteristics = dictionary(
  shorthand(v.nullable(anyScalar), longCharacteristic, (input) => {
    if (isMapping(input)) return input;
    return input === null ? {} : { value: input };
  }),
);

export type CharacteristicEntry = v.InferOutput<typeof longCharacteristic>;
