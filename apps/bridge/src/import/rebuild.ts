// An old accessory as one of our model's, from what the source says and else from the catalog.
import {
  type Accessory,
  AccessoryInformation,
  Category,
  type CharacteristicType,
  catalog,
  cleanName,
  fitValue,
  Identifier,
  InputSource,
  IsConfigured,
  isBytesFormat,
  ModelError,
  Name,
  Pairing,
  ProtocolInformation,
  ServiceLabelIndex,
  SleepDiscoveryMode,
  Speaker,
  Television,
  valueToJson,
} from '@hapstack/accessory-model';
import {
  accessoryFromData,
  type CharacteristicData,
  type ServiceData,
} from '@hapstack/accessory-model/data';
import { tryDefine, withValidProps } from '../foreign/props.js';
import type { Note, OldAccessory, OldCharacteristic, OldService } from './old-home.js';
import { textOf } from './source-file.js';

/** Taken together or not at all, since a limit is valid only beside the others. */
export const PROP_GROUPS = [
  ['perms'],
  ['minValue', 'maxValue', 'minStep', 'validValues'],
  ['unit'],
  ['maxLen'],
  ['maxDataLen'],
  ['adminOnly'],
] as const;
const PROVIDED = [ProtocolInformation.uuid, Pairing.uuid];
/** Any other text may be a plugin's secret. */
const PUBLIC_TEXT =
  /^(Name|ConfiguredName|Manufacturer|Model|SerialNumber|(Firm|Hard)wareRevision)$/;

/** `undefined` where too little is known. The ids are kept whatever this gives. */
export function rebuild(old: OldAccessory, note: Note): Accessory | undefined {
  const information = old.services.get('3E') ?? {
    uuid: AccessoryInformation.uuid,
    characteristics: new Map(),
  };
  const others = [...old.services.values()].filter(
    ({ uuid, characteristics }) =>
      ![AccessoryInformation.uuid, ...PROVIDED].includes(uuid) &&
      [...characteristics.values()].some(typeOf),
  );
  const name = nameOf(old, information, others);
  const label = `${name} (${old.id})`;
  const unknown = [...old.services.values()]
    .flatMap(({ characteristics }) => [...characteristics.values()])
    .flatMap((characteristic) => (typeOf(characteristic) ? [] : characteristic.uuid));
  if (unknown.length > 0) {
    const types = [...new Set(unknown)].join(', ');
    note(`${label}: the source does not say what ${types} holds. Add it to the config by hand.`);
  }
  if (others.length === 0) {
    note(
      `${label} is not described in the source. The Home app deletes it unless the config has it.`,
    );
    return undefined;
  }
  if (
    others.some(({ characteristics }) => [...characteristics.values()].some(({ props }) => !props))
  ) {
    note(
      'For some accessories the source holds ids and no more. Check their names, values and limits in the config.',
    );
  }
  const all = [information, ...others];
  const category = Object.values(Category).find((one) => one === old.category && one > 2);
  try {
    const services = all.map((service) => serviceData(service, all, name));
    return accessoryFromData({ id: old.id, category, services }).setInformation({ name });
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    note(`${label} cannot be served as it was, so write it into the config: ${error.message}.`);
    return undefined;
  }
}

function nameOf(old: OldAccessory, information: OldService, [first]: OldService[]): string {
  const given = [information.characteristics.get(Name.uuid)?.value, old.name];
  const kind = catalog.findService(first?.uuid ?? '')?.name ?? 'Accessory';
  const names = given.map((name) => cleanName(textOf(name) ?? ''));
  return names.find(Boolean) ?? cleanName(`${kind} ${old.aid ?? ''}`);
}

function serviceData(service: OldService, all: readonly OldService[], name: string): ServiceData {
  const { uuid, id, hidden } = service;
  const position = all.filter((other) => other.uuid === uuid).indexOf(service) + 1;
  // What a service cannot do without, where the source has no values.
  const guesses = new Map<string, unknown>([
    [Name.uuid, id && position > 1 ? `${name} ${position}` : name],
    [IsConfigured.uuid, 1],
    [SleepDiscoveryMode.uuid, SleepDiscoveryMode.values.AlwaysDiscoverable],
    [Identifier.uuid, position],
    [ServiceLabelIndex.uuid, position],
  ]);
  const names = new Set<string>();
  const characteristics = [...service.characteristics.values()].flatMap((old) => {
    const type = typeOf(old);
    if (!type) return [];
    const own = names.has(type.name) ? `${type.name} ${names.size}` : type.name;
    names.add(own);
    return characteristicData({ ...type, name: own }, old.value ?? guesses.get(old.uuid));
  });
  const linked = (service.linked ?? usualLinks(service, all))
    .filter((other) => other !== service && all.includes(other))
    .map((other) => all.indexOf(other));
  const primary = service === all.slice(1).find((other) => other.primary);
  const type = catalog.findService(uuid)?.name ?? uuid;
  return { name: type, uuid, id, primary, hidden, linked, characteristics };
}

function usualLinks({ uuid }: OldService, all: readonly OldService[]): OldService[] {
  const parts = uuid === Television.uuid ? [InputSource.uuid, Speaker.uuid] : [];
  return all.filter((other) => parts.includes(other.uuid));
}

function characteristicData(type: CharacteristicType, raw: unknown): CharacteristicData {
  const isText = type.format === 'string' || isBytesFormat(type.format);
  const isWanted = type.perms.includes('pr') && (!isText || PUBLIC_TEXT.test(type.name));
  const value = isWanted ? fitValue(type, raw) : undefined;
  // As data, an integer past 2^53 is its digits.
  const limits = Object.entries(type).flatMap(([key, one]) =>
    typeof one === 'bigint' ? [[key, String(one)]] : [],
  );
  return {
    ...type,
    ...Object.fromEntries(limits),
    value: value === undefined || value === '' ? undefined : valueToJson(value),
  };
}

/** The catalog's type or a custom one, with those of the old properties that are valid. */
function typeOf({ uuid, name, props = {} }: OldCharacteristic): CharacteristicType | undefined {
  const own = cleanName(name ?? '');
  const custom =
    own && !catalog.findCharacteristic(own) ? own : `${own || 'Custom'} ${uuid.slice(0, 8)}`;
  const type =
    catalog.findCharacteristic(uuid) ??
    tryDefine({ name: custom, uuid, format: props.format, perms: ['pr'], description: custom });
  return type && type.format === props.format ? withValidProps(type, props, PROP_GROUPS) : type;
}
