import { setImmediate } from 'node:timers/promises';
import type { Accessory, Logger } from '@hapstack/accessory-model';
import { messageOf } from '@hapstack/util';
import {
  type AccessoryList,
  CONFIG_SOURCE,
  describe,
  standIn,
} from '../data-folder/accessory-list.js';
import { Occupancy, type Placement, type PlacementRequest } from '../data-folder/placement.js';
import type { ListedService } from '../source.js';

export interface ServedAccessory {
  readonly accessory: Accessory;
  readonly source: string;
  readonly place: Placement;
  /** Its source does not offer it at present, and `accessory` is an unavailable stand-in. */
  readonly missing: boolean;
}

/** So many accessories are described at a time, and requests are answered in between. */
const DESCRIBED_AT_ONCE = 100;

interface Offer {
  readonly source: string;
  readonly accessory: Accessory;
  readonly request: PlacementRequest;
}

/** The accessories that are to be served and where, present or missing. It does no I/O. */
export class AccessoryRegistry {
  /** Called after every change. */
  onChange: (() => void) | undefined;
  readonly #list: AccessoryList;
  readonly #logger: Logger;
  readonly #accessories = new Map<string, ServedAccessory>();
  /** What sources offer under an id that the config has taken over. */
  readonly #overridden = new Map<string, Offer>();
  readonly #occupancy = new Occupancy();
  /** Describing waits until the list is saved, to keep it out of the start. */
  readonly #undescribed = new Set<ServedAccessory>();
  #unsaved = false;
  /** The first save is never left out, since it repairs a damaged file from its copy. */
  #wasSaved = false;

  constructor(list: AccessoryList, logger: Logger) {
    this.#list = list;
    this.#logger = logger;
    for (const { place, description } of list.values()) {
      if (description) this.#occupancy.take(requestFor(place));
    }
  }

  get accessories(): ReadonlyMap<string, ServedAccessory> {
    return this.#accessories;
  }

  /** Every accessory is here, and is stored in its present place. */
  get isAsStored(): boolean {
    return !this.#unsaved && this.#undescribed.size === this.#accessories.size;
  }

  idsOf(source: string): string[] {
    return [...this.#list].flatMap(([id, listed]) =>
      listed.source === source && this.#holdsPlace(id) ? [id] : [],
    );
  }

  listingOf(id: string): 'listed' | 'forgotten' | undefined {
    if (!this.#list.has(id)) return undefined;
    return this.#holdsPlace(id) ? 'listed' : 'forgotten';
  }

  servicesOf(id: string): ListedService[] {
    const accessory = this.#accessories.get(id)?.accessory;
    const description = accessory ? undefined : this.#list.get(id)?.description;
    const { services = [] } = accessory ?? (description ? standIn(description, '') : {});
    return services.map(({ type, id, allCharacteristics }) => ({
      type: type.name,
      id,
      name: allCharacteristics.find((one) => one.type.name === 'Name')?.value.toString(),
    }));
  }

  /** An id that is in use is refused, unless it is the source's own or the config claims it. */
  put(source: string, accessory: Accessory, request: PlacementRequest = {}): void {
    const { id, name } = accessory;
    const holder = this.#accessories.get(id);
    if (holder && !holder.missing && holder.source !== source) {
      if (source === CONFIG_SOURCE)
        this.#override({ ...holder, request: requestFor(holder.place) });
      else if (holder.source === CONFIG_SOURCE)
        return void this.#override({ source, accessory, request });
      else {
        const clash = `${holder.source} and ${source} both have an accessory with the id "${id}"`;
        return void this.#logger.warn(`${clash}, so that of ${source} is left out`);
      }
    }
    const earlier = this.#list.get(id);
    if (earlier && this.#holdsPlace(id)) this.#occupancy.leave(earlier.place);
    const place = this.#occupancy.take(request, earlier?.place);
    if (!request.standalone && place !== (request.bridge ?? place)) {
      this.#logger.warn(`Bridge ${request.bridge} is full, so ${name} is on bridge ${place}`);
    }
    const served = { accessory, source, place, missing: false };
    if (holder) this.#undescribed.delete(holder);
    this.#undescribed.add(served);
    this.#accessories.set(id, served);
    this.#list.set(id, { source, place, description: earlier?.description });
    this.#unsaved ||= source !== earlier?.source || place !== earlier.place || !earlier.description;
    this.onChange?.();
  }

  /** Keeps one of the source's accessories listed, as unavailable. */
  withdraw(source: string, id: string, reason: string): void {
    const offer = this.#overridden.get(id);
    if (offer && [CONFIG_SOURCE, offer.source].includes(source)) this.#overridden.delete(id);
    this.#standIn(source, id, reason);
    if (offer && source === CONFIG_SOURCE) this.put(offer.source, offer.accessory, offer.request);
  }

  /** The source has closed, so nothing of it may come back when the config lets go of an id. */
  dropOverridden(source: string): void {
    for (const [id, offer] of this.#overridden)
      if (offer.source === source) this.#overridden.delete(id);
  }

  /** Lists all that an earlier run had and this one has not been given. */
  standInForAbsent(reasonFor: (source: string) => string): void {
    for (const [id, { source }] of this.#list) {
      if (!this.#accessories.has(id)) this.withdraw(source, id, reasonFor(source));
    }
  }

  forget(id: string): void {
    const listed = this.#list.get(id);
    if (!listed || !this.#holdsPlace(id)) return;
    this.#occupancy.leave(listed.place);
    this.#accessories.delete(id);
    this.#list.set(id, { ...listed, description: undefined });
    this.#unsaved = true;
    this.onChange?.();
  }

  /** Hands the list to `write`, if it may differ from the one last written. */
  async save(write: (list: AccessoryList) => Promise<void>): Promise<void> {
    let described = 0;
    for (const served of this.#undescribed) {
      this.#undescribed.delete(served);
      this.#describe(served);
      if (++described % DESCRIBED_AT_ONCE === 0) await setImmediate();
    }
    if (!this.#unsaved && this.#wasSaved) return;
    this.#wasSaved = true;
    this.#unsaved = false;
    await write(this.#list).catch((error: unknown) => {
      this.#unsaved = true;
      throw error;
    });
  }

  #override(offer: Offer): void {
    const { id, name } = offer.accessory;
    if (!this.#overridden.has(id))
      this.#logger.info(`The config takes over ${name} (${id}) from ${offer.source}`);
    this.#overridden.set(id, offer);
  }

  #standIn(source: string, id: string, reason: string): void {
    const served = this.#accessories.get(id);
    if (served && this.#undescribed.delete(served)) this.#describe(served);
    const listed = this.#list.get(id);
    if (listed?.source !== source || !listed.description) return;
    if (served?.missing) return void served.accessory.setAvailable(false, reason);
    try {
      const accessory = standIn(listed.description, reason);
      this.#accessories.set(id, { accessory, source, place: listed.place, missing: true });
    } catch (error) {
      this.#accessories.delete(id);
      this.#logger.error(`The missing accessory "${id}" cannot be listed: ${messageOf(error)}`);
    }
    this.onChange?.();
  }

  #describe({ accessory, source, place }: ServedAccessory): void {
    const description = describe(accessory);
    if (description === this.#list.get(accessory.id)?.description) return;
    this.#list.set(accessory.id, { source, place, description });
    this.#unsaved = true;
  }

  #holdsPlace(id: string): boolean {
    return this.#accessories.has(id) || this.#list.get(id)?.description !== undefined;
  }
}

function requestFor(place: Placement): PlacementRequest {
  return place === 'standalone' ? { standalone: true } : { bridge: place };
}
