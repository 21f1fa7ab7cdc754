import * as v from 'valibot';
import { isMapping } from '../scalar.js';
import { oneOrMore, optional, required, section, shorthand } from './shapes.js';
import { label, path, text } from './values.js';

export const homekitDevice = shorthand(
  v.string(),
  section({
    alias: required(text, 'The name that the device was given with `hapctl pair --as`.'),
    dataDir: optional(path, "The data folder of `hapctl`. Without it, `hapctl`'s usual one."),
    include: optional(oneOrMore(label), "Only these of the device's accessories, by name or aid."),
    exclude: optional(oneOrMore(label), 'Accessories to leave out.'),
  }),
  (input) => (isMapping(input) ? input : { alias: input }),
);

export type HomeKitDeviceConfig = v.InferOutput<typeof homekitDevice>;
