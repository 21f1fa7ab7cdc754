import { isButton, isBytesFormat } from '@hapstack/accessory-model';
import { type CharacteristicEvent, type Logger, Status } from '@hapstack/accessory-model/link';
import { asError } from '@hapstack/util';
import type { Session } from '../connection/session.js';
import type { Link } from '../connection/transport.js';
import type { DatabaseCache } from '../database/cache.js';
import type { Database } from '../database/database.js';
import { holdsState, type RemoteCharacteristic } from '../database/remote-parts.js';
import { withDeadline } from '../deadline.js';
import { guarded } from '../listeners.js';
import type { Requests } from '../requests/requests.js';
import { type SubscriptionChange, Subscriptions } from './subscriptions.js';
import type { Watch } from './watch.js';

export interface DeviceParts {
  readonly session: Session;
  readonly databases: DatabaseCache;
  readonly requests: Requests;
  readonly logger: Logger | undefined;
}

const mostHeldEvents = 1024;
/** A large bridge is caught up with in parts, each under a deadline of its own. */
const idsPerDeadline = 96;

/** Brings the device in line with its watches: checks the database, subscribes, then reads. */
export class WatchSync {
  /** Makes the next run read everything. */
  eventsMissed = false;
  readonly #parts: DeviceParts;
  /** Wanted, but not read since they were last subscribed to. */
  readonly #unread = new Set<RemoteCharacteristic>();
  #subscriptions: Subscriptions | undefined;
  /** Events that came while the database was known to be out of date. */
  #held: CharacteristicEvent[] = [];

  #polls = 0;

  constructor(parts: DeviceParts) {
    this.#parts = parts;
  }

  /** Gives whether the watches are now served. If not, the connection was lost on the way. */
  async run(watches: readonly Watch[], stop: AbortSignal): Promise<boolean> {
    const { session, databases, logger } = this.#parts;
    const { link, database } = await this.#step(stop, (signal) =>
      session.repeatable(signal, async (link) => ({
        link,
        database: await databases.current(link, signal),
      })),
    );
    const wanted = this.#wanted(watches, database);
    if (this.#subscriptions?.link !== link) {
      this.#subscriptions = new Subscriptions(link);
      this.#held = [];
    }
    const subscriptions = this.#subscriptions;
    for (const event of this.#held.splice(0)) this.#deliver(event);
    for (const change of subscriptions.changesFor(wanted)) {
      await this.#tolerating(link, this.#subscribe(subscriptions, change, stop));
      if (session.link !== link) return false;
    }
    if (this.eventsMissed) for (const one of wanted) this.#unread.add(one);
    this.eventsMissed = false;
    const due = this.#due(wanted, subscriptions, database);
    for (let start = 0; start < due.length; start += idsPerDeadline) {
      await this.#tolerating(link, this.#read(due.slice(start, start + idsPerDeadline), stop));
    }
    if (session.link !== link) return false;
    for (const watch of watches) guarded(() => watch.subscribed(), logger);
    return true;
  }

  /** Gives whether the events call for another round. */
  hear(link: Link, events: readonly CharacteristicEvent[]): boolean {
    if (link !== this.#subscriptions?.link) return false;
    if (!this.#parts.databases.outdated(link) && this.#held.length === 0) {
      return events.map((event) => this.#deliver(event)).includes(true);
    }
    this.#held = [...this.#held, ...events].slice(-mostHeldEvents);
    return true;
  }

  /** Gives whether the event puts the database in doubt. */
  #deliver(event: CharacteristicEvent): boolean {
    const { databases, requests } = this.#parts;
    // Apple's accessories send this when their own read failed.
    if (event.value === null) return false;
    const target = databases.latest?.characteristic(event);
    const fits = target && requests.learn(target, event.value, 'event') !== undefined;
    return !fits && databases.doubt(event);
  }

  #wanted(watches: readonly Watch[], database: Database): Set<RemoteCharacteristic> {
    const wanted = new Set<RemoteCharacteristic>();
    for (const watch of watches) {
      try {
        for (const one of watch.wanted(database, this.#unread)) wanted.add(one);
      } catch (error) {
        watch.feed.end(asError(error));
      }
    }
    for (const one of this.#unread) if (!wanted.has(one)) this.#unread.delete(one);
    return wanted;
  }

  async #subscribe(
    subscriptions: Subscriptions,
    change: SubscriptionChange,
    stop: AbortSignal,
  ): Promise<void> {
    const { session } = this.#parts;
    if (change.ev) for (const one of change.characteristics) this.#unread.add(one);
    await this.#step(stop, (signal) =>
      session.once(signal, async (link) => {
        if (link === subscriptions.link) await subscriptions.apply(change, signal);
      }),
    );
  }

  /** A request that the device refuses must not cost the watch its other values. */
  async #tolerating(link: Link, request: Promise<void>): Promise<void> {
    const { session, logger } = this.#parts;
    await request.catch((error: unknown) => {
      if (session.link !== link) throw error;
      logger?.debug(`Watching ${session.peer.label}: ${asError(error).message}`);
    });
  }

  #due(
    wanted: ReadonlySet<RemoteCharacteristic>,
    subscriptions: Subscriptions,
    database: Database,
  ): RemoteCharacteristic[] {
    const { needsProbing, pollsOneValue } = this.#parts.session.transport;
    const pollable = [...wanted].filter(canBePolled);
    const inTurn = pollable[this.#polls++ % pollable.length];
    const isPolled = (one: RemoteCharacteristic): boolean =>
      pollsOneValue ? one === inTurn : !subscriptions.has(one);
    const due = pollable.filter((one) => this.#unread.has(one) || isPolled(one));
    if (due.length > 0 || !needsProbing) return due;
    return database.characteristics.filter(holdsState).slice(0, 1);
  }

  async #read(due: readonly RemoteCharacteristic[], stop: AbortSignal): Promise<void> {
    const results = await this.#step(stop, (signal) => this.#parts.requests.read(due, signal));
    for (const [index, one] of due.entries()) {
      if (results[index]?.status === Status.Success) this.#unread.delete(one);
    }
  }

  #step<T>(stop: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const { peer, timing } = this.#parts.session;
    return withDeadline({ signal: stop, timeout: timing.timeout }, peer.label, work);
  }
}

/** Reading a button may give an old press, and a control point has no state. */
function canBePolled(characteristic: RemoteCharacteristic): boolean {
  const { perms, format } = characteristic.props;
  const isControlPoint = isBytesFormat(format) && (perms.includes('wr') || perms.includes('pw'));
  return perms.includes('pr') && !isControlPoint && !isButton(characteristic);
}
