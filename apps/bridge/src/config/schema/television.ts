import * as v from 'valibot';
import { isMapping } from '../../schema/scalar.js';
import {
  defaulted,
  feature,
  list,
  optional,
  required,
  section,
  shorthand,
} from '../../schema/shapes.js';
import { label, stableKey, text } from '../../schema/values.js';
import { characteristics } from './characteristic.js';

export const televisionInput = shorthand(
  v.string(),
  section({
    id: required(
      stableKey,
      "The input's stable key. It is also how `ActiveIdentifier` names the input, in `value` and to a device.",
    ),
    name: optional(label, 'Its first name in the Home app. Without it, the id.'),
    type: optional(text, 'Such as `tuner` or `application`. Without it, `hdmi`.'),
  }),
  (input) => (isMapping(input) ? input : { id: input }),
);

export const televisionSpeaker = section({
  characteristics: optional(characteristics, 'Such as `Mute`, `Volume` and `VolumeSelector`.'),
});

export const television = section({
  inputs: defaulted(
    list(televisionInput),
    [],
    'The inputs, in the order of the picker. A bare name is enough.',
  ),
  speaker: defaulted(
    feature(televisionSpeaker),
    true,
    "The speaker, which the phone's volume buttons control.",
  ),
  characteristics: optional(
    characteristics,
    'Such as `Active`, `ActiveIdentifier` and `RemoteKey`.',
  ),
});

export type TelevisionEntry = v.InferOutput<typeof television>;
