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

export function configEntry(accessory: Accessory, place: Placement): object {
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
  const entries = services.slice(1).map(serviceEntry);
  if (further.length > 0) {
    entries.push({ type: information.type.name, characteristics: characteristicEntries(further) });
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
    services: entries,
  };
}

function serviceEntry(service: Service): object {
  const { type, id, primary, hidden, linked, accessory, allCharacteristics: all } = service;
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
    characteristics: characteristicEntries(written),
  };
}

function linkTo({ type, id }: Service): string {
  return id === undefined ? type.name : `${type.name}/${id}`;
}

function characteristicEntries(characteristics: readonly Characteristic[]): object {
  return Object.fromEntries(
    characteristics.map((one) => [one.type.name, characteristicEntry(one)]),
  );
}

function characteristicEntry({ type, props, value }: Characteristic): unknown {
  const known = catalog.findCharacteristic(type.uuid);
  const overrides = PROP_GROUPS.flat().flatMap((key) => {
    const own = props[key];
    if (own === undefined || sorted(own) === sorted(known?.[key])) return [];
    return [[key, typeof own === 'bigint' ? String(own) : own]];
  });
  const isEmpty = value === '' || value instanceof Uint8Array;
  const hasValue = props.perms.includes('pr') && !isButton(type) && !isEmpty;
  const json = hasValue ? valueToJson(value) : undefined;
  if (known && overrides.length === 0) return json ?? {};
  const custom = known ? {} : { uuid: type.uuid, format: props.format };
  return { ...custom, ...Object.fromEntries(overrides), value: json };
}

function sorted(prop: unknown): string {
  return String(Array.isArray(prop) ? prop.toSorted() : prop);
}
