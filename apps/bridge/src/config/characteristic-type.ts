// From a characteristic's config to the model's terms, for checking and for building alike.
import {
  type CharacteristicType,
  catalog,
  defineCharacteristic,
  type PropsChange,
} from '@hapstack/accessory-model';
import type { CharacteristicConfig } from './config.js';

/** The config holds an integer past 2^53 as its digits. */
export function exact(value: number | string): number | bigint {
  return typeof value === 'string' ? BigInt(value) : value;
}

/** The wire properties that the config sets, if it sets any. */
export function propsOf(config: CharacteristicConfig): PropsChange | undefined {
  const props: Record<string, unknown> = {};
  for (const key of [
    'perms',
    'adminOnly',
    'description',
    'unit',
    'maxLen',
    'maxDataLen',
    'validValues',
  ] as const) {
    if (config[key] !== undefined) props[key] = config[key];
  }
  for (const key of ['minValue', 'maxValue', 'minStep'] as const) {
    if (config[key] !== undefined) props[key] = exact(config[key]);
  }
  return Object.keys(props).length > 0 ? props : undefined;
}

/** The catalog's type or the custom one, before any of `propsOf`. */
export function baseTypeOf({ name, uuid, format }: CharacteristicConfig): CharacteristicType {
  if (uuid && format)
    return defineCharacteristic({
      name,
      uuid,
      format,
      perms: ['pr', 'pw', 'ev'],
      description: name,
    });
  const type = catalog.findCharacteristic(name);
  if (!type) throw new TypeError(`${name} did not come from loadConfig.`);
  return type;
}
