import type { Accessory } from '@hapstack/accessory-model';
import type { AccessoryTransport, Announcement } from '@hapstack/accessory-model/link';
import { setupHash } from '@hapstack/pairing';
import type { Database } from './database/database.js';
import type { Emit } from './events.js';
import type { StateKeeper } from './state/state-keeper.js';

const MAX_CONFIG_NUMBER = 65535;

interface PublisherContext {
  readonly root: Accessory;
  readonly category: number;
  readonly keeper: StateKeeper;
  readonly database: Database;
  readonly emit: Emit;
}

/** Keeps `c#` and the advertisement in step with the database, and stores before it announces. */
export class Publisher {
  /** Present from a change to the database until that is stored and announced. Never rejects. */
  pending: Promise<void> | undefined;
  readonly transports: AccessoryTransport[] = [];
  readonly #role: PublisherContext;
  /** What is advertised. It changes only once the state is stored and the pairing has replied. */
  #announced: Pick<Announcement, 'configNumber' | 'paired'> | undefined;
  #due = false;

  constructor(role: PublisherContext) {
    this.#role = role;
  }

  /** Raises `c#` in memory if the database has changed. Returns whether it did. */
  renumber(): boolean {
    const { state } = this.#role.keeper;
    const { fingerprint } = this.#role.database;
    if (fingerprint === state.fingerprint) return false;
    state.fingerprint = fingerprint;
    state.configNumber = (state.configNumber % MAX_CONFIG_NUMBER) + 1;
    return true;
  }

  /** The one that controllers have been told. */
  get configNumber(): number {
    return (this.#announced ?? this.#role.keeper.state).configNumber;
  }

  /** Announces once the state is stored. Requests for the database wait until then. */
  async start(store: () => Promise<void>): Promise<void> {
    const { keeper, database } = this.#role;
    const { configNumber } = keeper.state;
    const storing = store().then(database.beforeStoring());
    this.#hold(storing);
    await storing;
    this.#announced = { configNumber, paired: keeper.state.pairings.length > 0 };
    this.#announce();
    if (database.fingerprint !== keeper.state.fingerprint) this.databaseChanged();
  }

  /** Everything that changes before the event loop's next turn is one batch. */
  databaseChanged(): void {
    if (this.#due) return;
    this.#due = true;
    const turn = new Promise((resolve) => setImmediate(resolve));
    this.#hold(Promise.all([this.pending, turn]).then(() => this.#publish()));
  }

  announcePaired(paired: boolean): void {
    this.#announce({ paired });
  }

  async settled(): Promise<void> {
    // The model tells of its changes in a microtask.
    await Promise.resolve();
    while (this.pending) await this.pending;
  }

  async #publish(): Promise<void> {
    const { keeper, database, emit } = this.#role;
    this.#due = false;
    if (!this.#announced) return;
    this.renumber();
    const showNewIds = database.beforeStoring();
    const { configNumber } = keeper.state;
    await keeper.save();
    // The keeper goes on trying, and this is called again once it has succeeded.
    if (keeper.failure) return this.#announce();
    showNewIds();
    const rose = configNumber !== this.configNumber;
    this.#announce({ configNumber });
    if (rose) emit('configChanged', configNumber);
  }

  #hold(work: Promise<unknown>): void {
    const earlier = this.pending;
    const pending = Promise.allSettled([earlier, work]).then(() => {
      if (this.pending === pending) this.pending = undefined;
    });
    this.pending = pending;
  }

  #announce(change?: Partial<Announcement>): void {
    if (!this.#announced) return;
    const { root, keeper, category } = this.#role;
    const { deviceId, setupId } = keeper.state;
    const announcement = {
      ...Object.assign(this.#announced, change),
      deviceId,
      name: root.name,
      model: root.information.characteristics.Model.value,
      category,
      setupHash: setupHash(setupId, deviceId),
    };
    for (const transport of this.transports) transport.announce(announcement);
  }
}
