import type { CharacteristicType, ServiceType } from '../definitions.js';
import { fullUuid } from '../uuid.js';
import { foldName } from '../values/named-values.js';
import * as entries from './entries.js';

export interface Catalog {
  readonly services: readonly ServiceType[];
  readonly characteristics: readonly CharacteristicType[];
  /** By UUID in either form, or by name in any letter case and with or without spaces. */
  findService(nameOrUuid: string): ServiceType | undefined;
  findCharacteristic(nameOrUuid: string): CharacteristicType | undefined;
}

function finder<Entry extends { name: string; uuid: string }>(
  list: readonly Entry[],
): (nameOrUuid: string) => Entry | undefined {
  let index: Map<string | undefined, Entry> | undefined;
  return (nameOrUuid) => {
    // Reversed, so that a UUID with two names finds the first: Speaker, not TelevisionSpeaker.
    index ??= new Map(
      list.toReversed().flatMap((entry) => [
        [entry.uuid, entry],
        [foldName(entry.name), entry],
      ]),
    );
    return (
      index.get(nameOrUuid) ?? index.get(foldName(nameOrUuid)) ?? index.get(fullUuid(nameOrUuid))
    );
  };
}

const all = Object.values<ServiceType | CharacteristicType>(entries);
const services = all.filter((entry): entry is ServiceType => 'required' in entry);
const characteristics = all.filter((entry): entry is CharacteristicType => 'format' in entry);

/** Every service and characteristic that Apple defines. */
export const catalog: Catalog = {
  services,
  characteristics,
  findService: finder(services),
  findCharacteristic: finder(characteristics),
};
