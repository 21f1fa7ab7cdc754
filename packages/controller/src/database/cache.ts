import type { CharacteristicId, Logger, WireValue } from '@hapstack/accessory-model/link';
import { asError } from '@hapstack/util';
import type { Session } from '../connection/session.js';
import type { Link } from '../connection/transport.js';
import { Listeners } from '../listeners.js';
import { type Database, IndexedDatabase } from './database.js';
import { fitsOutline, type Outline, outlineFormat, outlineOf } from './outline.js';
import { type ParsedDatabase, readDatabase } from './read-database.js';
import { type Access, idKey, type RemoteCharacteristic } from './remote-parts.js';
import { decodeValue } from './values.js';

/** Where no `c#` can be seen, how long a database is trusted on one connection. */
const trustedForMs = 60_000;

/**
 * Knows when a device's database can be relied on. Each new connection fetches it again, unless a
 * `c#` that was only just advertised matches the cached one.
 */
export class DatabaseCache {
  readonly changed: Listeners<[database: Database]>;
  readonly values: WeakMap<RemoteCharacteristic, WireValue> = new WeakMap();
  readonly #session: Session;
  readonly #access: Access;
  readonly #logger: Logger | undefined;
  /** Each id causes one fetch, so that a lasting fault does not cause one at every poll. */
  readonly #doubtedIds = new Set<string>();
  #latest: IndexedDatabase | undefined;
  #outline: Outline | undefined;
  #loading: Promise<void> | undefined;
  #checked: { readonly link: Link; readonly at: number } | undefined;
  #inDoubt = false;

  constructor(session: Session, access: Access, logger: Logger | undefined) {
    this.changed = new Listeners(logger);
    this.#session = session;
    this.#access = access;
    this.#logger = logger;
  }

  get latest(): Database | undefined {
    return this.#latest;
  }

  /** The last one known, from memory or from the store. It may be out of date. */
  async cached(): Promise<Database | undefined> {
    await this.#load();
    if (this.#latest || !this.#outline) return this.#latest;
    try {
      const parsed = { ...readDatabase(this.#outline), tolerated: this.#outline.tolerated };
      this.#adopt(parsed, this.#outline.configNumber, true);
    } catch {
      this.#outline = undefined;
    }
    return this.#latest;
  }

  /** The database, if it is known to be right for this connection. */
  confirmed(link: Link): Database | undefined {
    if (this.#inDoubt || this.#checked?.link !== link) return undefined;
    const advertised = link.configNumber();
    const good =
      advertised === undefined
        ? link.endsWithDatabase || performance.now() - this.#checked.at < trustedForMs
        : advertised === this.#latest?.configNumber;
    return good ? this.#latest : undefined;
  }

  /** Whether the device says that it has changed. */
  outdated(link: Link): boolean {
    return link.configNumber() !== undefined && !this.confirmed(link);
  }

  /** Call it within a task. One that `serves` does not accept is fetched again, once. */
  async current(
    link: Link,
    signal: AbortSignal,
    serves: (database: Database) => boolean = () => true,
  ): Promise<Database> {
    if (link.justAdvertised && this.#checked?.link !== link) await this.#trustCached(link);
    const known = this.confirmed(link);
    return known && serves(known) ? known : this.#fetch(link, signal);
  }

  /** The device's answer for this id contradicts the database. Gives whether to fetch it again. */
  doubt(id: CharacteristicId): boolean {
    if (this.#doubtedIds.has(idKey(id)) || this.#doubtedIds.size >= 1024) return false;
    this.#doubtedIds.add(idKey(id));
    this.#inDoubt = true;
    return true;
  }

  async #trustCached(link: Link): Promise<void> {
    const number = (await this.cached())?.configNumber;
    if (number === undefined || number !== link.configNumber()) return;
    this.#checked = { link, at: performance.now() };
  }

  async #fetch(link: Link, signal: AbortSignal): Promise<Database> {
    const advertised = link.configNumber();
    const loading = this.#load();
    const raw = await this.#session.ask(signal, (own) => link.connection.readDatabase(own));
    await loading;
    const parsed = readDatabase(raw);
    const before = this.#outline;
    const same = before !== undefined && fitsOutline(parsed, before);
    const configNumber = advertised ?? (same ? before?.configNumber : undefined);
    const database = this.#adopt(parsed, configNumber, same);
    this.#checked = { link, at: performance.now() };
    this.#inDoubt = false;
    if (!same || configNumber !== before?.configNumber)
      this.#save({ ...outlineOf(parsed), configNumber });
    if (!same) this.#doubtedIds.clear();
    if (!same && before) this.changed.emit(database);
    return database;
  }

  #adopt(parsed: ParsedDatabase, configNumber: number | undefined, same: boolean): Database {
    const kept = same ? this.#latest : undefined;
    const database = kept ?? new IndexedDatabase(parsed, this.#access, this.#latest);
    database.description = { accessories: parsed.accessories };
    database.configNumber = configNumber;
    this.#latest = database;
    const listed = parsed.accessories.flatMap(({ services }) =>
      services.flatMap(({ characteristics }) => characteristics),
    );
    for (const [index, characteristic] of database.characteristics.entries()) {
      const raw = listed[index]?.value ?? null;
      const value = raw === null ? undefined : decodeValue(characteristic, raw);
      if (value !== undefined) this.values.set(characteristic, value);
    }
    return database;
  }

  #load(): Promise<void> {
    const { cache, label } = this.#session.peer;
    this.#loading ??= cache.read('database', outlineFormat).then(
      (outline) => {
        this.#outline = outline;
      },
      (error) => this.#logger?.debug(`Ignoring the cache of ${label}: ${asError(error).message}`),
    );
    return this.#loading;
  }

  #save(outline: Outline): void {
    const { peer } = this.#session;
    this.#outline = outline;
    peer.saveLater(() => peer.cache.write('database', outlineFormat, outline));
  }
}
