// An accessory as an entry of the config, with only what differs from the catalog.
import {
  Accessory,
  Category,
  type Characteristic,
  catalog,
  isButton,
  type Service,
  valueToJson,
} from '@hapstack/accessory-model';
import { holdsDefault } from '@hapstack/accessory-model/serving';
import { isMeasurement } from '../binding/measurement.js';
import type { Placement } from '../data-folder/placement.js';
import { PROP_GROUPS } from './rebuild.js';

const INFORMATION: Readonly<Record<string, string>> = {
  Manufacturer: 'manufacturer',
  Model: 'model',
  SerialNumber: 'serialNumber',
  FirmwareRevision: 'firmwareRevision',
  HardwareRevision: 'hardwareRevision',
};
const OF_ADAPTIVE_LIGHTING = /^(Supported)?CharacteristicValue(Active)?Transition/;

/** The config's `camera` adds these by itself. */
const OF_CAMERA =
  /^(Camera(RTPStreamManagement|OperatingMode|RecordingManagement)|DataStreamTransportManagement|Microphone|Speaker)$/;

const MOST_STREAMS = 8;

type HasValue = (characteristic: Characteristic) => boolean;

export function isCamera(accessory: Accessory): boolean {
  return countOf(accessory, 'CameraRTPStreamManagement') > 0;
}

/** For an accessory that is to reach its device: it has no value that only the device can know. */
export function takeOverEntry(accessory: Accessory, place: Placement): object {
  const isSetting: HasValue = (one) => one.known && !holdsDefault(one) && !isMeasurement(one.type);
  return configEntry(accessory, place, isSetting);
}

export function configEntry(
  accessory: Accessory,
  place: Placement,
  hasValue: HasValue = () => true,
): object {
  const { id, name, category, information, services } = accessory;
  const known = information.allCharacteristics.filter(({ type }) =>
    Object.hasOwn(INFORMATION, type.name),
  );
  const further = information.allCharacteristics.filter(
    (one) => !known.includes(one) && !['Name', 'Identify'].includes(one.type.name),
  );
  const usual = new Accessory({ id, name }).information.allCharacteristics;
  const given = known.filter(
    ({ type, value }) => value && value !== usual.find((one) => one.type.name === type.name)?.value,
  );
  const kept = services
    .slice(1)
    .filter(({ type }) => !(isCamera(accessory) && OF_CAMERA.test(type.name)));
  const entries = kept.map((service) => serviceEntry(service, kept, hasValue));
  if (further.length > 0) {
    entries.push({
      type: information.type.name,
      characteristics: characteristicEntries(further, hasValue),
    });
  }
  return {
    id,
    name,
    ...(place === 'standalone' && {
      standalone: true,
      category: Object.entries(Category).find(([, number]) => number === category)?.[0],
    }),
    ...(typeof place === 'number' && place > 1 && { bridge: place }),
    ...(given.length > 0 && {
      information: Object.fromEntries(
        given.map(({ type, value }) => [INFORMATION[type.name], value]),
      ),
    }),
    ...(isCamera(accessory) && { camera: cameraEntry(accessory) }),
    services: entries,
  };
}

function cameraEntry(accessory: Accessory): object {
  return {
    source: 'rtsp://ADDRESS-OF-THE-CAMERA/PATH',
    streams: Math.min(countOf(accessory, 'CameraRTPStreamManagement'), MOST_STREAMS),
    ...(countOf(accessory, 'CameraRecordingManagement') > 0 && { recording: true }),
  };
}

function countOf({ services }: Accessory, name: string): number {
  return services.filter(({ type }) => type.name === name).length;
}

function serviceEntry(service: Service, kept: readonly Service[], hasValue: HasValue): object {
  const { type, id, primary, hidden, accessory, allCharacteristics: all } = service;
  const linked = service.linked.filter((other) => kept.includes(other));
  const name = all.find((one) => one.type.name === 'Name')?.value;
  const adaptiveLighting =
    type.name === 'Lightbulb' && all.some((one) => OF_ADAPTIVE_LIGHTING.test(one.type.name));
  const written = all.filter(
    ({ type }) =>
      type.name !== 'Name' && !(adaptiveLighting && OF_ADAPTIVE_LIGHTING.test(type.name)),
  );
  return {
    type: type.name,
    id,
    ...(name && name !== accessory.name && { name }),
    ...(primary && { primary }),
    ...(hidden && { hidden }),
    ...(linked.length > 0 && { linked: linked.map(linkTo) }),
    ...(adaptiveLighting && { adaptiveLighting }),
    characteristics: characteristicEntries(written, hasValue),
  };
}

function linkTo({ type, id }: Service): string {
  return id === undefined ? type.name : `${type.name}/${id}`;
}

function characteristicEntries(
  characteristics: readonly Characteristic[],
  hasValue: HasValue,
): object {
  return Object.fromEntries(
    characteristics.map((one) => [one.type.name, characteristicEntry(one, hasValue(one))]),
  );
}

function characteristicEntry({ type, props, value }: Characteristic, withValue: boolean): unknown {
  const known = catalog.findCharacteristic(type.uuid);
  const overrides = PROP_GROUPS.flat().flatMap((key) => {
    const own = props[key];
    if (own === undefined || sorted(own) === sorted(known?.[key])) return [];
    return [[key, typeof own === 'bigint' ? String(own) : own]];
  });
  const isEmpty = value === '' || value instanceof Uint8Array;
  const hasValue = withValue && props.perms.includes('pr') && !isButton(type) && !isEmpty;
  const json = hasValue ? valueToJson(value) : undefined;
  if (known && overrides.length === 0) return json ?? {};
  const custom = known ? {} : { uuid: type.uuid, format: props.format };
  return { ...custom, ...Object.fromEntries(overrides), value: json };
}

function sorted(prop: unknown): string {
  return String(Array.isArray(prop) ? prop.toSorted() : prop);
}
