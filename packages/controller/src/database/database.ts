import type { AccessoryDescription, CharacteristicId } from '@hapstack/accessory-model/link';
import type { ParsedDatabase } from './read-database.js';
import {
  type Access,
  idKey,
  type RemoteAccessory,
  RemoteCharacteristic,
  RemoteService,
  type SharedParts,
  textOf,
} from './remote-parts.js';
import { successorOf } from './successor.js';

/** A device's attribute database. It stays the same object until its structure changes. */
export interface Database {
  /** In HAP's own shape, with the values as they were listed. From the cache it has only names. */
  readonly description: { readonly accessories: readonly AccessoryDescription[] };
  /** The `c#` that it belongs to, where one was seen. */
  readonly configNumber: number | undefined;
  /** What was wrong with it, and what was done about that. */
  readonly tolerated: readonly string[];
  readonly accessories: readonly RemoteAccessory[];
  readonly characteristics: readonly RemoteCharacteristic[];
  /** What is at these ids. For a characteristic of an earlier database, what became of it. */
  characteristic(target: CharacteristicId): RemoteCharacteristic | undefined;
}

export const INFORMATION = '3E';

export class IndexedDatabase implements Database {
  description: Database['description'];
  configNumber: number | undefined;
  readonly tolerated: readonly string[];
  readonly accessories: readonly RemoteAccessory[];
  readonly characteristics: readonly RemoteCharacteristic[];
  readonly #byId: Map<string, RemoteCharacteristic>;
  readonly #successors = new WeakMap<RemoteCharacteristic, RemoteCharacteristic | undefined>();
  /** For each characteristic of this device, the accessories of the database that it came with. */
  readonly #homes: WeakMap<RemoteCharacteristic, readonly RemoteAccessory[]>;

  constructor(
    { accessories, opaque, tolerated }: ParsedDatabase,
    access: Access,
    earlier?: IndexedDatabase,
  ) {
    this.description = { accessories };
    this.tolerated = tolerated;
    this.accessories = accessories.map((one) => toAccessory(one, { access, opaque }));
    this.characteristics = this.accessories.flatMap(({ services }) =>
      services.flatMap(({ all }) => all),
    );
    this.#byId = new Map(this.characteristics.map((one) => [idKey(one), one]));
    this.#homes = earlier ? earlier.#homes : new WeakMap();
    for (const one of this.characteristics) this.#homes.set(one, this.accessories);
  }

  characteristic(target: CharacteristicId): RemoteCharacteristic | undefined {
    const here = this.#byId.get(idKey(target));
    if (here === target || !(target instanceof RemoteCharacteristic)) return here;
    if (!this.#successors.has(target)) {
      const home = this.#homes.get(target);
      this.#successors.set(target, home && successorOf(target, home, this.accessories));
    }
    return this.#successors.get(target);
  }
}

function toAccessory(description: AccessoryDescription, shared: SharedParts): RemoteAccessory {
  const information = description.services.find(({ type }) => type === INFORMATION);
  const services: RemoteService[] = [];
  const accessory = {
    aid: description.aid,
    name: textOf(information, '23'),
    serialNumber: textOf(information, '30'),
    services,
  };
  for (const one of description.services) services.push(new RemoteService(accessory, one, shared));
  return accessory;
}
