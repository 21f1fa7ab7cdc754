import type { Accessory, Logger } from '@hapstack/accessory-model';
import { messageOf } from '@hapstack/util';
import { Occupancy, type Place, type PlaceWish } from './place.js';
import { CONFIG_SOURCE, describe, type Roster, standIn } from './roster.js';

export interface Member {
  readonly accessory: Accessory;
  readonly source: string;
  readonly place: Place;
  /** Its source does not offer it at present, and `accessory` is an unavailable stand-in. */
  readonly missing: boolean;
}

/** The accessories that are to be served and where, present or missing. It does no I/O. */
export class Lineup {
  /** Called after every change. */
  onChange: (() => void) | undefined;
  readonly #roster: Roster;
  readonly #logger: Logger;
  readonly #members = new Map<string, Member>();
  readonly #occupancy = new Occupancy();
  /** Describing waits until the roster is saved, to keep it out of the start. */
  readonly #undescribed = new Set<Member>();
  #unsaved = true;

  constructor(roster: Roster, logger: Logger) {
    this.#roster = roster;
    this.#logger = logger;
    for (const { place, description } of roster.values()) {
      if (description) this.#occupancy.take(wishFor(place));
    }
  }

  get members(): ReadonlyMap<string, Member> {
    return this.#members;
  }

  idsOf(source: string): string[] {
    return [...this.#roster].flatMap(([id, listing]) =>
      listing.source === source && this.#holdsPlace(id) ? [id] : [],
    );
  }

  /** An id that is in use is refused, unless it is the source's own or the config claims it. */
  put(source: string, accessory: Accessory, wish: PlaceWish = {}): void {
    const { id, name } = accessory;
    const holder = this.#members.get(id);
    if (holder && !holder.missing && holder.source !== source) {
      const loser = source === CONFIG_SOURCE ? holder.source : source;
      const clash = `${holder.source} and ${source} both have an accessory with the id "${id}"`;
      this.#logger.warn(`${clash}, so that of ${loser} is left out`);
      if (loser === source) return;
    }
    const earlier = this.#roster.get(id);
    if (earlier && this.#holdsPlace(id)) this.#occupancy.leave(earlier.place);
    const place = this.#occupancy.take(wish, earlier?.place);
    if (!wish.standalone && place !== (wish.bridge ?? place)) {
      this.#logger.warn(`Bridge ${wish.bridge} is full, so ${name} is on bridge ${place}`);
    }
    const member = { accessory, source, place, missing: false };
    if (holder) this.#undescribed.delete(holder);
    this.#undescribed.add(member);
    this.#members.set(id, member);
    this.#roster.set(id, { source, place, description: earlier?.description });
    this.#unsaved ||= source !== earlier?.source || place !== earlier.place;
    this.onChange?.();
  }

  /** Keeps one of the source's accessories listed, as unavailable. */
  withdraw(source: string, id: string, reason: string): void {
    const member = this.#members.get(id);
    if (member && this.#undescribed.delete(member)) this.#describe(member);
    const listing = this.#roster.get(id);
    if (listing?.source !== source || !listing.description) return;
    if (member?.missing) return void member.accessory.setAvailable(false, reason);
    try {
      const accessory = standIn(listing.description, reason);
      this.#members.set(id, { accessory, source, place: listing.place, missing: true });
    } catch (error) {
      this.#members.delete(id);
      this.#logger.error(`The missing accessory "${id}" cannot be listed: ${messageOf(error)}`);
    }
    this.onChange?.();
  }

  /** Lists all that an earlier run had and this one has not been given. */
  standInForAbsent(reasonFor: (source: string) => string): void {
    for (const [id, { source }] of this.#roster) {
      if (!this.#members.has(id)) this.withdraw(source, id, reasonFor(source));
    }
  }

  forget(id: string): void {
    const listing = this.#roster.get(id);
    if (!listing || !this.#holdsPlace(id)) return;
    this.#occupancy.leave(listing.place);
    this.#members.delete(id);
    this.#roster.set(id, { ...listing, description: undefined });
    this.#unsaved = true;
    this.onChange?.();
  }

  /** Hands the roster to `write`, if it may differ from the one last written. */
  async save(write: (roster: Roster) => Promise<void>): Promise<void> {
    for (const member of this.#undescribed) this.#describe(member);
    this.#undescribed.clear();
    if (!this.#unsaved) return;
    this.#unsaved = false;
    await write(this.#roster).catch((error: unknown) => {
      this.#unsaved = true;
      throw error;
    });
  }

  #describe({ accessory, source, place }: Member): void {
    const description = describe(accessory);
    if (description === this.#roster.get(accessory.id)?.description) return;
    this.#roster.set(accessory.id, { source, place, description });
    this.#unsaved = true;
  }

  #holdsPlace(id: string): boolean {
    return this.#members.has(id) || this.#roster.get(id)?.description !== undefined;
  }
}

function wishFor(place: Place): PlaceWish {
  return place === 'standalone' ? { standalone: true } : { bridge: place };
}
