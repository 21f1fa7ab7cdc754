// A relay as the thing that it switches.
import { fold } from '../schema/scalar.js';
import type { CharacteristicDescription, FoundService } from './description.js';
import type { RelayType } from './schema.js';

/** How long a garage door is taken to move, unless the config says. */
const DOOR_TRAVEL = '15s';

type Shape = Pick<FoundService, 'type' | 'characteristics'>;

const SHAPES: Record<RelayType, (On: CharacteristicDescription) => Shape> = {
  switch: (On) => ({ type: 'Switch', characteristics: { On } }),
  outlet: (On) => ({ type: 'Outlet', characteristics: { On } }),
  light: (On) => ({ type: 'Lightbulb', characteristics: { On } }),
  fan: (On) => ({ type: 'Fan', characteristics: { On } }),
  valve: (On) => ({
    type: 'Valve',
    characteristics: { Active: On, InUse: { follows: true } },
  }),
  garageDoor: (On) => ({
    type: 'GarageDoorOpener',
    characteristics: {
      TargetDoorState: { value: 'closed', pulse: '500ms', mqtt: writesOf(On) },
      CurrentDoorState: { value: 'closed', travelTime: DOOR_TRAVEL },
    },
  }),
};

/** A pulsed relay's own state says nothing about the door. */
function writesOf({ mqtt = [] }: CharacteristicDescription): CharacteristicDescription['mqtt'] {
  return [mqtt]
    .flat()
    .filter(({ set }) => set !== undefined)
    .map(({ get: _get, field: _field, template: _template, ask: _ask, ...write }) => write);
}

export function retyped(relay: FoundService, type: RelayType): FoundService {
  const { On = {}, ...readings } = relay.characteristics;
  const shape = SHAPES[type](On);
  return { ...relay, type: shape.type, characteristics: { ...shape.characteristics, ...readings } };
}

/** What to retype a relay to, for it to be this service. */
export function relayTypeOf(service: string): RelayType | undefined {
  const types = Object.keys(SHAPES) as RelayType[];
  return types.find((type) => fold(SHAPES[type]({}).type) === fold(service));
}
