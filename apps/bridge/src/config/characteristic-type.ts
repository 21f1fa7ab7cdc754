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

const BOUNDS = new Set(['minValue', 'maxValue', 'minStep']);
const PROPS = new Set([
  ...BOUNDS,
  ...['perms', 'adminOnly', 'description', 'unit', 'maxLen', 'maxDataLen', 'validValues'],
]);

/** The wire properties that the config sets, if it sets any. */
export function propsOf(config: CharacteristicConfig): PropsChange | undefined {
  let props: PropsChange | undefined;
  for (const key in config) {
    const value = config[key as keyof PropsChange & keyof CharacteristicConfig];
    if (PROPS.has(key) && value !== undefined)
      props = { ...props, [key]: BOUNDS.has(key) ? exact(value as number | string) : value };
  }
  return props;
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
