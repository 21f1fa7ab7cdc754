// The keys that every finder has, for choosing and changing what it finds.
import type * as v from 'valibot';
import { NEEDS_BROKER } from '../broker/schema.js';
import type { Draft, Review } from '../schema/review.js';
import { isMapping } from '../schema/scalar.js';
import {
  checked,
  defaulted,
  dictionary,
  expected,
  oneOrMore,
  optional,
  type Schema,
} from '../schema/shapes.js';
import { choice, flag, integer, json, label, stableKey, text } from '../schema/values.js';
import type { CheckedFile } from '../source.js';

export const RELAY_TYPES = ['switch', 'outlet', 'light', 'fan', 'valve', 'garageDoor'] as const;

const serviceKeys = checked(json, (keys) =>
  isMapping(keys) ? undefined : expected("a service's keys", keys, 'Such as { name: Porch }.'),
);

export const deviceKeys = {
  name: optional(label, 'The name in HomeKit.'),
  id: optional(
    stableKey,
    'The id of an imported accessory that it takes over, with its room and automations.',
  ),
  type: optional(choice(RELAY_TYPES), "What the device's relays are in HomeKit."),
  bridge: optional(
    integer(1, 1000),
    'Moves it to this bridge; 1 is the first. To the Home app it is then a new accessory.',
  ),
  exclude: optional(oneOrMore(text), 'Parts to leave out, such as a service by its id or type.'),
  adaptiveLighting: optional(
    flag,
    'Lets the Home app move the colour temperature of its lights through the day.',
  ),
  services: optional(
    dictionary(serviceKeys),
    'By service id, keys to lay over those that `hap-bridge found DEVICE` prints. `null` removes a key.',
  ),
};

/** `device` is a section that holds `deviceKeys`. */
export function finderKeys<Device>(device: Schema<Device>) {
  return {
    include: optional(oneOrMore(text), 'Only these devices, by id or name.'),
    exclude: optional(oneOrMore(text), 'Devices to leave out.'),
    devices: optional(dictionary(device), 'Changes to devices, by id or name.'),
  };
}

/** For a finder to which anyone on the broker can announce. */
export const limitKeys = {
  maxDevices: defaulted(
    integer(1, 100_000),
    5000,
    'No new device is taken once there are this many, unless the config names it.',
  ),
};

export type Overrides = v.InferOutput<v.ObjectSchema<typeof deviceKeys, undefined>>;
export type RelayType = (typeof RELAY_TYPES)[number];

export interface FinderConfig<Own extends Overrides = Overrides> {
  readonly include?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
  readonly devices?: Readonly<Record<string, Own>> | undefined;
}

/** The rules of a finder's section that its schema cannot state. `review` is at that section. */
export function checkFinder(
  section: Pick<Draft<FinderConfig>, 'devices'> | undefined,
  review: Review,
  { sections }: CheckedFile,
): void {
  if (!section) return;
  if (!sections.has('mqtt')) review.refuseKey(...NEEDS_BROKER);
  const takers = new Map();
  for (const [key, device] of Object.entries(section.devices ?? {})) {
    review
      .at('devices', key, 'id')
      .claim(takers, device?.id, 'Two devices take over this id.', 'Give it to one of them.');
  }
}
