// Timers and followers: what the bridge does for a device that says too little, or cannot keep time.
import { setMaxListeners } from 'node:events';
import type { Accessory, Characteristic, Json } from '@hapstack/accessory-model';
import type { BuiltAccessory, BuiltService } from '../../source.js';
import { Link } from '../link.js';
import type { TimerConfig } from '../schema.js';
import { guardAdaptiveLamp } from './adaptive-lamp.js';
import { driveBlind } from './blind.js';
import { inferMotion } from './cover-motion.js';
import type { Device, Note, Part } from './device.js';
import { driveDoor } from './door.js';
import { follow } from './follow.js';
import { inferActivity } from './thermostat.js';
import { startTimeouts } from './timeouts.js';
import { noticeManualRun, timeValve } from './valve.js';

/** Each looks at a service, and leaves it alone unless its config calls for it. */
const BEHAVIOURS = [
  driveDoor,
  driveBlind,
  inferMotion,
  follow,
  inferActivity,
  startTimeouts,
  noticeManualRun,
  timeValve,
  guardAdaptiveLamp,
];

/** They are handed on in a reload. A cleared note is `undefined`. */
const notesOf = new WeakMap<Accessory, Map<string, Json | undefined>>();

/** They run while the accessory is served, from when its stored values are back. */
export function startDevices(
  { accessory, services }: BuiltAccessory,
  signal: AbortSignal,
  earlier: BuiltAccessory | undefined,
): void {
  notesOf.set(accessory, new Map(earlier && notesOf.get(earlier.accessory)));
  for (const { characteristic, config } of services.flatMap((one) => one.characteristics)) {
    // An end sensor's word is not the door's state. It waits in its input until the door is driven.
    if ((config as TimerConfig).travelTime && characteristic.type.name === 'CurrentDoorState')
      Link.of(characteristic).intercept = () => true;
  }
  const start = (serving: AbortSignal): void => {
    setMaxListeners(0, serving);
    for (const service of services) {
      const device = deviceOf(service, serving);
      for (const behaviour of BEHAVIOURS) behaviour(device);
    }
  };
  accessory.onStart(start, { signal });
}

function partOf(characteristic: Characteristic, config: Part['config'] = {}): Part {
  return { characteristic, config, link: Link.of(characteristic) };
}

function deviceOf({ service, characteristics }: BuiltService, signal: AbortSignal): Device {
  const { accessory } = service;
  const notes = notesOf.get(accessory) ?? new Map();
  const parts = characteristics.map(({ characteristic, config }) => partOf(characteristic, config));
  return {
    service,
    signal,
    parts,
    part(name) {
      const found = service.allCharacteristics.find(({ type }) => type.name === name);
      return (
        found && (parts.find(({ characteristic }) => characteristic === found) ?? partOf(found))
      );
    },
    note<T extends Json>(name: string, { lasting }: { readonly lasting: boolean }): Note<T> {
      const key = `${service.key}:${name}`;
      return {
        earlier: notes.has(key) || !lasting ? notes.get(key) : accessory.recall(key),
        keep(value) {
          if (signal.aborted) return;
          notes.set(key, value);
          if (lasting) accessory.remember(key, value);
        },
      };
    },
  };
}
