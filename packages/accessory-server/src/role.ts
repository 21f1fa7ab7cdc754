import type { Accessory, Change } from '@hapstack/accessory-model';
import type { AccessoryHost, ControllerConnection } from '@hapstack/accessory-model/link';
import { Hosting } from '@hapstack/accessory-model/serving';
import type { CryptoProvider } from '@hapstack/crypto';
import type { Store } from '@hapstack/storage';
import { Controllers } from './controllers.js';
import { Database } from './database/database.js';
import type { Emit } from './events.js';
import type { ServeOptions } from './options.js';
import { Publisher } from './publisher.js';
import type { Session } from './session/session.js';
import { STATE, stateFormat } from './state/formats.js';
import { newServerState, type ServerState } from './state/server-state.js';
import { applyOptions, StateKeeper } from './state/state-keeper.js';
import { StoredValues, type Values } from './state/stored-values.js';

const REPAIR_WITHIN_MS = 1000;

export interface RoleParts {
  readonly root: Accessory;
  readonly options: ServeOptions;
  readonly crypto: CryptoProvider;
  readonly store: Store;
  /** Absent at the first start. */
  readonly state: ServerState | undefined;
  readonly values: Values;
}

/** The parts of the accessory role, which all transports share. */
export class Role implements AccessoryHost {
  readonly root: Accessory;
  readonly options: ServeOptions;
  readonly crypto: CryptoProvider;
  readonly store: Store;
  readonly keeper: StateKeeper;
  readonly values: StoredValues;
  readonly database: Database;
  readonly controllers: Controllers;
  readonly publisher: Publisher;
  /** Hear of every new value, subscribed to or not. */
  readonly watchers: Set<(change: Change) => void> = new Set();
  listener: Emit | undefined;
  readonly emit: Emit = (name, ...details) => this.listener?.(name, ...details);
  readonly hosting: Hosting;
  /** Absent at the first start. */
  readonly #storedSettings: string | undefined;

  constructor({ root, options, crypto, store, state: stored, values }: RoleParts) {
    const { logger, readTimeout, writeTimeout } = options;
    const state = stored ?? newServerState();
    this.#storedSettings = stored && settingsOf(stored);
    applyOptions(state, options);
    const report = (what: string) => (error: Error) =>
      this.storageFailed(`${what} could not be saved, and will be tried again`, error);

    this.root = root;
    this.options = options;
    this.crypto = crypto;
    this.store = store;
    this.keeper = new StateKeeper(store, state, report("The server's state"));
    this.values = new StoredValues(store, values, root, report('Values'));
    this.database = new Database(state, logger);
    this.publisher = new Publisher(this);
    this.keeper.onRecovery = () => this.publisher.databaseChanged();
    this.controllers = new Controllers(this);
    this.hosting = new Hosting(root, {
      logger,
      readTimeout,
      writeTimeout,
      restore: (accessory) => this.values.of(accessory),
      storedStateChanged: (accessory) => this.values.changed(accessory),
      valueChanged: (change) => this.#valueChanged(change),
      structureChanged: (changed) => this.#structureChanged(changed),
    });
  }

  get category(): number {
    return this.options.category ?? this.root.category;
  }

  open(connection: ControllerConnection): Session {
    return this.controllers.open(connection);
  }

  /** Assigns the ids, in memory only. Throws if an explicit id is taken. */
  prepare(): void {
    this.database.update(this.hosting.accessories, new Set(), (mistake) => {
      throw mistake;
    });
  }

  /** Once the transports are listening: stores the state, announces, and starts the tasks. */
  async start(): Promise<void> {
    const { keeper, publisher, database, store } = this;
    const isNew = this.#storedSettings === undefined;
    if (isNew) keeper.state.fingerprint = database.fingerprint;
    // A failing disk stops the start only if a new identity or new ids must be stored.
    const mustStore = publisher.renumber() || isNew || database.hasUnstoredIds;
    await publisher.start(async () => {
      if (mustStore) await keeper.queue.run(() => store.write(STATE, stateFormat, keeper.state));
      else if (settingsOf(keeper.state) !== this.#storedSettings) await keeper.save();
      // With no change to write, this repairs a damaged file from its copy.
      else keeper.saveWithin(REPAIR_WITHIN_MS);
    });
    this.values.start();
    // The pairings may have been reset while the server was stopped.
    if (!isNew && !this.controllers.paired) this.hosting.unpaired();
    this.hosting.start();
  }

  storageFailed(consequence: string, error: Error): void {
    this.options.logger?.error(`${consequence}. ${error.message}`);
    this.emit('storageFailed', error);
  }

  async close(): Promise<void> {
    try {
      await Promise.all(this.publisher.transports.splice(0).map((one) => one.close()));
    } finally {
      this.hosting.close();
      await this.controllers.queue.run(() => this.publisher.settled());
      await Promise.all([this.keeper.close(), this.values.saver.close()]);
    }
  }

  #valueChanged(change: Change): void {
    this.database.valueChanged(change);
    for (const watcher of this.watchers) watcher(change);
    const { service, accessory, type, props } = change.characteristic;
    // A guarded setting, such as a camera's off switch, must not be undone by a crash. The model
    // stores the value only after this call.
    const isGuarded = props.adminOnly?.includes('write') || props.perms.includes('tw');
    if (isGuarded && change.origin === 'write') queueMicrotask(() => this.values.saver.hurry());
    // The name and the model are advertised, and new firmware raises `c#`.
    const isInformation = service === accessory.services[0] && type.name !== 'Identify';
    if (isInformation) this.publisher.databaseChanged();
  }

  #structureChanged(changed: ReadonlySet<Accessory>): void {
    this.database.update(this.hosting.accessories, changed, (mistake) =>
      this.options.logger?.error(`${mistake.message}, so it is served under another`),
    );
    this.publisher.databaseChanged();
  }
}

/** The parts of the state that options and the choice of a port can change. */
function settingsOf({ deviceId, setupCode, setupId, port }: ServerState): string {
  return JSON.stringify([deviceId, setupCode, setupId, port]);
}
