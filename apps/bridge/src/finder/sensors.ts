// The sensors that all finders describe alike. `read` is the entry that gives the device's number.
import {
  type Characteristics,
  clamped,
  type FoundService,
  type MqttDescription,
} from './description.js';

export type Sensor = Pick<FoundService, 'type' | 'characteristics'>;

/** In µg/m³: where excellent, good, fair and inferior end. */
const POLLUTANTS = {
  PM2_5Density: [9, 35.4, 55.4, 125.4],
  PM10Density: [54, 154, 254, 354],
  NitrogenDioxideDensity: [30, 60, 80, 90],
  VOCDensity: [250, 500, 1000, 3000],
};
/** HomeKit's own range ends at 1,000, which is only fair for a VOC. */
const HIGHEST_DENSITY = 100_000;

/** HomeKit's own ranges end at 100, which a grill's probe and a real CO alarm both pass. */
const HIGHEST_TEMPERATURE = 1000;
const HIGHEST_PPM = 100_000;

const eveUuid = (number: string): string => `E863F${number}-079E-48FF-8F27-9C2605A29F52`;

/** HomeKit has no power meter. The Eve app shows these characteristics of its own. */
export const QUANTITIES = {
  power: { key: 'Consumption', uuid: eveUuid('10D'), unit: 'W' },
  energy: { key: 'TotalConsumption', uuid: eveUuid('10C'), unit: 'kWh' },
  voltage: { key: 'Voltage', uuid: eveUuid('10A'), unit: 'V' },
  current: { key: 'ElectricCurrent', uuid: eveUuid('126'), unit: 'A' },
};
/** The service for the readings of a meter that is no relay. */
export const METER = eveUuid('008');

export type Quantity = keyof typeof QUANTITIES;
export type Pollutant = keyof typeof POLLUTANTS;

/** `read`, with one more template after those that it has. */
export function through(read: MqttDescription, template: string): MqttDescription {
  return { ...read, template: [read.template ?? [], template].flat() };
}

export function temperatureSensor(mqtt: MqttDescription): Sensor {
  const CurrentTemperature = { maxValue: HIGHEST_TEMPERATURE, mqtt };
  return { type: 'TemperatureSensor', characteristics: { CurrentTemperature } };
}

export function humiditySensor(mqtt: MqttDescription): Sensor {
  return { type: 'HumiditySensor', characteristics: { CurrentRelativeHumidity: { mqtt } } };
}

export function lightSensor(read: MqttDescription): Sensor {
  const mqtt = through(read, `{{ ${clamped('value | float', 0.0001, 100_000)} }}`);
  return { type: 'LightSensor', characteristics: { CurrentAmbientLightLevel: { mqtt } } };
}

/** `isAlarm` is a comparison of the level in ppm, such as `> 1000`. */
export function gasSensor(
  gas: 'CarbonDioxide' | 'CarbonMonoxide',
  read: MqttDescription,
  isAlarm: string,
): Sensor {
  return {
    type: `${gas}Sensor`,
    characteristics: {
      [`${gas}Detected`]: { mqtt: through(read, `{{ 1 if value | float ${isAlarm} else 0 }}`) },
      [`${gas}Level`]: { maxValue: HIGHEST_PPM, mqtt: read },
    },
  };
}

/** HomeKit's grade from 1 to 5, as a Jinja expression of `amount`. */
export function gradeOf(amount: string, limits: readonly number[]): string {
  return limits.reduceRight(
    (worse, limit, at) => `${at + 1} if ${amount} <= ${limit} else ${worse}`,
    '5',
  );
}

export function meterReading(
  quantity: Quantity,
  mqtt: MqttDescription | readonly MqttDescription[],
): Characteristics {
  const { key, uuid } = QUANTITIES[quantity];
  return { [key]: { uuid, format: 'float', perms: ['pr', 'ev'], mqtt } };
}

export function limitsOf(pollutant: Pollutant): readonly number[] {
  return POLLUTANTS[pollutant];
}

export function density(pollutant: Pollutant, read: MqttDescription): Characteristics {
  return { [pollutant]: { maxValue: HIGHEST_DENSITY, mqtt: read } };
}

export function airQualitySensor(pollutant: Pollutant, read: MqttDescription): Sensor {
  const grade = through(read, `{{ ${gradeOf('value | float', POLLUTANTS[pollutant])} }}`);
  return {
    type: 'AirQualitySensor',
    characteristics: { AirQuality: { mqtt: grade }, ...density(pollutant, read) },
  };
}
