import * as v from 'valibot';
import { deviceKeys } from '../../finder/schema.js';
import { isMapping } from '../../schema/scalar.js';
import {
  defaulted,
  dictionary,
  list,
  oneOrMore,
  optional,
  required,
  section,
  shorthand,
} from '../../schema/shapes.js';
import { label, path, text } from '../../schema/values.js';

export const homekitAccessory = section({ name: deviceKeys.name });

export const homekitDevice = shorthand(
  v.string(),
  section({
    alias: required(text, 'The name that the device was given with `hapctl pair --as`.'),
    dataDir: optional(path, "The data folder of `hapctl`. Without it, `hapctl`'s usual one."),
    include: optional(
      oneOrMore(label),
      "Only these of the device's accessories, by id, aid or name.",
    ),
    exclude: optional(oneOrMore(label), 'Accessories to leave out.'),
    devices: optional(dictionary(homekitAccessory), 'Changes to accessories, by id, aid or name.'),
  }),
  (input) => (isMapping(input) ? input : { alias: input }),
);

export const keys = {
  bridge: {
    homekit: defaulted(
      list(homekitDevice),
      [],
      'HomeKit devices to publish again, once `hapctl` has paired them.',
    ),
  },
};

export type HomeKitKeys = typeof keys;
export type HomeKitDeviceConfig = v.InferOutput<typeof homekitDevice>;
