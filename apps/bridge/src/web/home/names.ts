// HomeKit takes few characters in a name. The page and the API give it as the config has it.
import { type Accessory, cleanName, type Service } from '@hapstack/accessory-model';
import type { AccessoryConfig, Config } from '../../config/index.js';

const entriesById = new WeakMap<Config, ReadonlyMap<string, AccessoryConfig>>();

export function accessoryName({ id, name }: Accessory, config: Config): string {
  const typed = entryOf(id, config)?.name;
  return typed !== undefined && [name, ''].includes(cleanName(typed)) ? typed : name;
}

export function serviceName({ id, characteristics, accessory }: Service, config: Config): string {
  const { ConfiguredName, Name } = characteristics;
  const served = String(ConfiguredName?.value || Name?.value || accessory.name);
  const entry = entryOf(accessory.id, config);
  const candidates = [
    ...(entry?.services.filter((one) => one.id === id) ?? []),
    ...(entry?.television?.inputs ?? []),
  ];
  const typed = candidates.find(({ name }) => name && cleanName(name) === served)?.name;
  return typed ?? (served === accessory.name ? accessoryName(accessory, config) : served);
}

function entryOf(id: string, config: Config): AccessoryConfig | undefined {
  const entries =
    entriesById.get(config) ?? new Map(config.accessories.map((entry) => [entry.id, entry]));
  entriesById.set(config, entries);
  return entries.get(id);
}
