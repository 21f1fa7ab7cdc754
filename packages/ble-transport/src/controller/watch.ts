// Listens to a device's advertisements for as long as anything is subscribed to.
import { type DeviceListener, Status } from '@hapstack/accessory-model/link';
import type { CryptoProvider } from '@hapstack/crypto';
import { AID, type Database, type Entry } from '@hapstack/pdu';
import type { Adapter, Beacon } from './adapter.js';
import type { DatabaseCache } from './database-cache.js';
import type { DeviceLink } from './link.js';
import type { LinkKeeper } from './link-keeper.js';
import { StateTracker } from './state-tracker.js';
import { Subscriptions } from './subscriptions.js';

interface WatchOptions {
  readonly id: string;
  readonly crypto: CryptoProvider;
  readonly pollInterval: number;
  readonly listener?: DeviceListener;
  readonly trace?: (line: string) => void;
  deriveKey(): Uint8Array | undefined;
  /** The device is out of reach, or has changed so that the subscriptions mean nothing. */
  end(cause?: Error): void;
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class Watch {
  readonly subscriptions: Subscriptions;
  readonly #adapter: Adapter;
  readonly #keeper: LinkKeeper;
  readonly #cache: DatabaseCache;
  readonly #options: WatchOptions;
  readonly #tracker: StateTracker;
  /** The database that the subscriptions were made in. */
  #database: Database | undefined;
  #listening: Promise<() => void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #heard = false;
  #paired = true;

  constructor(adapter: Adapter, keeper: LinkKeeper, cache: DatabaseCache, options: WatchOptions) {
    this.#adapter = adapter;
    this.#keeper = keeper;
    this.#cache = cache;
    this.#options = options;
    this.#tracker = new StateTracker(options.crypto);
    this.subscriptions = new Subscriptions({
      tracker: this.#tracker,
      deriveKey: options.deriveKey,
      inBackground: (work) => this.#inBackground(work),
      report(iid, value, kind) {
        options.trace?.(`heard ${AID}.${iid} by ${kind}`);
        options.listener?.events([{ aid: AID, iid, value }]);
      },
    });
  }

  get active(): boolean {
    return this.#listening !== undefined;
  }

  /** Gives a status. */
  async subscribe(database: Database, entry: Entry, on: boolean, signal: AbortSignal) {
    if (!entry.description.perms.includes('ev')) return Status.NoEvents;
    if (!on) {
      this.subscriptions.remove(entry.iid);
      if (this.subscriptions.size === 0) this.stop();
      this.#keeper.awaitIdleness();
      return Status.Success;
    }
    return this.#keeper.use(signal, async (link) => {
      const status = await this.subscriptions.add(link, database, entry);
      // The connection may have been closed meanwhile.
      if (link.lost) throw link.lost;
      if (status === Status.Success) this.#start(database);
      return status;
    });
  }

  hear({ sighting, broadcast }: Beacon): void {
    this.#heard = true;
    if (sighting) this.#cache.advertised = sighting.configNumber;
    const unpaired = this.#paired && sighting?.paired === false;
    this.#paired = sighting?.paired ?? this.#paired;
    if (this.active && (unpaired || this.#cache.current !== this.#database)) this.#options.end();
    else if (sighting) this.subscriptions.hear(this.#tracker.regular(sighting.stateNumber));
    else if (broadcast) this.subscriptions.hear(this.#tracker.encrypted(broadcast));
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#listening?.then((stop) => stop()).catch(() => {});
    this.#listening = undefined;
  }

  #start(database: Database): void {
    if (this.#listening) return;
    const { id, end } = this.#options;
    this.#database = database;
    this.#listening = this.#adapter.listen((beacon) => beacon.id === id && this.hear(beacon));
    this.#listening.catch(end);
    this.#timer = setInterval(
      () => {
        // A device that has gone silent is looked for, so that its absence is reported.
        const due = !this.#heard || this.subscriptions.needPolling;
        this.#heard = false;
        if (due && !this.#keeper.link) this.subscriptions.poll('poll');
      },
      Math.min(this.#options.pollInterval, LONGEST_TIMER_MS),
    );
  }

  #inBackground(work: (link: DeviceLink, database: Database) => Promise<void>): void {
    const withDatabase = async (link: DeviceLink) => this.#database && work(link, this.#database);
    this.#keeper.use(undefined, withDatabase, { background: true }).catch(this.#options.end);
  }
}
