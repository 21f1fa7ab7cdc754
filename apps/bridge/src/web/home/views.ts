// The model, as the API shows it.
import {
  type Accessory,
  type Characteristic,
  type Service,
  shortUuid,
  valueToJson,
  type WireValue,
} from '@hapstack/accessory-model';
import { hasSnapshot, lastValue } from '@hapstack/accessory-model/serving';
import type { Config } from '../../config/index.js';
import { liveVideoOf } from '../../live-video.js';
import type { Log } from '../../log.js';
import type { ServedAccessory } from '../../runtime/registry.js';
import type { RunningBridge } from '../../runtime/running-bridge.js';
import { accessoryName, serviceName } from './names.js';
import type {
  AccessoryView,
  Address,
  Availability,
  BridgeStatus,
  CharacteristicView,
  Reading,
  ServiceView,
  Session,
} from './shapes.js';

const NO_DETAILS = 'the device does not respond';

export function accessoryView(
  { accessory, source }: ServedAccessory,
  { config, log }: RunningBridge,
  session: Session,
): AccessoryView {
  return {
    id: accessory.id,
    name: accessoryName(accessory, config),
    source,
    ...withReasonFor(session, availabilityOf(accessory, log)),
    hasSnapshot: hasSnapshot(accessory),
    hasVideo: liveVideoOf(accessory) !== undefined,
    services: accessory.services.map((service) => serviceView(service, config)),
  };
}

export function availabilityOf(
  { available, unavailableReason }: Accessory,
  log: Log,
): Availability {
  return { available, reason: unavailableReason && log.mask(unavailableReason) };
}

/** A reason may hold an address from the config or a program's output, so a limited token gets a general one. */
export function reasonFor({ powers }: Session, reason: string | undefined): string | undefined {
  return reason === undefined || powers.includes('admin') ? reason : NO_DETAILS;
}

export function withReasonFor<Shown extends Pick<Availability, 'reason'>>(
  session: Session,
  shown: Shown,
): Shown {
  return { ...shown, reason: reasonFor(session, shown.reason) };
}

/** A limited token gets only the members named here, so that a new one is private by default. */
export function statusFor(session: Session, status: BridgeStatus): BridgeStatus {
  if (session.powers.includes('admin')) return status;
  const { running, version, pid, startedAt, accessories, unavailable, slow } = status;
  return {
    ...{ running, version, pid, startedAt, accessories, slow },
    unavailable: unavailable.map((one) => withReasonFor(session, one)),
    configFile: '',
    serverFailures: [],
    sources: status.sources.map(({ name, state }) => ({ name, state })),
    servers: status.servers.map(
      ({ name, deviceId, paired, port, configNumber, advertisement }) => ({
        ...{ name, deviceId, paired, port, configNumber },
        controllers: [],
        connections: [],
        advertisement: { state: advertisement.state },
      }),
    ),
  };
}

/** Types of one's own may share a name, so they go by their UUID. */
export function keyOf({ type, id }: Service): string {
  const kind = shortUuid(type.uuid) === type.uuid ? type.uuid : type.name;
  return id === undefined ? kind : `${kind}/${id}`;
}

export function addressOf({ accessory, service, type }: Characteristic): Address {
  return { accessory: accessory.id, service: keyOf(service), characteristic: type.name };
}

export function readingOf(
  characteristic: Characteristic,
  value: WireValue | null = shownValue(characteristic),
): Reading {
  return { ...addressOf(characteristic), value: value === null ? null : valueToJson(value) };
}

export function isReadable({ props }: Characteristic): boolean {
  return props.perms.includes('pr');
}

/** An accessory that is unavailable as a whole says so itself, and keeps its last known values. */
export function hasValue(characteristic: Characteristic): boolean {
  const { known, available, accessory } = characteristic;
  return isReadable(characteristic) && known && (available || !accessory.available);
}

function shownValue(characteristic: Characteristic): WireValue | null {
  return hasValue(characteristic) ? lastValue(characteristic) : null;
}

function serviceView(service: Service, config: Config): ServiceView {
  return {
    key: keyOf(service),
    type: service.type.name,
    name: serviceName(service, config),
    primary: service.primary,
    hidden: service.hidden,
    characteristics: service.allCharacteristics.map((one) => characteristicView(one)),
  };
}

export function characteristicView(
  characteristic: Characteristic,
  value: WireValue | null = shownValue(characteristic),
): CharacteristicView {
  const { type, props } = characteristic;
  const states = Object.entries(type.values).filter(
    ([, state]) => props.validValues?.includes(state) ?? true,
  );
  return {
    name: type.name,
    uuid: type.uuid,
    format: props.format,
    perms: props.perms,
    value: value === null ? null : valueToJson(value),
    unit: props.unit,
    minValue: exact(props.minValue),
    maxValue: exact(props.maxValue),
    minStep: exact(props.minStep),
    validValues: props.validValues,
    states: states.length > 0 ? Object.fromEntries(states) : undefined,
  };
}

function exact(limit: number | bigint | undefined): number | string | undefined {
  return typeof limit === 'bigint' ? String(limit) : limit;
}
