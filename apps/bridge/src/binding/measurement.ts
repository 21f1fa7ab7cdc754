import type { CharacteristicType } from '@hapstack/accessory-model';

const MEASUREMENTS = new Set([
  'BatteryLevel',
  'CarbonDioxideDetected',
  'CarbonMonoxideDetected',
  'ContactSensorState',
  'CurrentAmbientLightLevel',
  'CurrentDoorState',
  'CurrentPosition',
  'CurrentRelativeHumidity',
  'CurrentTemperature',
  'LeakDetected',
  'LockCurrentState',
  'MotionDetected',
  'OccupancyDetected',
  'SecuritySystemCurrentState',
  'SmokeDetected',
]);

/**
 * Whether people would take its default for a fact, such as "no smoke" or "0 °C". HomeKit also
 * requires side states that few devices tell, such as `OutletInUse`. Those are not counted, since
 * one failed read shows the whole tile as No Response.
 */
export function isMeasurement({ name }: Pick<CharacteristicType, 'name'>): boolean {
  return MEASUREMENTS.has(name) || /(Density|oxideLevel)$/.test(name);
}
