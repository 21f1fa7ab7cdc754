// The keys that say how a device behaves, whichever source reaches it.
import type * as v from 'valibot';
import { type CodecConfig, codecKeys } from '../codec/schema.js';
import { flagOf, isMapping } from '../schema/scalar.js';
import { either, optional, required, type Schema, section, shorthand } from '../schema/shapes.js';
import { choice, duration, flag, text } from '../schema/values.js';

/** A key that is only turned on, or is given a setting. A number is a setting. */
function flagOr<T>(setting: Schema<T>): Schema<T | boolean> {
  return either(flag, setting, (input) => flagOf(input) !== undefined && !/\d/.test(String(input)));
}

/** The keys that stand beside `get` and `set`, in every source. */
export const bindingKeys = {
  ...codecKeys,
  color: optional(
    choice(['rgb', 'hex', 'hsb', 'hs', 'xy']),
    'On `Hue`: the device takes and gives its whole colour as one value of this form.',
  ),
  counter: optional(
    flagOr(text),
    'On a button: it is pressed when a count moves on. `true` if the value is that count, or else its field.',
  ),
  ignoreOthers: optional(flag, 'Passes over what is not understood, with no warning.'),
};

export const travelTime = shorthand(
  duration,
  section({
    opening: required(duration, 'The time from closed to open.'),
    closing: required(duration, 'The time from open to closed.'),
  }),
  (input) => (isMapping(input) ? input : { opening: input, closing: input }),
);

/** The keys of a characteristic that have the bridge keep time for it. */
export const timerKeys = {
  resetAfter: optional(
    duration,
    'Goes back to `value` this long after the last report or write of anything else.',
  ),
  expireAfter: optional(duration, 'Becomes unknown once the device has been silent for this long.'),
  follows: optional(
    flagOr(duration),
    "On a current state: takes on its target's value after this delay, or with `true` at once.",
  ),
  travelTime: optional(
    travelTime,
    'On `CurrentPosition` or `CurrentDoorState`: the time from end to end, from which the bridge works out where it is.',
  ),
  infer: optional(
    flagOr(choice(['afterEcho'])),
    'On `PositionState`: works out the direction and the target from the reported positions. `afterEcho` is for a device that first repeats the target.',
  ),
  pulse: optional(
    flagOr(duration),
    "On `TargetDoorState`: `set` presses the opener's one button, for this long, or with `true` for as long as the relay chooses.",
  ),
  reverses: optional(
    flag,
    'With `pulse`: a press while the door closes opens it, and does not stop it.',
  ),
};

/** For a source's `section`: the keys that people put one level too deep. */
export const MISPLACED: Readonly<Record<string, string>> = Object.fromEntries(
  ['value', ...Object.keys(timerKeys)].map((key) => [
    key,
    'It belongs on the characteristic, beside this source.',
  ]),
);

export type BindingConfig = CodecConfig &
  v.InferOutput<v.ObjectSchema<typeof bindingKeys, undefined>>;
export type TimerConfig = v.InferOutput<v.ObjectSchema<typeof timerKeys, undefined>>;
export type TravelTime = v.InferOutput<typeof travelTime>;
