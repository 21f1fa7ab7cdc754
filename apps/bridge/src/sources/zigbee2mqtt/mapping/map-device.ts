// A device of Zigbee2MQTT's list, as the description that a user could have typed.
import type { FoundDevice, FoundService } from '../../../finder/description.js';
import type { Expose, ListedDevice } from '../payloads.js';
import type { ZigbeeOverrides } from '../schema.js';
import { mapButtons } from './buttons.js';
import { mapClimate } from './climate.js';
import { mapCover } from './cover.js';
import { mapFan } from './fan.js';
import { mapLight } from './light.js';
import { mapLock } from './lock.js';
import { withMeters } from './meter.js';
import { mapAirQuality, mapBattery, mapDetector, mapGauge } from './sensors.js';
import { mapBareSwitch, mapSiren, mapSwitch } from './switch.js';
import { command, find, isComplete, settable, type Wiring } from './wiring.js';

/** Of an accessory's 100 services, three are kept for its information, the label and the battery. */
const MOST_SERVICES = 97;

const GROUPS = new Map<
  string,
  (wiring: Wiring, group: Expose, overrides: ZigbeeOverrides) => FoundService[]
>([
  ['light', mapLight],
  ['switch', mapSwitch],
  ['cover', mapCover],
  ['lock', mapLock],
  ['climate', mapClimate],
  ['fan', mapFan],
]);

export function mapDevice(
  device: ListedDevice,
  overrides: ZigbeeOverrides,
  wiring: Wiring,
): FoundDevice {
  const { address, name, vendor, model, firmware } = device;
  const exposes = without(device.exposes ?? [], overrides.exclude ?? []);
  const reported = exposes.filter((expose) => expose.published && isComplete(expose));
  const tiles = distinct([
    ...exposes.flatMap((group) => GROUPS.get(group.type)?.(wiring, group, overrides) ?? []),
    ...reported.flatMap((expose) => mapSingle(wiring, expose, reported)),
    ...mapAirQuality(wiring, reported),
    ...mapSiren(wiring, exposes),
  ]);
  const services = withMeters(wiring, tiles, reported);
  // A lock's actions are its log, and not buttons.
  const isLock = services.some(({ type }) => type === 'LockMechanism');
  const actions = isLock ? [] : reported.filter(({ name }) => name === 'action');
  const { buttons, excess } = mapButtons(
    wiring,
    actions,
    overrides,
    MOST_SERVICES - services.length,
  );
  return {
    id: address,
    name,
    information: { manufacturer: vendor, model, firmwareRevision: firmware },
    services: [
      ...services,
      ...buttons,
      ...mapBattery(wiring, reported),
      ...mapIdentify(wiring, exposes),
    ],
    problems: excess > 0 ? [`${excess} buttons: an accessory holds 100 services`] : [],
    skipped: reasonToSkip(device),
  };
}

function reasonToSkip({ disabled, exposes }: ListedDevice): string | undefined {
  if (disabled) return 'it is disabled in Zigbee2MQTT';
  return exposes ? undefined : 'Zigbee2MQTT has no definition for it';
}

function without(exposes: readonly Expose[], excluded: readonly string[]): Expose[] {
  return exposes
    .filter(({ type, name, property, endpoint }) =>
      [name || type, property, endpoint].every((key) => !key || !excluded.includes(key)),
    )
    .map((expose) => ({ ...expose, features: without(expose.features, excluded) }));
}

/** Some definitions list one thing twice. */
function distinct(services: readonly FoundService[]): FoundService[] {
  return services.filter(
    ({ type, id }, at) => services.findIndex((one) => one.type === type && one.id === id) === at,
  );
}

function mapSingle(wiring: Wiring, expose: Expose, all: readonly Expose[]): FoundService[] {
  if (expose.type === 'numeric') return mapGauge(wiring, expose, all);
  if (expose.type !== 'binary') return [];
  return expose.name === 'state' ? mapBareSwitch(wiring, expose) : mapDetector(wiring, expose, all);
}

function mapIdentify(wiring: Wiring, exposes: readonly Expose[]): FoundService[] {
  const identify = settable(find(exposes, 'identify', 'enum'));
  if (!identify) return [];
  const Identify = { mqtt: wiring.send(command(identify, '"identify"')) };
  return [{ type: 'AccessoryInformation', characteristics: { Identify } }];
}
