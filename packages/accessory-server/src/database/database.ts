import {
  type Accessory,
  type Change,
  type Characteristic,
  isButton,
  isSameValue,
  type Logger,
} from '@hapstack/accessory-model';
import type { AccessoryDescription, CharacteristicId, Id } from '@hapstack/accessory-model/link';
import { labelOf } from '@hapstack/accessory-model/serving';
import type { ServerError } from '../error.js';
import { type IdTable, newIdTable, type ServerState } from '../state/server-state.js';
import { assignIds } from './assign-ids.js';
import { ascending, digestOf, isReserved, type Listing, list } from './listing.js';
import type { Slot } from './slot.js';
import { UnstoredIds } from './unstored-ids.js';

interface Served {
  readonly accessory: Accessory;
  readonly description: AccessoryDescription;
  readonly digest: string;
  /** By iid, in the order of the description. */
  readonly slots: ReadonlyMap<Id, Slot>;
}

/** The attribute database: which characteristic stands at which aid and iid. */
export class Database {
  /** What controllers see, in the order of the aids. */
  descriptions: readonly AccessoryDescription[] = [];
  /** The slots that have the `pr` permission, in the order of `descriptions`. */
  readable: readonly Slot[] = [];
  readonly #state: ServerState;
  readonly #logger: Logger | undefined;
  readonly #slots = new Map<Characteristic, Slot>();
  readonly #unstored = new UnstoredIds();
  #served = new Map<Id, Served>();

  constructor(state: ServerState, logger: Logger | undefined) {
    this.#state = state;
    this.#logger = logger;
  }

  /** A hash of the descriptions and firmware revisions. `c#` rises when it changes. */
  get fingerprint(): string {
    const parts = [...this.#served.values()].map(
      ({ accessory, digest }) =>
        digest + accessory.information.characteristics.FirmwareRevision.value,
    );
    return digestOf(parts.join());
  }

  find(id: CharacteristicId): Slot | undefined {
    return this.#unstored.has(id) ? undefined : this.#served.get(id.aid)?.slots.get(id.iid);
  }

  get hasUnstoredIds(): boolean {
    return !this.#unstored.isEmpty;
  }

  /** To be called before the state is written. Gives what to call once it has been. */
  beforeStoring(): () => void {
    if (this.#unstored.isEmpty) return () => {};
    const clear = this.#unstored.snapshot();
    return () => {
      clear();
      this.#show();
    };
  }

  slotOf(characteristic: Characteristic): Slot | undefined {
    return this.#slots.get(characteristic);
  }

  slots(): Iterable<Slot> {
    return this.#slots.values();
  }

  accessoryAt(aid: Id): Accessory | undefined {
    return this.#served.get(aid)?.accessory;
  }

  aidOf(accessory: Accessory): Id | undefined {
    return this.slotOf(accessory.information.characteristics.Name)?.aid;
  }

  valueChanged({ characteristic, requester, echo, silent }: Change): void {
    const slot = this.#slots.get(characteristic);
    if (slot && !silent) notify(slot, echo ? undefined : requester?.connection);
  }

  /** Takes the served accessory and then the bridged ones, and describes the `changed` anew. */
  update(
    accessories: readonly Accessory[],
    changed: ReadonlySet<Accessory>,
    report: (mistake: ServerError) => void,
  ): void {
    const claims = accessories.slice(1).map((part) => ({ part, key: part.id, explicit: part.aid }));
    const aids = assignIds('aid', this.#state.aids, claims, {
      mistake: report,
      given: (aid) => this.#unstored.add(aid),
    });
    const placed = accessories.map((accessory) => ({ accessory, aid: aids.get(accessory) ?? 1 }));
    const before = this.#served;
    this.#served = new Map();
    for (const { accessory, aid } of placed.sort((a, b) => ascending(a.aid, b.aid))) {
      const old = before.get(aid);
      const isAsItWas = old?.accessory === accessory && !changed.has(accessory);
      this.#served.set(aid, isAsItWas ? old : this.#serve(accessory, aid, old, report));
    }
    this.#index(before.values());
  }

  #serve(
    accessory: Accessory,
    aid: Id,
    old: Served | undefined,
    report: (mistake: ServerError) => void,
  ): Served {
    for (const service of accessory.services.filter(isReserved)) {
      this.#logger?.warn(`${labelOf(service)}: left out, since the server provides this itself`);
    }
    const listing = list(accessory, aid, this.#iidsOf(accessory, aid), {
      mistake: report,
      given: (iid) => this.#unstored.add(aid, iid),
    });
    // Transports keep what they have encoded for as long as the object stays the same.
    const { description, digest } = old?.digest === listing.digest ? old : listing;
    const slots = fillSlots({ ...listing, description }, old?.slots);
    return { accessory, description, digest, slots };
  }

  #iidsOf({ id }: Accessory, aid: Id): IdTable {
    if (aid === 1) return this.#state.ownIids;
    const table = this.#state.iids.get(id) ?? newIdTable();
    this.#state.iids.set(id, table);
    return table;
  }

  #show(): void {
    const served = [...this.#served.values()];
    this.descriptions = this.#unstored.leaveOut(served.map(({ description }) => description));
    this.readable = [...this.#slots.values()].filter(
      (slot) => slot.description.perms.includes('pr') && !this.#unstored.has(slot),
    );
  }

  #index(before: Iterable<Served>): void {
    this.#slots.clear();
    for (const { slots } of this.#served.values()) {
      for (const slot of slots.values()) this.#slots.set(slot.characteristic, slot);
    }
    this.#show();

    for (const slot of [...before].flatMap((old) => [...old.slots.values()])) {
      if (this.find(slot) === slot && slot.description.perms.includes('ev')) continue;
      for (const subscriber of slot.subscribers ?? []) subscriber.unsubscribe(slot);
    }
  }
}

function fillSlots(listing: Listing, old: ReadonlyMap<Id, Slot> | undefined): Map<Id, Slot> {
  const { aid, services } = listing.description;
  const slots = new Map<Id, Slot>();
  for (const description of services.flatMap((service) => service.characteristics)) {
    const { iid } = description;
    const characteristic = listing.characteristics.get(iid) as Characteristic;
    const slot = old?.get(iid);
    if (slot?.description.type === description.type) {
      const { known, value } = slot.characteristic;
      const isNews = characteristic.known && !(known && isSameValue(value, characteristic.value));
      slots.set(iid, Object.assign(slot, { characteristic, description }));
      if (isNews && !isButton(characteristic.type)) notify(slot, undefined);
    } else {
      const unwatched = { subscribers: undefined, timedOutAt: undefined };
      slots.set(iid, { aid, iid, characteristic, description, ...unwatched });
    }
  }
  return slots;
}

function notify(slot: Slot, echoOf: object | undefined): void {
  if (slot.subscribers) for (const subscriber of slot.subscribers) subscriber.changed(slot, echoOf);
}
