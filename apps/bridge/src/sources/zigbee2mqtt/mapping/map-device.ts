// A device of Zigbee2MQTT's list, as an accessory.

import { Accessory, cleanName, LockMechanism } from '@hapstack/accessory-model';
import { codeOf, messageOf } from '@hapstack/util';
import type { Expose, Fields, ListedDevice } from '../payloads.js';
import type { ZigbeeOverrides } from '../schema.js';
import { mapButtons } from './buttons.js';
import { mapClimate } from './climate.js';
import { mapCover } from './cover.js';
import { mapFan } from './fan.js';
import { mapLight } from './light.js';
import { mapLock } from './lock.js';
import { ReportedState } from './reported-state.js';
import { mapBattery, mapDetector, mapGauge } from './sensors.js';
import { mapBareSwitch, mapSwitch } from './switch.js';
import { find, isComplete, settable, type Wiring } from './wiring.js';

export interface MappedDevice {
  readonly accessory: Accessory;
  readonly state: ReportedState;
  /** What could not be mapped, and why. */
  readonly problems: readonly string[];
  /** Brings the accessory in line with `state`. */
  show(): void;
  /** Passes on the button press in a message that has just been published. */
  announce(payload: Fields): void;
}

export type Edges = Pick<Wiring, 'send' | 'timer'>;

type Mapper = (wiring: Wiring, expose: Expose, all: readonly Expose[]) => void;

const GROUPS = new Map<string, Mapper>([
  ['light', mapLight],
  ['switch', mapSwitch],
  ['cover', mapCover],
  ['lock', mapLock],
  ['climate', mapClimate],
  ['fan', mapFan],
]);

/** `onStart` runs before any task of the services. */
export function mapDevice(
  device: ListedDevice,
  overrides: ZigbeeOverrides,
  edges: Edges & { onStart?(): void },
): MappedDevice {
  const accessory = accessoryFor(device, overrides).onStart(() => edges.onStart?.());
  const state = new ReportedState();
  const shows: (() => void)[] = [];
  const listeners: ((payload: Fields) => void)[] = [];
  const problems = mapExposes(without(device.exposes ?? [], overrides.exclude ?? []), {
    accessory,
    overrides,
    state,
    send: edges.send,
    timer: edges.timer,
    onState: (show) => void shows.push(show),
    onEvent: (listener) => void listeners.push(listener),
  });
  return {
    accessory,
    state,
    problems,
    show() {
      for (const show of shows) show();
    },
    announce(payload) {
      for (const listener of listeners) listener(payload);
    },
  };
}

/** Whether there is anything besides the information service. */
export function hasServices({ services }: Accessory): boolean {
  return services.length > 1;
}

function accessoryFor(device: ListedDevice, overrides: ZigbeeOverrides): Accessory {
  return new Accessory({
    id: device.address,
    name: overrides.name ?? (cleanName(device.name) || device.address),
    manufacturer: device.vendor,
    model: device.model,
    firmwareRevision: /\d{1,9}(\.\d{1,9}){0,2}/.exec(device.firmware ?? '')?.[0],
  });
}

function without(exposes: readonly Expose[], excluded: readonly string[]): Expose[] {
  return exposes
    .filter(({ type, name, property, endpoint }) =>
      [name || type, property, endpoint].every((key) => !key || !excluded.includes(key)),
    )
    .map((expose) => ({ ...expose, features: without(expose.features, excluded) }));
}

function mapExposes(exposes: readonly Expose[], wiring: Wiring): string[] {
  const { accessory } = wiring;
  const problems: string[] = [];
  const attempt = (what: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      // Some definitions list one thing twice.
      if (codeOf(error) !== 'DUPLICATE_ID') problems.push(`${what}: ${messageOf(error)}`);
    }
  };
  const reported = exposes.filter((expose) => expose.published && isComplete(expose));
  for (const group of exposes)
    attempt(group.type, () => GROUPS.get(group.type)?.(wiring, group, reported));
  for (const expose of reported)
    attempt(expose.property, () => mapperFor(expose)?.(wiring, expose, reported));
  // A lock's actions are its log, and not buttons.
  if (!accessory.getService(LockMechanism)) {
    attempt('action', () => {
      const actions = reported.filter(({ name }) => name === 'action');
      const excess = mapButtons(wiring, actions);
      if (excess > 0) problems.push(`${excess} buttons: an accessory holds 100 services`);
    });
  }
  // The Home app has no tile for a battery alone.
  if (hasServices(accessory)) attempt('battery', () => mapBattery(wiring, reported));
  const identify = settable(find(exposes, 'identify', 'enum'));
  if (identify) accessory.onIdentify(() => wiring.send({ [identify.property]: 'identify' }));
  return problems;
}

function mapperFor({ type, name }: Expose): Mapper | undefined {
  if (type === 'binary') return name === 'state' ? mapBareSwitch : mapDetector;
  return type === 'numeric' ? mapGauge : undefined;
}
