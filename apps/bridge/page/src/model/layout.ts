// What goes where on a tile. All the rest is in the accessory's details.
import { type Accessory, type Characteristic, named, type Service } from '../bridge/home.js';
import { CAMERA, type Kind, kindOf } from './kinds.js';
import { describeState } from './state.js';
import { labelOf, showTime, showValue } from './wording.js';

const MOST_ROWS = 4;

const INTERNAL_SERVICES =
  /Information$|Management$|Transport$|^(InputSource|ServiceLabel|CameraOperatingMode|Microphone)$/;
const DETAIL =
  /^(Status|Configured|ServiceLabel|Characteristic|Supported)|(Type|Units|Index|Name|PeakLevel|Duration)$|^(PositionState|ObstructionDetected|ChargingState|OutletInUse|SleepDiscoveryMode|ProgramMode|IsConfigured)$/;
const STATE =
  /Current\w*State$|Detected$|^(CurrentPosition|ContactSensorState|AirQuality|InUse|ProgrammableSwitchEvent)$/;
const ALARM =
  /^(Smoke|Leak|CarbonMonoxide|CarbonDioxide|Obstruction)Detected$|^Status(LowBattery|Fault|Tampered|Jammed)$/;
/** The value that is the quiet one, where that is not 0. */
const AT_REST = new Map([
  ['LockCurrentState', 1],
  ['CurrentDoorState', 1],
  ['SecuritySystemCurrentState', 3],
]);

export interface Row {
  readonly service: Service;
  readonly characteristic: Characteristic;
  readonly label: string;
}

export interface Layout {
  readonly kind: Kind;
  readonly main: Service | undefined;
  /** The switch beside the name. */
  readonly power: Characteristic | undefined;
  /** What is said under the name. */
  readonly state: Characteristic | undefined;
  readonly rows: readonly Row[];
  /** How many rows did not fit. */
  readonly more: number;
}

export const isWritable = ({ perms }: Characteristic): boolean => perms.includes('pw');
export const isReadable = ({ perms }: Characteristic): boolean => perms.includes('pr');
export const isBytes = ({ format }: Characteristic): boolean => ['tlv8', 'data'].includes(format);
export const isPower = ({ name }: Characteristic): boolean => name === 'On' || name === 'Active';

export function isNumber({ format }: Characteristic): boolean {
  return format === 'float' || format.includes('int');
}

/** The primary one first, and a battery last. */
export function shownServices({ services }: Accessory): Service[] {
  const rank = ({ primary, type }: Service): number => Number(type === 'Battery') - Number(primary);
  return services
    .filter(({ hidden, type }) => !hidden && !INTERNAL_SERVICES.test(type))
    .sort((a, b) => rank(a) - rank(b));
}

export function layoutOf(accessory: Accessory): Layout {
  const services = shownServices(accessory);
  const [main] = services;
  const isRepeated = (service: Service): boolean =>
    services.some((other) => other !== service && other.type === service.type);
  const headline = main && !isRepeated(main) ? main.characteristics : [];
  const power = headline.find((one) => isPower(one) && isWritable(one) && !needsConfirmation(main));
  const state = headline.find(({ name }) => STATE.test(name));
  const rows = services.flatMap((service) =>
    service.characteristics
      .filter((one) => one !== power && one !== state && isForTile(one, service))
      .map((characteristic) => {
        const label = rowLabel(accessory, service, characteristic, isRepeated(service));
        return { service, characteristic, label };
      }),
  );
  const kind = accessory.hasSnapshot ? CAMERA : kindOf(main?.type);
  const more = Math.max(0, rows.length - MOST_ROWS);
  return { kind, main, power, state, rows: rows.slice(0, MOST_ROWS), more };
}

/** Whether a write to it may let someone in. */
export function needsConfirmation(service: Service | undefined): boolean {
  return /^(Lock\w+|Door|Window|GarageDoorOpener|SecuritySystem)$/.test(service?.type ?? '');
}

export function summaryOf({ main, power, state }: Layout): string {
  const shown = power && !power.current.value ? power : (state ?? power);
  const pressedAt = shown?.pressedAt?.value;
  if (!shown || (shown.pressedAt && !pressedAt)) return main ? labelOf(main.type) : 'Accessory';
  return describeState(main, shown) + (pressedAt ? `, ${showTime(pressedAt)}` : '');
}

export function isActive({ main, power, state }: Layout): boolean {
  if (power) return Boolean(power.current.value);
  if (!state) return Boolean(named(main, 'On')?.current.value);
  if (/^(AirQuality|ProgrammableSwitchEvent)$/.test(state.name)) return false;
  if (state.current.value === null) return false;
  return Number(state.current.value) !== (AT_REST.get(state.name) ?? 0);
}

/** The colour of its controls: that of its group, unless it is heating. */
export function tintOf({ kind, state }: Layout): string {
  const isHeating = state && showValue(state, state.current.value) === 'Heating';
  return isHeating ? 'Heating' : kind.group;
}

/** What needs attention: smoke, a leak, a low battery, a jammed lock. */
export function alarmsOf({ services }: Accessory): string[] {
  const alarms = services
    .flatMap(({ characteristics }) => characteristics)
    .filter(isAlarming)
    .map((one) => (one.format === 'bool' ? labelOf(one.name) : showValue(one, one.current.value)));
  return [...new Set(alarms)];
}

function isAlarming({ name, current }: Characteristic): boolean {
  if (name === 'LockCurrentState') return current.value === 2;
  if (name === 'SecuritySystemCurrentState') return current.value === 4;
  return ALARM.test(name) && Boolean(current.value);
}

function isForTile(characteristic: Characteristic, { type }: Service): boolean {
  const { name, perms } = characteristic;
  if (type === 'TelevisionSpeaker' && name === 'Active') return false;
  const isHidden = perms.includes('hd') || DETAIL.test(name) || isBytes(characteristic);
  return isReadable(characteristic) && !isHidden;
}

function rowLabel(
  accessory: Accessory,
  service: Service,
  characteristic: Characteristic,
  isRepeated: boolean,
): string {
  const own = service.name === accessory.name ? undefined : service.name;
  const type = labelOf(service.type);
  const holder = own ?? (isRepeated ? (service.key.split(/\/(.*)/s)[1] ?? type) : type);
  if (isPower(characteristic) || STATE.test(characteristic.name)) return holder;
  const label = labelOf(characteristic.name);
  return isRepeated ? `${holder}: ${label}` : label;
}
