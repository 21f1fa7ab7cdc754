// The sensors in a sample such as {"AM2301":{"Temperature":21.5,"Humidity":40},"TempUnit":"C"}.
import type { FoundService, MqttDescription } from '../../finder/description.js';
import {
  airQualitySensor,
  gasSensor,
  humiditySensor,
  lightSensor,
  METER,
  meterReading,
  type Sensor,
  temperatureSensor,
} from '../../finder/sensors.js';
import { isMapping } from '../../schema/scalar.js';
import { at, type Device, type Sample } from './announcement.js';

const MOST_SENSORS = 50;
/** These measure the device's own chips. */
const DIAGNOSTIC = /^(ESP32|ENERGY)$/;

/** By the key that names the quantity. */
const QUANTITIES: readonly (readonly [RegExp, (read: MqttDescription) => Sensor])[] = [
  [/^Temperature\d*$/, temperatureSensor],
  [/^(Humidity|Moisture)\d*$/, humiditySensor],
  [/^Illuminance\d*$/, lightSensor],
  [/^(CarbonDioxide|eCO2)$/, (read) => gasSensor('CarbonDioxide', read, '> 1000')],
  [/^PM2\.5$/, (read) => airQualitySensor('PM2_5Density', read)],
  [/^PM10$/, (read) => airQualitySensor('PM10Density', read)],
];

/** Each report names its unit, which SetOption8 may have changed since the sample. */
function inCelsius(path: string, { TempUnit }: Sample): string {
  const unit = `report.TempUnit | default('${TempUnit === 'F' ? 'F' : 'C'}')`;
  return `(${path} - 32) / 1.8 if ${unit} == 'F' and ${path} is number else ${path}`;
}

export function sensorsOf(device: Device, sample: Sample): FoundService[] {
  const found = Object.entries(sample).flatMap(([sensor, readings]) => {
    if (!isMapping(readings) || DIAGNOSTIC.test(sensor)) return [];
    // Probes on one wire are numbered anew when one is added, and keep their Id.
    const stable = typeof readings.Id === 'string' ? readings.Id : sensor;
    return Object.entries(readings).flatMap(([quantity, reading]) => {
      const describe = QUANTITIES.find(([pattern]) => pattern.test(quantity))?.[1];
      const places = Array.isArray(reading) ? [...reading.keys()].map((index) => [index]) : [[]];
      if (!describe) return [];
      const inUnit = (path: string) => (/^Temp/.test(quantity) ? inCelsius(path, sample) : path);
      return places.slice(0, MOST_SENSORS).map((place) => ({
        ...describe(device.sensor(inUnit(at(sensor, quantity, ...place)))),
        id: [stable, quantity, ...place].join('-').toLowerCase(),
        sensor: [sensor, ...place.map((index) => index + 1)].join(' '),
        quantity,
      }));
    });
  });
  return found.slice(0, MOST_SENSORS).map(({ sensor, quantity, ...service }, _, all) => {
    const isOnly = all.filter((other) => other.quantity === quantity).length === 1;
    return { ...service, label: isOnly ? quantity : `${sensor} ${quantity}` };
  });
}

const METERED = {
  Power: 'power',
  Total: 'energy',
  Voltage: 'voltage',
  Current: 'current',
} as const;

/** `services` with a plug's readings on its only relay, or else with a meter of its own. */
export function withMeter(
  services: readonly FoundService[],
  device: Device,
  { ENERGY }: Sample,
): FoundService[] {
  if (!isMapping(ENERGY)) return [...services];
  const readings = Object.entries(METERED).map(([key, quantity]) => {
    const path = at('ENERGY', key);
    if (typeof ENERGY[key] === 'number') return meterReading(quantity, device.sensor(path));
    // A list has one entry for each channel or phase.
    const whole = quantity === 'voltage' ? `${path}[0]` : `${path} | is_defined | sum`;
    return Array.isArray(ENERGY[key]) ? meterReading(quantity, device.sensor(whole)) : {};
  });
  const characteristics = Object.assign({}, ...readings);
  if (Object.keys(characteristics).length === 0) return [...services];
  const [only, other] = services;
  if (only?.relay && !other)
    return [{ ...only, characteristics: { ...only.characteristics, ...characteristics } }];
  return [...services, { type: METER, id: 'energy', label: 'Meter', characteristics }];
}
