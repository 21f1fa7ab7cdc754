// An accessory of HAP-NodeJS as data for our model, with the properties that its plugin gave it.
import {
  type CharacteristicType,
  catalog,
  fitValue,
  fullUuid,
  ProtocolInformation,
  valueToJson,
} from '@hapstack/accessory-model';
import type { CharacteristicData, ServiceData } from '@hapstack/accessory-model/data';
import { plainLine } from '@hapstack/util';
import { propsOf, serviceIdOf } from '../../../foreign/hap-nodejs.js';
import { type ForeignProps, tryDefine, withValidProps } from '../../../foreign/props.js';
import type { HapAccessory, HapCharacteristic, HapService } from './internals.js';

const PERMS = ['pr', 'pw', 'ev', 'aa', 'tw', 'hd', 'wr'];
/** Each is taken by itself, so that one odd property does not lose the others. */
const PROPS = [
  'minValue',
  'maxValue',
  'minStep',
  'unit',
  'maxLen',
  'maxDataLen',
  'adminOnly',
  'description',
].map((key) => [key]);
const MOST_VALID_VALUES = 256;

export interface DescribedService {
  readonly data: ServiceData;
  /** Those that `data` describes. */
  readonly originals: readonly HapCharacteristic[];
}

/** `withValue` says whether a characteristic's present value is to be taken. */
export function describeServices(
  accessory: HapAccessory,
  withValue: (original: HapCharacteristic) => boolean,
): DescribedService[] {
  const services = accessory.services.filter(
    ({ UUID }) => fullUuid(UUID) !== ProtocolInformation.uuid,
  );
  const primary = services.findLast(({ isPrimaryService }) => isPrimaryService);
  return services.map((service) => {
    const uuid = fullUuid(service.UUID) ?? service.UUID;
    const members = typedCharacteristics(service);
    const linked = service.linkedServices.filter(
      (one) => one !== service && services.includes(one),
    );
    const data = {
      name: catalog.findService(uuid)?.name ?? uuid,
      uuid,
      id: serviceIdOf(String(service.subtype || '')),
      primary: service === primary,
      hidden: service.isHiddenService,
      linked: linked.map((other) => services.indexOf(other)),
      characteristics: members.map(([one, type]) =>
        dataOf(type, withValue(one) ? one.value : null),
      ),
    };
    return { data, originals: members.map(([one]) => one) };
  });
}

/** One that has no format of HAP's is left out. */
function typedCharacteristics(service: HapService): [HapCharacteristic, CharacteristicType][] {
  const names = new Set<string>();
  return service.characteristics.flatMap((original) => {
    const uuid = fullUuid(original.UUID) ?? original.UUID;
    const props = propsOf(original.props);
    const perms = [...new Set([props.perms].flat())].filter((one) => PERMS.includes(String(one)));
    const name = catalog.findCharacteristic(uuid)?.name ?? customName(original, names);
    names.add(name);
    const type = tryDefine({ name, uuid, format: props.format, perms });
    if (!type) return [];
    const limited = withValidProps(type, props, PROPS);
    const validValues = validValuesOf(props)?.filter((value) => fitValue(limited, value) === value);
    return [[original, withValidProps(limited, { validValues }, [['validValues']])]];
  });
}

function validValuesOf({ validValues, validValueRanges }: ForeignProps): unknown[] | undefined {
  if (Array.isArray(validValues)) return validValues;
  if (!Array.isArray(validValueRanges)) return undefined;
  const [low, high] = validValueRanges;
  const length = high - low + 1;
  return length <= MOST_VALID_VALUES ? Array.from({ length }, (_, at) => low + at) : undefined;
}

/** Within a service, our model tells characteristics apart by their names. */
function customName({ displayName, UUID }: HapCharacteristic, taken: ReadonlySet<string>): string {
  const name = plainLine(String(displayName ?? ''));
  const isFree = name && !taken.has(name) && catalog.findCharacteristic(name)?.name !== name;
  return isFree ? name : `${name} ${UUID}`.trim();
}

function dataOf(type: CharacteristicType, raw: unknown): CharacteristicData {
  const value = raw === '' ? undefined : fitValue(type, raw);
  // HAP-NodeJS has no bigint, so the limits are plain numbers.
  return {
    ...(type as CharacteristicData),
    value: value === undefined ? undefined : valueToJson(value),
  };
}
