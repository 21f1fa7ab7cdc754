import {
  Battery,
  CarbonDioxideLevel,
  CarbonDioxideSensor,
  CarbonMonoxideSensor,
  type Characteristic,
  ContactSensor,
  HumiditySensor,
  LeakSensor,
  LightSensor,
  MotionSensor,
  OccupancySensor,
  type Service,
  type ServiceType,
  SmokeSensor,
  StatusActive,
  StatusTampered,
  TemperatureSensor,
} from '@hapstack/accessory-model';
import type { Expose } from '../payloads.js';
import { clamp, find, identity, type Wiring, withholdUntilReported } from './wiring.js';

const DETECTORS = new Map<string, ServiceType>([
  ['contact', ContactSensor],
  ['occupancy', OccupancySensor],
  ['presence', OccupancySensor],
  ['vibration', MotionSensor],
  ['water_leak', LeakSensor],
  ['gas', LeakSensor],
  ['smoke', SmokeSensor],
  ['carbon_monoxide', CarbonMonoxideSensor],
]);
const GAUGES = new Map<string, ServiceType>([
  ['temperature', TemperatureSensor],
  ['humidity', HumiditySensor],
  ['illuminance', LightSensor],
  ['illuminance_lux', LightSensor],
  ['co2', CarbonDioxideSensor],
]);
/** Many of these say nothing until something moves, and "nothing yet" is the truth. */
const QUIET_UNTIL_TRIGGERED: readonly ServiceType[] = [OccupancySensor, MotionSensor];
const CO2_ALARM_PPM = 1200;
const LOW_BATTERY_PERCENT = 30;

export function mapDetector(wiring: Wiring, expose: Expose, all: readonly Expose[]): void {
  const type = DETECTORS.get(expose.name);
  if (!type) return;
  const { state } = wiring;
  const detected = mainOf(addSensor(wiring, type, expose, all));
  wiring.onState(() => {
    const value = state.get(expose);
    if (value === undefined) return;
    // `contact: true` is closed, whichever of the two a definition calls "on".
    const isContact = type === ContactSensor && typeof value === 'boolean';
    detected.update(Number(isContact ? !value : state.isOn(expose)));
  });
}

export function mapGauge(wiring: Wiring, expose: Expose, all: readonly Expose[]): void {
  const type = GAUGES.get(expose.name);
  if (!type || (type === LightSensor && !isInLux(expose, all))) return;
  const service = addSensor(wiring, type, expose, all);
  const main = mainOf(service);
  const co2 = type === CarbonDioxideSensor && service.addCharacteristic(CarbonDioxideLevel);
  if (co2) withholdUntilReported(wiring, co2, expose);
  wiring.onState(() => {
    const value = wiring.state.number(expose);
    if (value === undefined) return;
    if (co2) co2.update(value);
    if (co2) main.update(Number(value >= CO2_ALARM_PPM));
    else main.update(type === LightSensor ? clamp(value, 0.0001, 100_000) : value);
  });
}

export function mapBattery(wiring: Wiring, all: readonly Expose[]): void {
  const { accessory, state } = wiring;
  const level = find(all, 'battery', 'numeric');
  const flag = find(all, 'battery_low', 'binary');
  if (!level && !flag) return;
  const service = accessory.addService(Battery, { BatteryLevel: level && 100 });
  state.track(level, flag);
  wiring.onState(() => {
    const percent = state.number(level);
    const isLow = state.isOn(flag) ?? (percent ?? 100) < LOW_BATTERY_PERCENT;
    service.update({ BatteryLevel: percent, StatusLowBattery: isLow ? 1 : 0 });
  });
}

/** Zigbee2MQTT 1.x has a raw `illuminance` beside `illuminance_lux`. */
function isInLux({ name, endpoint, unit = 'lx' }: Expose, all: readonly Expose[]): boolean {
  if (name === 'illuminance_lux') return true;
  const better = all.some((one) => one.name === 'illuminance_lux' && one.endpoint === endpoint);
  return !better && /^lu?x$/i.test(unit);
}

function addSensor(
  wiring: Wiring,
  type: ServiceType,
  expose: Expose,
  all: readonly Expose[],
): Service {
  const { accessory, state } = wiring;
  // The id outlasts an upgrade to 2.x, which drops the suffix.
  const id = expose.property.replace('illuminance_lux', 'illuminance');
  const service: Service = accessory.addService(type, {}, identity(wiring, id, expose.endpoint));
  const tamper = find(all, 'tamper', 'binary');
  state.track(expose, tamper);
  if (tamper) {
    const tampered = service.addCharacteristic(StatusTampered);
    wiring.onState(() => tampered.update(state.isOn(tamper) ? 1 : 0));
  }
  if (!QUIET_UNTIL_TRIGGERED.includes(type)) {
    const active = service.addCharacteristic(StatusActive, false);
    withholdUntilReported(wiring, mainOf(service), expose);
    wiring.onState(() => active.update(state.get(expose) !== undefined));
  }
  return service;
}

/** Each type of sensor requires one characteristic. */
function mainOf(service: Service): Characteristic<number> {
  const [type] = service.type.required;
  return (type && service.getCharacteristic(type)) as Characteristic<number>;
}
