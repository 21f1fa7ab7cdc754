import {
  type CharacteristicDescription,
  type FoundService,
  literal,
  type MqttDescription,
} from '../../../finder/description.js';
import {
  density,
  gasSensor,
  gradeOf,
  humiditySensor,
  lightSensor,
  limitsOf,
  type Pollutant,
  type Sensor,
  temperatureSensor,
} from '../../../finder/sensors.js';
import type { Expose } from '../payloads.js';
import { find, type Wiring } from './wiring.js';

const DETECTORS = new Map<string, readonly [service: string, characteristic: string]>([
  ['contact', ['ContactSensor', 'ContactSensorState']],
  ['occupancy', ['OccupancySensor', 'OccupancyDetected']],
  ['presence', ['OccupancySensor', 'OccupancyDetected']],
  ['vibration', ['MotionSensor', 'MotionDetected']],
  ['water_leak', ['LeakSensor', 'LeakDetected']],
  ['gas', ['LeakSensor', 'LeakDetected']],
  ['smoke', ['SmokeSensor', 'SmokeDetected']],
  ['carbon_monoxide', ['CarbonMonoxideSensor', 'CarbonMonoxideDetected']],
]);
const GAUGES = new Map<string, (mqtt: MqttDescription) => Sensor>([
  ['temperature', temperatureSensor],
  ['humidity', humiditySensor],
  ['illuminance', lightSensor],
  ['illuminance_lux', lightSensor],
  ['co2', (mqtt) => gasSensor('CarbonDioxide', mqtt, '>= 1200')],
]);
const WITHOUT_STATUS_ACTIVE = ['OccupancySensor', 'MotionSensor'];
const LOW_BATTERY_PERCENT = 30;

const POLLUTANTS = new Map<string, Pollutant>([
  ['pm25', 'PM2_5Density'],
  ['pm10', 'PM10Density'],
  ['voc', 'VOCDensity'],
  ['tvoc', 'VOCDensity'],
]);
/** To µg/m³. A ppb of the usual mixture of VOCs in a room is 4.5. */
const FACTORS: Readonly<Record<string, number>> = { ppb: 4.5, ppm: 4500, 'mg/m³': 1000 };
/** Where excellent, good, fair and inferior end. */
const INDEXES = new Map([
  ['voc_index', [100, 150, 250, 400]],
  ['aqi', [50, 100, 150, 200]],
]);
const GRADES =
  "{'excellent': 1, 'good': 2, 'moderate': 3, 'poor': 4, 'unhealthy': 5, 'hazardous': 5}";

export function mapDetector(
  wiring: Wiring,
  expose: Expose,
  all: readonly Expose[],
): FoundService[] {
  const [type, name] = DETECTORS.get(expose.name) ?? [];
  if (!type || !name) return [];
  const read = wiring.read(expose);
  // `contact: true` is closed, whichever of the two a definition calls "on".
  const isContact = expose.name === 'contact' && typeof expose.on === 'boolean';
  const mqtt = isContact ? { ...read, map: { true: 0, false: 1 } } : read;
  return [withStatus(wiring, { type, characteristics: { [name]: { mqtt } } }, expose, all)];
}

export function mapGauge(wiring: Wiring, expose: Expose, all: readonly Expose[]): FoundService[] {
  const describe = GAUGES.get(expose.name);
  if (!describe || (describe === lightSensor && !isInLux(expose, all))) return [];
  return [withStatus(wiring, describe(wiring.read(expose)), expose, all)];
}

/** Zigbee2MQTT 1.x has a raw `illuminance` beside `illuminance_lux`. */
function isInLux({ name, endpoint, unit = 'lx' }: Expose, all: readonly Expose[]): boolean {
  if (name === 'illuminance_lux') return true;
  const better = all.some((one) => one.name === 'illuminance_lux' && one.endpoint === endpoint);
  return !better && /^lu?x$/i.test(unit);
}

function withStatus(
  wiring: Wiring,
  { type, characteristics }: Sensor,
  expose: Expose,
  all: readonly Expose[],
): FoundService {
  const tamper = find(all, 'tamper', 'binary');
  const hasReported = wiring.compute(`{{ ${wiring.valueOf(expose)} is defined or '' }}`);
  return {
    type,
    // The id outlasts an upgrade to 2.x, which drops the suffix.
    id: expose.property.replace('illuminance_lux', 'illuminance'),
    label: expose.endpoint ?? '',
    characteristics: {
      ...characteristics,
      StatusTampered: tamper && { mqtt: wiring.read(tamper) },
      StatusActive: WITHOUT_STATUS_ACTIVE.includes(type)
        ? undefined
        : { value: false, mqtt: hasReported },
    },
  };
}

/** One service for all that a device measures. The worst of them is its grade. */
export function mapAirQuality(wiring: Wiring, all: readonly Expose[]): FoundService[] {
  const densities = {};
  const grades = all.flatMap((expose) => {
    const { type, name, unit = '' } = expose;
    const pollutant = type === 'numeric' ? POLLUTANTS.get(name) : undefined;
    const limits = pollutant ? limitsOf(pollutant) : type === 'numeric' && INDEXES.get(name);
    if (name === 'air_quality' && type === 'enum')
      return `${GRADES}.get(${wiring.valueOf(expose)}, 0)`;
    if (!limits) return [];
    const value = wiring.valueOf(expose);
    const amount =
      pollutant && Object.hasOwn(FACTORS, unit) ? `${value} * ${FACTORS[unit]}` : value;
    if (pollutant)
      Object.assign(
        densities,
        density(pollutant, wiring.compute(`{{ ${amount} if ${value} is defined }}`)),
      );
    return `(${gradeOf(amount, limits)}) if ${value} is defined else 0`;
  });
  if (grades.length === 0) return [];
  const AirQuality = { mqtt: wiring.compute(`{{ [${grades.join(', ')}] | max or '' }}`) };
  return [{ type: 'AirQualitySensor', label: '', characteristics: { AirQuality, ...densities } }];
}

export function mapBattery(wiring: Wiring, all: readonly Expose[]): FoundService[] {
  const level = find(all, 'battery', 'numeric');
  const flag = find(all, 'battery_low', 'binary');
  const state = find(all, 'battery_state', 'enum') ?? find(all, 'battery_level', 'enum');
  const signs = [
    [flag, `== ${literal(flag?.on)}`],
    [state?.values.includes('low') ? state : undefined, "== 'low'"],
    [level, `< ${LOW_BATTERY_PERCENT}`],
  ] as const;
  // The first of them that has been reported counts.
  const isLow = signs.flatMap(([expose, test]) => {
    const value = expose && wiring.valueOf(expose);
    return value ? `(${value} ${test}) if ${value} is defined else ` : [];
  });
  if (isLow.length === 0) return [];
  const characteristics = {
    BatteryLevel: level && { mqtt: wiring.read(level) },
    StatusLowBattery: { mqtt: wiring.compute(`{{ ${isLow.join('')}'' }}`) },
    ChargingState: state && chargingOf(wiring, state),
  };
  return [{ type: 'Battery', characteristics }];
}

function chargingOf(wiring: Wiring, state: Expose): CharacteristicDescription | undefined {
  if (!state.values.includes('charging')) return undefined;
  const map = Object.fromEntries(state.values.map((word) => [word, Number(word === 'charging')]));
  return { mqtt: { ...wiring.read(state), map } };
}
