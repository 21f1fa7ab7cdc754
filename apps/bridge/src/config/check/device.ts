// Whether the timers, followers and colours of a service fit it. Also adds what they imply.
import {
  type CharacteristicType,
  isButton,
  PositionState,
  type ServiceType,
} from '@hapstack/accessory-model';
import { PAIRS } from '../../binding/devices/pairs.js';
import type { Draft, Review } from '../../schema/review.js';
import { entriesOf } from '../../schema/shapes.js';
import type { CharacteristicConfig, ServiceConfig } from '../config.js';
import type { CharacteristicEntry } from '../schema/characteristic.js';
import { isSourced, type SourceEntry, sourceEntries, sourcesOf } from './source.js';

type Entry = Draft<CharacteristicEntry>;

const reports = (entry: Entry): boolean =>
  sourceEntries(entry).some((one) => one.get || 'watch' in one || 'webhook' in one);
const writes = (entry: Entry): boolean => sourceEntries(entry).some(({ set }) => set);
const isState = (type: CharacteristicType): boolean => type.perms.includes('pr') && !isButton(type);

/** The rules that need only the characteristic itself. */
export function checkTimers(entry: Entry, type: CharacteristicType, review: Review): void {
  const { name } = type;
  const refuse = (key: keyof Entry, message: string, advice = 'Remove it.') =>
    review.at(key).refuseKey(message, advice);
  if (entry.resetAfter && !isState(type)) refuse('resetAfter', `${name} holds no state to reset.`);
  if (entry.expireAfter && !(isState(type) && reports(entry)))
    refuse('expireAfter', `No state is reported to ${name}, so none can expire.`);
  if (entry.follows && !PAIRS.has(name)) {
    const advice = `It belongs on a current state: ${[...PAIRS.keys()].join(', ')}.`;
    refuse('follows', `${name} has no target to follow.`, advice);
  }
  if (entry.follows && entry.travelTime)
    refuse('follows', 'follows and travelTime cannot be combined.', 'Keep one of them.');
  if (entry.travelTime && !/^Current(Position|DoorState)$/.test(name)) {
    const advice = 'It belongs on CurrentPosition or CurrentDoorState.';
    refuse('travelTime', `${name} does not travel.`, advice);
  }
  if (entry.pulse && name !== 'TargetDoorState') {
    const advice = 'It belongs on TargetDoorState. For a switch, use resetAfter.';
    refuse('pulse', `${name} cannot be pulsed.`, advice);
  } else if (entry.pulse && (!writes(entry) || reports(entry))) {
    const advice = 'Give the sensors to CurrentDoorState.';
    refuse('pulse', 'A pulsed relay needs a set, and reports nothing.', advice);
  }
  if (entry.infer && name !== 'PositionState')
    refuse('infer', `${name} cannot be inferred.`, 'It belongs on PositionState.');
  if (entry.reverses && !entry.pulse) refuse('reverses', 'reverses has no meaning without pulse.');
  for (const key of sourcesOf(entry)) {
    for (const [{ color, counter }, here] of review.at(key).entries<SourceEntry>(entry[key])) {
      if (color && name !== 'Hue')
        here
          .at('color')
          .refuseKey(`${name} cannot carry a whole colour.`, 'Move this source to Hue.');
      if (counter && !isButton(type))
        here
          .at('counter')
          .refuseKey(`${name} is no button.`, 'It belongs on ProgrammableSwitchEvent.');
    }
  }
}

