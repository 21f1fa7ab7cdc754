// The stored list of accessories. It lets the bridge list one that is missing, since the Home app
// deletes what is not listed, with its room, scenes and automations.
import type { Accessory } from '@hapstack/accessory-model';
import { accessoryFromData, accessoryToData } from '@hapstack/accessory-model/data';
import type { DocumentFormat, Store } from '@hapstack/storage';
import { Failure } from '../failure.js';
import type { Placement } from './placement.js';

export const ACCESSORY_LIST = 'accessories';
/** In the same format: the entries that have changed since the whole list was written. */
export const ACCESSORY_CHANGES = 'accessory-changes';
/** A list this short is always written whole. */
const SHORT_LIST = 20;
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

/** The list in a store. A change writes little, since the disk is often an SD card. */
export class StoredAccessoryList {
  /** Change it, and then `save`. No entry is ever deleted. */
  readonly entries: AccessoryList;
  readonly #store: Store;
  #whole: AccessoryList;
  #hasChanges: boolean;
  #mayBeDamaged = true;

  private constructor(store: Store, whole: AccessoryList, changes: AccessoryList | undefined) {
    this.entries = new Map([...whole, ...(changes ?? [])]);
    this.#store = store;
    this.#whole = whole;
    this.#hasChanges = changes !== undefined;
  }

  static async open(store: Store): Promise<StoredAccessoryList> {
    // Read in this order, a save in between gives an older list, but never one with entries missing.
    const changes = await store.read(ACCESSORY_CHANGES, accessoryListFormat);
    const whole = await store.read(ACCESSORY_LIST, accessoryListFormat);
    return new StoredAccessoryList(store, whole ?? new Map(), changes);
  }

  async save(): Promise<void> {
    const entries = new Map(this.entries);
    const changes = [...entries].filter(([id, entry]) => !isSame(entry, this.#whole.get(id)));
    // The square root balances the changes' growing size against how often the whole is written.
    if (entries.size > SHORT_LIST && changes.length <= Math.sqrt(entries.size)) {
      // This touches nothing, unless one of the file's two copies is damaged.
      if (this.#mayBeDamaged)
        await this.#store.write(ACCESSORY_LIST, accessoryListFormat, this.#whole);
      this.#mayBeDamaged = false;
      if (changes.length === 0 && !this.#hasChanges) return;
      this.#hasChanges = true;
      return this.#store.write(ACCESSORY_CHANGES, accessoryListFormat, new Map(changes));
    }
    await this.#store.write(ACCESSORY_LIST, accessoryListFormat, entries);
    this.#whole = entries;
    this.#mayBeDamaged = false;
    if (this.#hasChanges) await this.#store.remove(ACCESSORY_CHANGES);
    this.#hasChanges = false;
  }
}

function isSame(a: ListedAccessory, b: ListedAccessory | undefined): boolean {
  return a.source === b?.source && a.place === b.place && a.description === b.description;
}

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
