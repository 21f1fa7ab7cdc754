// The three kinds of event as one stream: indications while connected, and broadcasts or a new
// state number while not.
import { isDeepStrictEqual } from 'node:util';
import { Status, type WireValue } from '@hapstack/accessory-model/link';
import { type Database, decodeValue, type Entry, isButton, Property, widthOf } from '@hapstack/pdu';
import type { Broadcast } from '../advertisement/broadcast.js';
import { configureProtocol, enableBroadcasts } from './broadcast-procedures.js';
import type { DeviceLink } from './link.js';
import { isLinkLost } from './link-keeper.js';
import type { News, StateTracker } from './state-tracker.js';
import { readValue } from './value-procedures.js';

export type EventKind = 'indication' | 'broadcast' | 'state number' | 'poll';

export interface SubscriptionsOptions {
  readonly tracker: StateTracker;
  /** Runs work that nobody waits for, connecting if it has to. */
  inBackground(work: (link: DeviceLink, database: Database) => Promise<void>): void;
  /** Derives a broadcast key from the secret of the link that is open. */
  deriveKey(): Uint8Array | undefined;
  report(iid: number, value: WireValue, kind: EventKind): void;
}

interface Subscription {
  readonly entry: Entry;
  value?: WireValue | undefined;
  broadcasts: boolean;
}

/** One link may drop by chance. Two, at the same request, mean that the device will not have it. */
const MAX_HANG_UPS = 2;

export class Subscriptions {
  readonly #options: SubscriptionsOptions;
  readonly #all = new Map<number, Subscription>();
  /** The iids that each link has been asked to indicate. */
  readonly #indicating = new WeakMap<DeviceLink, Set<number>>();
  readonly #keyed = new WeakSet<DeviceLink>();
  /** By iid. 0 once the device has been seen to accept indications of it. */
  readonly #hangUps = new Map<number, number>();
  #pollWaiting = false;

  constructor(options: SubscriptionsOptions) {
    this.#options = options;
  }

  get size(): number {
    return this.#all.size;
  }

  /** Whether some change would go unheard while there is no link. */
  get needPolling(): boolean {
    return [...this.#all.values()].some(
      ({ entry, broadcasts }) =>
        entry.pollable && !broadcasts && !(entry.properties & Property.DisconnectedEvents),
    );
  }

  /** Gives a status. */
  async add(link: DeviceLink, database: Database, entry: Entry): Promise<number> {
    if (this.#all.has(entry.iid)) return Status.Success;
    const subscription: Subscription = { entry, broadcasts: false };
    await this.#askToIndicate(link, entry);
    if (entry.pollable) {
      const { status, value } = await readValue(link, entry);
      if (status === Status.InsufficientPrivileges) return status;
      subscription.value = value;
    }
    if (entry.properties & Property.Broadcast) {
      await this.#fetchKey(link, database);
      subscription.broadcasts =
        !!this.#options.tracker.key && (await enableBroadcasts(link, entry));
    }
    this.#all.set(entry.iid, subscription);
    return Status.Success;
  }

  remove(iid: number): void {
    this.#all.delete(iid);
  }

  /** A controller hears no event for its own write. */
  wrote(iid: number, value: WireValue): void {
    const subscription = this.#all.get(iid);
    if (subscription) subscription.value = value;
  }

  /** Indications last as long as their link. */
  async restore(link: DeviceLink): Promise<void> {
    for (const { entry } of this.#all.values()) await this.#askToIndicate(link, entry);
  }

  hear({ broadcast, missed }: News): void {
    const understood = !broadcast || this.#takeBroadcast(broadcast);
    // After a broadcast, no other change raises the state number until someone has connected.
    const deaf = broadcast && [...this.#all.values()].some(reliesOnStateNumber);
    if (missed || deaf || !understood) this.poll('state number');
  }

  poll(kind: EventKind): void {
    if (this.#pollWaiting || this.#all.size === 0) return;
    this.#pollWaiting = true;
    this.#options.inBackground(async (link, database) => {
      this.#pollWaiting = false;
      const all = [...this.#all.values()];
      for (const { entry } of all) if (entry.pollable) await this.#read(link, entry, kind);
      if (all.some(({ broadcasts }) => broadcasts)) await this.#fetchKey(link, database);
    });
  }

  #takeBroadcast({ iid, value }: Broadcast): boolean {
    const entry = this.#all.get(iid)?.entry;
    if (!entry) return true;
    try {
      const bytes = value.subarray(0, widthOf(entry.format));
      this.#take(entry, decodeValue(entry.format, bytes), 'broadcast');
      return true;
    } catch {
      return false;
    }
  }

  async #read(link: DeviceLink, entry: Entry, kind: EventKind): Promise<void> {
    const { value } = await readValue(link, entry);
    if (value !== undefined) this.#take(entry, value, kind);
  }

  #take({ iid, type }: Entry, value: WireValue, kind: EventKind): void {
    const subscription = this.#all.get(iid);
    if (!subscription || (!isButton(type) && isDeepStrictEqual(subscription.value, value))) return;
    subscription.value = value;
    this.#options.report(iid, value, kind);
  }

  async #askToIndicate(link: DeviceLink, entry: Entry): Promise<void> {
    const indicating = this.#indicating.get(link) ?? new Set();
    const hangUps = this.#hangUps.get(entry.iid);
    if (hangUps === MAX_HANG_UPS || indicating.has(entry.iid)) return;
    this.#indicating.set(link, indicating.add(entry.iid));
    const target = await link.directory.find(entry);
    if (!target?.gatt.indicates) return;
    try {
      await target.gatt.subscribe(() => this.#indicated(entry));
      // An answer shows that the device has not hung up after accepting.
      if (hangUps !== 0) await link.probe(target);
      this.#hangUps.set(entry.iid, 0);
    } catch (error) {
      if (isLinkLost(error) && hangUps !== 0) this.#hangUps.set(entry.iid, (hangUps ?? 0) + 1);
      throw error;
    }
  }

  #indicated(entry: Entry): void {
    this.#options.inBackground(async (link) => {
      if (this.#all.has(entry.iid)) await this.#read(link, entry, 'indication');
    });
  }

  /** A key that is live is shared, since a new one would deafen the device's other controllers. */
  async #fetchKey(link: DeviceLink, database: Database): Promise<void> {
    if (this.#keyed.has(link)) return;
    const { tracker } = this.#options;
    let configuration = await configureProtocol(link, database, {});
    let key = configuration?.broadcastKey;
    if (configuration && (!key || tracker.wrapped)) {
      configuration = await configureProtocol(link, database, { generateKey: true });
      key = configuration && (configuration.broadcastKey ?? this.#options.deriveKey());
    }
    tracker.key = key;
    tracker.wrapped = false;
    tracker.stateNumber ??= configuration?.stateNumber;
    this.#keyed.add(link);
  }
}

function reliesOnStateNumber({ entry, broadcasts }: Subscription): boolean {
  return entry.pollable && !broadcasts && (entry.properties & Property.DisconnectedEvents) !== 0;
}
