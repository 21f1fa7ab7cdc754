import { isButton, isSameValue } from '@hapstack/accessory-model';
import {
  type CharacteristicId,
  Status,
  StatusError,
  type WireValue,
} from '@hapstack/accessory-model/link';
import { type Database, INFORMATION } from '../database/database.js';
import { holdsState, idKey, type RemoteCharacteristic } from '../database/remote-parts.js';
import { Feed } from '../feed.js';
import type { ChangeSource } from '../requests/requests.js';

export interface Change extends CharacteristicId {
  readonly value: WireValue;
  readonly characteristic: RemoteCharacteristic;
  /** A `read` is a poll or a catch-up. A `write` is one of this controller's own. */
  readonly source: ChangeSource;
}

export interface WatchOptions {
  /** By default all that can change, also on accessories that are added later. */
  readonly characteristics?: readonly CharacteristicId[] | undefined;
  /** Gives the current values first. */
  readonly initial?: boolean | undefined;
  /** Called once, from when on no change is missed. */
  readonly onSubscribed?: (() => void) | undefined;
  /** Ends the iteration, without an error. */
  readonly signal?: AbortSignal | undefined;
}

/** Accessory Information, Protocol Information and Pairing. */
const fixedServices = [INFORMATION, 'A2', '55'];

interface Known {
  value?: WireValue;
  /** Whether the watcher was given that value. */
  told?: boolean;
}

/** One caller's watch: what it wants, and what it has been told. */
export class Watch {
  readonly feed: Feed<Change>;
  readonly #initial: boolean;
  #targets: readonly CharacteristicId[] | undefined;
  #onSubscribed: (() => void) | undefined;
  #database: Database | undefined;
  #known = new Map<RemoteCharacteristic, Known>();

  constructor({ characteristics, initial = false, onSubscribed, signal }: WatchOptions) {
    this.feed = new Feed(({ characteristic }) => characteristic, signal);
    this.#targets = characteristics;
    this.#initial = initial;
    this.#onSubscribed = onSubscribed;
  }

  /** What it wants of this database. Those that it has no value for yet are added to `unread`. */
  wanted(database: Database, unread: Set<RemoteCharacteristic>): RemoteCharacteristic[] {
    if (database === this.#database) return [...this.#known.keys()];
    if (!this.#database) this.#targets &&= this.#targets.map((target) => pin(target, database));
    const carried = new Map(
      Array.from(this.#known, ([old, known]) => [database.characteristic(old), known]),
    );
    const chosen =
      this.#targets?.flatMap((target) => database.characteristic(target) ?? []) ??
      database.characteristics.filter(canChange);
    this.#known = new Map(chosen.map((one) => [one, carried.get(one) ?? {}]));
    this.#database = database;
    for (const one of chosen) unread.add(one);
    return [...this.#known.keys()];
  }

  subscribed(): void {
    const notify = this.#onSubscribed;
    this.#onSubscribed = undefined;
    if (!this.feed.ended.aborted) notify?.();
  }

  offer(characteristic: RemoteCharacteristic, value: WireValue, source: ChangeSource): void {
    const known = this.#known.get(characteristic);
    if (!known || !this.#isNews(characteristic, known, value, source)) return;
    known.told = true;
    const { aid, iid } = characteristic;
    this.feed.push({ aid, iid, value, characteristic, source });
  }

  #isNews(
    characteristic: RemoteCharacteristic,
    known: Known,
    value: WireValue,
    source: ChangeSource,
  ): boolean {
    if (isButton(characteristic)) return source === 'event';
    const before = known.value;
    known.value = value;
    if (before === undefined) return source !== 'read' || this.#initial;
    // The first read may have overtaken the event for a change that came after subscribing.
    return !isSameValue(before, value) || (source === 'event' && !known.told);
  }
}

/** From here on, ids stand for the characteristic that is there now. */
function pin(target: CharacteristicId, database: Database): RemoteCharacteristic {
  const found = database.characteristic(target);
  if (!found)
    throw new StatusError(
      Status.NotFound,
      `Cannot watch ${idKey(target)}: there is no such characteristic`,
    );
  const { perms } = found.props;
  if (perms.includes('ev') || perms.includes('pr')) return found;
  throw new StatusError(
    Status.NoEvents,
    `Cannot watch ${idKey(target)}: it neither notifies nor can be read`,
  );
}

function canChange(characteristic: RemoteCharacteristic): boolean {
  const { props, type, service } = characteristic;
  if (props.perms.includes('ev')) return true;
  return holdsState(characteristic) && type !== '23' && !fixedServices.includes(service.type);
}
