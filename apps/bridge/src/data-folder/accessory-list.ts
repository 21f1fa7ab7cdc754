// The stored list of accessories. It lets the bridge list one that is missing, since the Home app
// deletes what is not listed, with its room, scenes and automations.
import type { Accessory } from '@hapstack/accessory-model';
import { accessoryFromData, accessoryToData } from '@hapstack/accessory-model/data';
import type { DocumentFormat } from '@hapstack/storage';
import { Failure } from '../failure.js';
import type { Placement } from './placement.js';

export const ACCESSORY_LIST = 'accessories';
/** The source of the accessories that the config file itself describes. */
export const CONFIG_SOURCE = 'config';

export interface ListedAccessory {
  readonly source: string;
  readonly place: Placement;
  /** From `describe`. A forgotten accessory has none, and keeps only its place. */
  readonly description?: string | undefined;
}

/** By the accessory's `id`. */
export type AccessoryList = Map<string, ListedAccessory>;

export const accessoryListFormat: DocumentFormat<AccessoryList> = {
  name: 'hap-bridge accessories',
  version: 1,
  serialize: (list) => [...list].map(([id, listed]) => ({ id, ...listed })),
  parse(data) {
    if (!Array.isArray(data)) throw new Error('the accessories are not a list');
    return new Map(data.map(parseListing));
  },
};

function parseListing(data: unknown, index: number): [string, ListedAccessory] {
  const { id, source, place, description } = Object(data);
  const isPlace = place === 'standalone' || (Number.isInteger(place) && place >= 1);
  const areTexts = [id, source, description ?? ''].every((text) => typeof text === 'string');
  if (!isPlace || !areTexts) throw new Error(`accessory ${index + 1} is incomplete`);
  return [id, { source, place, description }];
}

/**
 * An accessory's structure, with only the values that never change, such as names. It is kept as
 * text, which is small and quick to compare. The server remembers the aid.
 */
export function describe(accessory: Accessory): string {
  const { id, category, services } = accessoryToData(accessory);
  const lasting = services.map((service) => ({
    ...service,
    characteristics: service.characteristics.map((characteristic) =>
      characteristic.perms.some((perm) => perm === 'ev' || perm === 'pw')
        ? { ...characteristic, value: undefined }
        : characteristic,
    ),
  }));
  return JSON.stringify({ id, category, services: lasting });
}

/** What is served in the place of a missing accessory. */
export function standIn(description: string, reason: string): Accessory {
  return accessoryFromData(JSON.parse(description)).setAvailable(false, reason);
}

/** `source` is the one that still has the accessory; without it, the id is unknown. */
export function cannotForget(id: string, source?: string): Failure {
  const reason = source
    ? `it is still in ${source === CONFIG_SOURCE ? 'the config' : source}. Remove it there first`
    : 'there is no accessory with this id. "hap-bridge status" lists the missing ones';
  return new Failure('CANNOT_FORGET', `Cannot forget "${id}": ${reason}.`);
}
