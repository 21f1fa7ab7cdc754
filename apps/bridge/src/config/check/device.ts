// Whether the timers, followers and colours of a service fit it. Also adds what they imply.
import {
  type CharacteristicType,
  isButton,
  PositionState,
  type ServiceType,
} from '@hapstack/accessory-model';
import { PAIRS } from '../../binding/devices/pairs.js';
import type { Review } from '../../schema/review.js';
import { entriesOf } from '../../schema/shapes.js';
import type { CharacteristicConfig, ServiceConfig } from '../config.js';
import {
  type Entry,
  isSourced,
  reviewSources,
  type SourceEntry,
  sourceEntries,
  sourcesOf,
} from './source.js';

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
  for (const [{ color, counter }, here] of reviewSources(entry, review)) {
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

/** The rules that span a service. */
export function checkDevice(service: ServiceConfig, type: ServiceType, review: Review): void {
  const members = review.at('characteristics');
  const isRequired = (name: string): boolean => type.required.some((one) => one.name === name);
  for (const { name, follows, travelTime } of service.characteristics) {
    const target = (follows || travelTime) && PAIRS.get(name)?.target;
    if (!target || find(service, target) || isRequired(target)) continue;
    const key = follows ? 'follows' : 'travelTime';
    members.at(name, key).refuseKey(`This service has no ${target}.`, 'Add it.');
  }
  if (find(service, 'TargetDoorState')?.pulse) checkPulsedDoor(service, members);
  checkMotor(service, members);
  shareColor(service, isRequired('On'));
  if (service.type === 'Valve') completeValve(service);
}

function checkPulsedDoor(service: ServiceConfig, members: Review): void {
  const door = find(service, 'CurrentDoorState');
  if (!door?.travelTime) {
    const advice = 'Add "CurrentDoorState: { travelTime: 15s }", in place of any follows.';
    members
      .at('TargetDoorState', 'pulse')
      .refuseKey('A pulsed door needs its travel time.', advice);
  } else if (door.value === undefined && !reports(door)) {
    const here = members.at('CurrentDoorState');
    here.warn(
      'With no sensor and no value, the door is unknown and cannot be closed until it has been opened.',
      'Add "value: closed", and close the door before the first start.',
    );
  }
}

function checkMotor(service: ServiceConfig, members: Review): void {
  const motor = find(service, 'PositionState');
  if (!motor || !writes(motor)) return;
  const here = members.at('PositionState', sourcesOf(motor)[0] ?? '');
  const isTimed = find(service, 'CurrentPosition')?.travelTime;
  if (!isTimed && !motor.perms?.includes('pw')) {
    const advice = 'Add "CurrentPosition: { travelTime: 25s }", or remove set.';
    here.refuseKey('PositionState cannot be written, except by a timed blind.', advice);
  } else if (isTimed && !sourceEntries(motor).some(canStop)) {
    const advice = 'Add a word for "stopped" to the map, or an entry with "when: stopped".';
    here.refuseKey('Nothing here stops the motor.', advice);
  }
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

function findOrAdd(service: ServiceConfig, name: string): CharacteristicConfig {
  const config = find(service, name) ?? { name };
  if (!service.characteristics.includes(config)) service.characteristics.push(config);
  return config;
}

/** Copies Hue's `color` sources to the other parts of the colour that have no source. */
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
  for (const part of names
    .map((name) => findOrAdd(service, name))
    .filter((one) => !isSourced(one))) {
    Object.assign(part, Object.fromEntries(shared));
    if (part.name === 'Brightness' && !reports(part)) part.value ??= 100;
  }
}

/** Without InUse the Home app shows "Waiting…", and without RemainingDuration no countdown. */
function completeValve(service: ServiceConfig): void {
  const [active = {}, inUse, duration] = ['Active', 'InUse', 'SetDuration'].map((name) =>
    find(service, name),
  );
  const countsDown = duration !== undefined && !writes(duration);
  const remaining = countsDown && findOrAdd(service, 'RemainingDuration');
  if (remaining && duration.maxValue) remaining.maxValue ??= duration.maxValue;
  const isLeftAlone = !inUse || (!isSourced(inUse) && inUse.value === undefined);
  if (isLeftAlone && (countsDown || isSourced(active)))
    findOrAdd(service, 'InUse').follows ??= true;
}
