// What a service is doing, in words that agree with its controls.
import { type Characteristic, named, type Service, wantedValue } from '../bridge/home.js';
import { showValue } from './wording.js';

/** For a current state: its target, and the words for being on the way to each target value. */
const TARGETS = new Map<string, readonly [target: string, words: readonly string[]]>([
  ['LockCurrentState', ['LockTargetState', ['Unlocking…', 'Locking…']]],
  ['CurrentDoorState', ['TargetDoorState', ['Opening…', 'Closing…']]],
  [
    'SecuritySystemCurrentState',
    ['SecuritySystemTargetState', ['Arming…', 'Arming…', 'Arming…', 'Disarming…']],
  ],
]);

export function describeState(service: Service | undefined, state: Characteristic): string {
  const value = state.current.value;
  if (value === null) return showValue(state, value);
  if (state.name === 'CurrentPosition') return describePosition(service, state);
  if (isSwitchedOff(service, state)) return 'Off';
  return describeChange(service, state) ?? showValue(state, value);
}

function describeChange(service: Service | undefined, state: Characteristic): string | undefined {
  const value = Number(state.current.value);
  if (state.name === 'On' || state.name === 'Active') {
    const wanted = Number(wantedValue(state));
    return wanted === value ? undefined : ['Turning off…', 'Turning on…'][wanted];
  }
  const [targetName = '', words = []] = TARGETS.get(state.name) ?? [];
  const target = named(service, targetName);
  const wanted = target ? wantedValue(target) : null;
  if (state.name === 'CurrentDoorState' && (value === 2 || value === 3))
    return words[target?.requested.value === undefined ? value - 2 : Number(wanted)];
  // The states past those of the target are such as jammed, stopped and triggered.
  const isAtRest = value < words.length;
  return isAtRest && wanted !== null && wanted !== value ? words[Number(wanted)] : undefined;
}

function describePosition(service: Service | undefined, state: Characteristic): string {
  const position = Math.round(Number(state.current.value));
  const target = named(service, 'TargetPosition');
  const wanted = Math.round(Number((target && wantedValue(target)) ?? position));
  if (wanted !== position) return wanted > position ? 'Opening…' : 'Closing…';
  if (position === 0) return 'Closed';
  return position === 100 ? 'Open' : `${showValue(state, position)} open`;
}

/** HAP has one value for both "idle" and "off", which the service's mode tells apart. */
function isSwitchedOff(service: Service | undefined, { name, current }: Characteristic): boolean {
  if (name === 'CurrentHeatingCoolingState')
    return current.value === 0 && named(service, 'TargetHeatingCoolingState')?.current.value === 0;
  const canIdle = /^Current(HeaterCooler|HumidifierDehumidifier|AirPurifier|Fan)State$/.test(name);
  return canIdle && Number(current.value) <= 1 && named(service, 'Active')?.current.value === 0;
}