/** The rules that span a service. */
export function checkDevice(service: ServiceConfig, type: ServiceType, review: Review): void {
  const isRequired = (name: string): boolean => type.required.some((one) => one.name === name);
  const refuse = (name: string, key: string, message: string, advice: string) =>
    review.at('characteristics', name, key).refuseKey(message, advice);
  for (const { name, follows, travelTime } of service.characteristics) {
    const target = (follows || travelTime) && PAIRS.get(name)?.target;
    if (target && !find(service, target) && !isRequired(target))
      refuse(name, follows ? 'follows' : 'travelTime', `This service has no ${target}.`, 'Add it.');
  }
  const door = find(service, 'CurrentDoorState');
  const isPulsed = find(service, 'TargetDoorState')?.pulse;
  if (isPulsed && door?.travelTime && door.value === undefined && !reports(door))
    review
      .at('characteristics', 'CurrentDoorState')
      .warn(
        'With no sensor and no value, the door is unknown and cannot be closed until it has been opened.',
        'Add "value: closed", and close the door before the first start.',
      );
  if (isPulsed && !door?.travelTime)
    refuse(
      'TargetDoorState',
      'pulse',
      'A pulsed door needs its travel time.',
      'Add "CurrentDoorState: { travelTime: 15s }", in place of any follows.',
    );
  const motor = find(service, 'PositionState');
  const isTimed = find(service, 'CurrentPosition')?.travelTime;
  if (motor && writes(motor) && !motor.perms?.includes('pw') && !isTimed)
    refuse(
      'PositionState',
      sourcesOf(motor)[0] ?? '',
      'PositionState cannot be written, except by a timed blind.',
      'Add "CurrentPosition: { travelTime: 25s }", or remove set.',
    );
  if (motor && writes(motor) && isTimed && !sourceEntries(motor).some(canStop))
    refuse(
      'PositionState',
      sourcesOf(motor)[0] ?? '',
      'Nothing here stops the motor.',
      'Add a word for "stopped" to the map, or an entry with "when: stopped".',
    );
  shareColor(service, isRequired('On'));
  if (service.type === 'Valve') completeValve(service);
}

function canStop({ set, map, when }: SourceEntry): boolean {
  const { Stopped } = PositionState.values;
  return (
    Boolean(set) && (when ?? Stopped) === Stopped && (!map || Object.values(map).includes(Stopped))
  );
}

function find({ characteristics }: ServiceConfig, name: string): CharacteristicConfig | undefined {
  return characteristics.find((one) => one.name === name);
}

function imply(service: ServiceConfig, name: string): CharacteristicConfig {
  const config = find(service, name) ?? { name };
  if (!service.characteristics.includes(config)) service.characteristics.push(config);
  return config;
}

/** Gives the entries that carry the colour to each of its parts that has no source of its own. */
function shareColor(service: ServiceConfig, hasOn: boolean): void {
  const hue = find(service, 'Hue');
  if (!hue) return;
  const forms = sourceEntries(hue).flatMap(({ color }) => color ?? []);
  if (forms.length === 0) return;
  const shared = sourcesOf(hue).flatMap((key) => {
    const entries = entriesOf<SourceEntry>(hue[key]).filter(({ color }) => color);
    return entries.length > 0 ? [[key, entries]] : [];
  });
  const names = ['Saturation'];
  if (forms.some((form) => form !== 'hs' && form !== 'xy'))
    names.push('Brightness', ...(hasOn ? ['On'] : []));
  for (const part of names.map((name) => imply(service, name)).filter((one) => !isSourced(one))) {
    Object.assign(part, Object.fromEntries(shared));
    if (part.name === 'Brightness' && !reports(part)) part.value ??= 100;
  }
}

/** Without these, the Home app shows an open valve as "Waiting…", and no time that is left. */
function completeValve(service: ServiceConfig): void {
  const [active = {}, inUse, duration] = ['Active', 'InUse', 'SetDuration'].map((name) =>
    find(service, name),
  );
  const countsDown = duration !== undefined && !writes(duration);
  const remaining = countsDown && imply(service, 'RemainingDuration');
  if (remaining && duration.maxValue) remaining.maxValue ??= duration.maxValue;
  const isLeftAlone = !inUse || (!isSourced(inUse) && inUse.value === undefined);
  if (isLeftAlone && (countsDown || isSourced(active))) imply(service, 'InUse').follows ??= true;
}
