import type { FoundService, MqttDescription } from '../../../finder/description.js';
import {
  airQualitySensor,
  gasSensor,
  humiditySensor,
  lightSensor,
  type Pollutant,
  type Sensor,
  temperatureSensor,
  through,
} from '../../../finder/sensors.js';
import { type Entity, mapped, needs, via } from '../entity.js';

/** By device class: the service, and the characteristic that is 1 while the entity is on. */
const DETECTORS = new Map<unknown, readonly [string, string]>([
  ['door', ['ContactSensor', 'ContactSensorState']],
  ['garage_door', ['ContactSensor', 'ContactSensorState']],
  ['opening', ['ContactSensor', 'ContactSensorState']],
  ['window', ['ContactSensor', 'ContactSensorState']],
  ['motion', ['MotionSensor', 'MotionDetected']],
  ['moisture', ['LeakSensor', 'LeakDetected']],
  ['smoke', ['SmokeSensor', 'SmokeDetected']],
  ['carbon_monoxide', ['CarbonMonoxideSensor', 'CarbonMonoxideDetected']],
  ['gas', ['CarbonMonoxideSensor', 'CarbonMonoxideDetected']],
  ['occupancy', ['OccupancySensor', 'OccupancyDetected']],
  ['presence', ['OccupancySensor', 'OccupancyDetected']],
  ['battery', ['Battery', 'StatusLowBattery']],
  ['battery_charging', ['Battery', 'ChargingState']],
]);
const POLLUTANTS = new Map<unknown, Pollutant>([
  ['pm25', 'PM2_5Density'],
  ['pm10', 'PM10Density'],
  ['nitrogen_dioxide', 'NitrogenDioxideDensity'],
  ['volatile_organic_compounds', 'VOCDensity'],
]);
const CLASS_OF_UNIT = new Map<unknown, string>([
  ['°C', 'temperature'],
  ['°F', 'temperature'],
  ['lx', 'illuminance'],
]);
const LOW_BATTERY_PERCENT = 20;

export function binarySensor(entity: Entity): FoundService[] {
  const [type, name] = DETECTORS.get(entity.text('device_class')) ?? [];
  if (!type || !name) return [];
  const state = mapped(stateOf(entity), [
    [entity.text('payload_on', 'ON'), true],
    [entity.text('payload_off', 'OFF'), false],
  ]);
  const resetAfter = seconds(entity, 'off_delay');
  return [expiring(entity, { type, characteristics: { [name]: { resetAfter, ...via(state) } } })];
}

export function sensor(entity: Entity): FoundService[] {
  const unit = entity.text('unit_of_measurement');
  const describe = sensorFor(entity.text('device_class') ?? CLASS_OF_UNIT.get(unit), unit);
  return describe ? [expiring(entity, describe(stateOf(entity)))] : [];
}

function sensorFor(
  kind: string | undefined,
  unit: string | undefined,
): ((read: MqttDescription) => Sensor) | undefined {
  const pollutant = POLLUTANTS.get(kind);
  if (pollutant) return (read) => airQualitySensor(pollutant, inMicrograms(read, unit));
  switch (kind) {
    case 'temperature':
      return (read) => temperatureSensor(inCelsius(read, unit));
    case 'humidity':
      return isPercent(unit) ? humiditySensor : undefined;
    case 'battery':
      return isPercent(unit) ? battery : undefined;
    case 'illuminance':
      return lightSensor;
    case 'carbon_dioxide':
      return (read) => gasSensor('CarbonDioxide', read, '> 1000');
    case 'carbon_monoxide':
      return (read) => gasSensor('CarbonMonoxide', read, '> 25');
    default:
      return undefined;
  }
}

function battery(mqtt: MqttDescription): Sensor {
  const isLow = through(mqtt, `{{ 1 if value | float < ${LOW_BATTERY_PERCENT} else 0 }}`);
  return {
    type: 'Battery',
    characteristics: { BatteryLevel: { mqtt }, StatusLowBattery: { mqtt: isLow } },
  };
}

function isPercent(unit: string | undefined): boolean {
  return unit === undefined || unit.startsWith('%');
}

function inCelsius(read: MqttDescription, unit: string | undefined): MqttDescription {
  if (unit === 'K') return through(read, '{{ value | float - 273.15 }}');
  return { ...read, deviceUnit: unit?.endsWith('F') ? 'fahrenheit' : undefined };
}

function inMicrograms(read: MqttDescription, unit: string | undefined): MqttDescription {
  return unit?.startsWith('mg') ? through(read, '{{ value | float * 1000 }}') : read;
}

function stateOf(entity: Entity): MqttDescription {
  return needs(entity.state('state_topic', 'value_template'), 'state_topic');
}

/** The longest duration that the config takes is 24 days. */
function seconds(entity: Entity, key: string): string | undefined {
  const amount = Math.min(entity.number(key, 0), 24 * 86_400);
  return amount > 0 ? `${amount}s` : undefined;
}

function expiring(entity: Entity, { type, characteristics }: Sensor): FoundService {
  const expireAfter = seconds(entity, 'expire_after');
  const entries = Object.entries(characteristics).map(([name, keys]) => [
    name,
    { expireAfter, ...keys },
  ]);
  return { type, characteristics: Object.fromEntries(entries) };
}
