// HAP's names and values, in the words of a person.
import type { Characteristic } from '../bridge/home.js';
import type { JsonValue } from '../bridge/shapes.js';
import { toFahrenheit, usesFahrenheit } from './temperature.js';

const LABELS = new Map(
  Object.entries({
    On: 'Power',
    Active: 'Power',
    ActiveIdentifier: 'Input',
    BatteryLevel: 'Battery',
    ColorTemperature: 'Warmth',
    ConfiguredName: 'Name',
    ContactSensorState: 'Contact',
    CurrentAmbientLightLevel: 'Light',
    CurrentRelativeHumidity: 'Humidity',
    CurrentTemperature: 'Temperature',
    CarbonDioxideLevel: 'CO₂',
    CarbonMonoxideLevel: 'CO',
    CoolingThresholdTemperature: 'Cool above',
    HeatingThresholdTemperature: 'Heat below',
    Hue: 'Colour',
    LockTargetState: 'Lock',
    PM2_5Density: 'PM2.5',
    ProgrammableSwitchEvent: 'Last press',
    RotationSpeed: 'Speed',
    SecuritySystemTargetState: 'Mode',
    TargetDoorState: 'Door',
    TargetHeaterCoolerState: 'Mode',
    TargetHeatingCoolingState: 'Mode',
    TargetPosition: 'Position',
    TargetRelativeHumidity: 'Target humidity',
    TemperatureDisplayUnits: 'Units on its display',
    VolumeSelector: 'Volume',
    CameraRTPStreamManagement: 'Video stream',
    Fanv2: 'Fan',
    Lightbulb: 'Light',
    LockMechanism: 'Lock',
    StatelessProgrammableSwitch: 'Button',
  }),
);

/** By characteristic, in the order of the values. */
const STATES = new Map(
  Object.entries({
    On: ['Off', 'On'],
    Active: ['Off', 'On'],
    CarbonDioxideDetected: ['Normal', 'High CO₂'],
    CarbonMonoxideDetected: ['Normal', 'Carbon monoxide'],
    ContactSensorState: ['Closed', 'Open'],
    CurrentHeatingCoolingState: ['Idle', 'Heating', 'Cooling'],
    LeakDetected: ['Dry', 'Leak detected'],
    LockCurrentState: ['Unlocked', 'Locked'],
    LockTargetState: ['Unlock', 'Lock'],
    MotionDetected: ['No motion', 'Motion detected'],
    OccupancyDetected: ['Clear', 'Occupied'],
    SecuritySystemCurrentState: ['Armed: home', 'Armed: away', 'Armed: night'],
    SecuritySystemTargetState: ['Home', 'Away', 'Night', 'Off'],
    SmokeDetected: ['No smoke', 'Smoke detected'],
    StatusLowBattery: ['Normal', 'Low battery'],
    TargetDoorState: ['Open', 'Close'],
    VolumeSelector: ['Louder', 'Quieter'],
  }),
);

const UNITS = new Map(
  Object.entries({ percentage: '%', arcdegrees: '°', lux: ' lx', seconds: ' s' }),
);

const numbers = new Intl.NumberFormat(undefined, { maximumFractionDigits: 3 });

/** Of a characteristic, or of a type of service. */
export function labelOf(name: string): string {
  return LABELS.get(name) ?? (/Current\w*State$/.test(name) ? 'State' : words(name));
}

export function showValue(characteristic: Characteristic, value: JsonValue | null): string {
  const { name, format, states = {} } = characteristic;
  if (value === null && isUnknown(characteristic)) return 'Unknown';
  if (value === null || value === '') return '–';
  if (format === 'tlv8' || format === 'data') return count(atob(String(value)).length, 'byte');
  if (typeof value === 'string') return value;
  const state = Object.keys(states).find((key) => states[key] === value);
  const said = STATES.get(name)?.[Number(value)] ?? (state && words(state));
  if (said) return said;
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (name === 'ColorTemperature' && value > 0) return `${Math.round(2e4 / value) * 50} K`;
  if (characteristic.unit === 'celsius') return showTemperature(characteristic, value);
  const isWhole = characteristic.unit === 'percentage' || characteristic.unit === 'arcdegrees';
  return (isWhole ? rounded(value, 0) : numbers.format(value)) + unitOf(characteristic);
}

/** A button, and what cannot be read, never has a value. */
function isUnknown({ perms, pressedAt }: Characteristic): boolean {
  return perms.includes('pr') && !pressedAt;
}

/** A setting in Fahrenheit is whole, since it only comes near the Celsius step that is stored. */
function showTemperature({ perms }: Characteristic, celsius: number): string {
  if (!usesFahrenheit.value) return `${rounded(celsius, 1)}°C`;
  return `${rounded(toFahrenheit(celsius), perms.includes('pw') ? 0 : 1)}°F`;
}

function rounded(value: number, decimals: number): string {
  // Adding 0 turns -0 into 0.
  return numbers.format(Number(value.toFixed(decimals)) + 0);
}

export function count(number: number, one: string, many = `${one}s`): string {
  return `${numbers.format(number)} ${number === 1 ? one : many}`;
}

/** Puts the codes of network, HTTP and program failures into words. */
export function inPlainWords(failure: string): string {
  return failure
    .replace(/connect ECONNREFUSED ([^\s,;)]+)/g, '$1 refuses the connection')
    .replace(
      /connect E(?:HOSTUNREACH|NETUNREACH|HOSTDOWN|TIMEDOUT) ([^\s,;)]+)/g,
      '$1 cannot be reached',
    )
    .replace(/getaddrinfo E\w+ ([^\s,;)]+)/g, 'no machine is known as $1')
    .replace(/(?:read|write) E(?:CONNRESET|PIPE)/g, 'the connection broke')
    .replace(/answered with status 40[13]/g, 'refused access')
    .replace(/answered with status 404/g, 'has nothing at that address')
    .replace(/answered with status \d+/g, 'answered with an error')
    .replace(/exited with status \d+/g, 'failed');
}

/** A topic, a host or a program at the start stays as it is spelled. */
export function sentence(text: string): string {
  return text.replace(/^(?!ffmpeg)[a-z](?=[a-z]*( |$))/, (letter) => letter.toUpperCase());
}

/** The time of day, and before today the date too. */
export function showTime(time: string | number): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString([], { dateStyle: isToday ? undefined : 'medium', timeStyle: 'short' });
}

function unitOf({ name, unit }: Characteristic): string {
  if (unit) return UNITS.get(unit) ?? ` ${unit}`;
  if (/^Carbon.*Level$/.test(name)) return ' ppm';
  return name.endsWith('Density') ? ' µg/m³' : '';
}

/** `StatusLowBattery` becomes `Status low battery`. */
function words(name: string): string {
  return name
    .replace(/(?<=[A-Za-z\d])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
}
