import {
  type CharacteristicType,
  catalog,
  defineCharacteristic,
  fullUuid,
  ModelError,
  type ServiceType,
} from '@hapstack/accessory-model';
import type { Review } from '../../schema/review.js';
import { plainDashes, quote } from '../../schema/scalar.js';
import { baseTypeOf, propsOf } from '../characteristic-type.js';
import type { CharacteristicConfig } from '../config.js';
import { checkUnit } from './codec.js';
import { checkSections, checkSources, type Entry, isSourced, type Sections } from './source.js';
import { checkState, checkValue } from './value.js';

/** Only the long form counts: a word such as `Bed` is also one of Apple's short UUIDs. */
export function customUuid(typed: string): string | undefined {
  const bare = plainDashes(typed).replace(/^\{(.*)\}$/, '$1');
  return /^\w{8}(-?\w{4}){3}-?\w{12}$/.test(bare) ? fullUuid(bare) : undefined;
}

type Identity = Pick<CharacteristicConfig, 'name' | 'uuid' | 'format'>;

/** A `uuid` or `format` that is there but `undefined` has been refused by the schema. */
function identify(
  key: string,
  entry: Entry,
  service: ServiceType | undefined,
  review: Review,
): Identity | undefined {
  const { format } = entry;
  const known = catalog.findCharacteristic(entry.uuid ?? key);
  if (known) {
    if (!format || format === known.format) return { name: known.name };
    const message = `${known.name} has the format ${known.format}, which cannot change.`;
    return review.at('format').refuse(message, 'Remove format, or add a uuid of your own.');
  }
  if (entry.uuid === undefined) {
    if ('uuid' in entry) return undefined;
    const own = service ? [...service.required, ...service.optional] : [];
    const listed =
      own.length > 0 ? `${service?.name} has ${own.map(({ name }) => name).join(', ')}. ` : '';
    return review.refuseKey(`There is no characteristic ${quote(key)}.`, {
      typed: key,
      candidates: (own.length > 0 ? own : catalog.characteristics).map(({ name }) => name),
      otherwise: `${listed}A custom one needs a uuid and a format.`,
    });
  }
  const uuid = customUuid(entry.uuid);
  if (!uuid) {
    const advice = 'It has hex digits in groups of 8-4-4-4-12. "uuidgen" makes one.';
    return review.at('uuid').refuse(`${quote(entry.uuid)} is not a UUID.`, advice);
  }
  if (!/^\P{Cc}+$/u.test(key))
    return review.refuseKey('A custom characteristic needs a name, on one line.');
  if (format) return { name: key, uuid, format };
  if ('format' in entry) return undefined;
  const advice = 'Add one, such as "format: float".';
  return review.refuseKey('A custom characteristic needs a format.', advice);
}

/** The type with the config's overrides. The model decides whether they are allowed. */
function withOverrides(
  base: CharacteristicType,
  config: CharacteristicConfig,
  review: Review,
): CharacteristicType | undefined {
  const props = propsOf(config);
  if (!props) return base;
  const { minValue = 0, maxValue = Number.POSITIVE_INFINITY } = props;
  // A narrower range leaves out the catalog's states that are not in it.
  const validValues = base.validValues?.filter((value) => value >= minValue && value <= maxValue);
  try {
    return defineCharacteristic({ ...base, validValues, ...props });
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const { problem, property = '' } = error;
    const own =
      base.minValue === undefined || base.maxValue === undefined
        ? undefined
        : `Without overrides it runs from ${base.minValue} to ${base.maxValue}.`;
    const here = property in props ? review.at(property) : review;
    return here.refuse(`${base.name}: ${problem}.`, own);
  }
}

/** `service` is `undefined` where the service's type was refused. */
export function checkCharacteristic(
  key: string,
  entry: Entry,
  service: ServiceType | undefined,
  sections: Sections,
  review: Review,
): { config: CharacteristicConfig; type: CharacteristicType } | undefined {
  if (isSourced(entry)) checkSections(entry, sections, review);
  const identity = identify(key, entry, service, review);
  if (!identity) return undefined;
  const { value, validValues, 'valid-values': wireValidValues, uuid, format, ...rest } = entry;
  const config = { ...identity, ...rest } as CharacteristicConfig;
  if (config.perms) config.perms = [...new Set(config.perms)].filter(Boolean);
  const base = baseTypeOf(config);

  if (validValues && wireValidValues)
    review.at('valid-values').refuseKey('This repeats validValues.', 'Keep one of them.');
  const statesAt = review.at(validValues ? 'validValues' : 'valid-values');
  const states = (validValues ?? wireValidValues)?.map((typed, index) =>
    typed === undefined ? typed : checkState(base, typed, statesAt.at(index)),
  );
  if (states?.every((state) => state !== undefined)) config.validValues = states;

  const type = withOverrides(base, config, review);
  if (!type) return { config, type: base };
  if (value !== undefined) config.value = checkValue(type, value, review.at('value'));
  if (entry.unit) checkUnit(type, review);
  checkSources(entry, type, review);
  return { config, type };
}
