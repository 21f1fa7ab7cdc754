import { EventEmitter } from 'node:events';
import type { Logger } from '@hapstack/accessory-model';
import type { AccessoryServer } from '@hapstack/accessory-server';
import type { Lock, Store } from '@hapstack/storage';
import { messageOf, SerialQueue } from '@hapstack/util';
import type { Config } from '../config/index.js';
import { CONFIG_SOURCE, cannotForget, StoredAccessoryList } from '../data-folder/accessory-list.js';
import { lockDataFolder } from '../data-folder/lock.js';
import { FIRST_BRIDGE } from '../data-folder/scopes.js';
import { refuseUnfinished } from '../data-folder/unfinished.js';
import { Failure } from '../failure.js';
import type { Log } from '../log.js';
import { ConfiguredAccessories, NOT_IN_CONFIG } from './configured-accessories.js';
import { checkCanListen, needsRestart } from './listening.js';
import { OpenSources } from './open-sources.js';
import { AccessoryRegistry, type ServedAccessory } from './registry.js';
import { Servers } from './servers.js';

/** How soon a server that could not start, or a list that could not be saved, is tried again. */
const RETRY_MS = 30_000;

export interface BridgeOptions {
  readonly config: Config;
  readonly store: Store;
  readonly log: Log;
}

export interface BridgeEvents {
  /** Accessories have been added, replaced or forgotten, and are served. */
  accessories: [];
  /** A server has started after the bridge itself did. */
  server: [server: AccessoryServer];
  /** A new config is in effect. */
  config: [config: Config];
}

/** Ties the config, the sources, the registry and the servers together. One change runs at a time. */
export class RunningBridge extends EventEmitter<BridgeEvents> {
  readonly store: Store;
  readonly log: Log;
  readonly servers: Servers;
  readonly sources: OpenSources;
  readonly #lock: Lock;
  readonly #list: StoredAccessoryList;
  readonly #logger: Logger;
  readonly #registry: AccessoryRegistry;
  readonly #configured: ConfiguredAccessories;
  #config: Config;
  readonly #changes = new SerialQueue();
  #publishTimer: NodeJS.Timeout | undefined;
  #closed = false;

  private constructor(
    { config, store, log }: BridgeOptions,
    lock: Lock,
    list: StoredAccessoryList,
  ) {
    super();
    const logger = log.logger();
    this.store = store;
    this.log = log;
    this.#lock = lock;
    this.#list = list;
    this.#logger = logger;
    this.#config = config;
    this.#registry = new AccessoryRegistry(list.entries, logger);
    this.sources = new OpenSources(this.#registry, log, store);
    this.#configured = new ConfiguredAccessories(this.#registry, this.sources);
    this.servers = new Servers({ store, logger, started: (server) => this.emit('server', server) });
  }

  /** If it rejects, nothing is left running and nothing stored has changed. */
  static async start(options: BridgeOptions): Promise<RunningBridge> {
    const { store } = options;
    const lock = await lockDataFolder(store, 'Stop that one, or give this one its own --data-dir.');
    let bridge: RunningBridge | undefined;
    try {
      await refuseUnfinished(store);
      const list = await StoredAccessoryList.open(store);
      bridge = new RunningBridge(options, lock, list);
      await bridge.#begin();
      return bridge;
    } catch (error) {
      await (bridge ? bridge.#stop() : lock.release());
      throw error;
    }
  }

  get config(): Config {
    return this.#config;
  }

  /** Every accessory, by id. */
  get accessories(): ReadonlyMap<string, ServedAccessory> {
    return this.#registry.accessories;
  }

  /** If it rejects, the bridge is as it was. */
  reconfigure(config: Config): Promise<void> {
    return this.#change(async () => {
      const prepared = await this.#configured.prepare(config, this.store.location);
      if (needsRestart(this.#config, config)) await this.#restartServers(config);
      this.#config = config;
      await this.#configured.apply(prepared);
      await this.#publish();
      await this.#followSetupCode(config);
      this.emit('config', config);
    });
  }

  /** Stops listing missing accessories, so that the Home app deletes them. Their ids stay reserved. */
  forget(ids: readonly string[]): Promise<void> {
    return this.#change(async () => {
      for (const id of ids)
        this.sources.finder(this.accessories.get(id)?.source ?? '')?.release?.(id);
      const accessories = ids.map((id) => this.#missing(id));
      for (const served of accessories) this.#registry.forget(served.accessory.id);
      await this.#publish();
      for (const served of accessories)
        this.servers.serverOf(served)?.forgetValues(served.accessory.id);
      await this.#saveList();
    });
  }

  /** Rejects, once all has stopped, if something could not be saved. */
  async close(): Promise<void> {
    const [cause] = await this.#stop();
    if (!cause) return;
    const message = `The bridge has stopped, but its last changes were not saved. ${messageOf(cause)}`;
    throw new Failure('NOT_SAVED', message, { cause });
  }

  /** Gives the errors that kept something from being saved. */
  async #stop(): Promise<unknown[]> {
    this.#closed = true;
    await this.#changes.settled();
    this.#registry.onChange = undefined;
    const failures: unknown[] = [];
    if (this.#publishTimer && this.servers.running.size > 0)
      await this.#saveList().catch((error: unknown) => failures.push(error));
    clearTimeout(this.#publishTimer);
    const servers = [...this.servers.running.values()];
    await Promise.all([this.servers.close(), this.#configured.close()]);
    await this.#lock.release();
    return [...failures, ...servers.flatMap((server) => server.storageFailure ?? [])];
  }

  #begin(): Promise<void> {
    return this.#change(async () => {
      await this.#configured.apply(
        await this.#configured.prepare(this.#config, this.store.location),
      );
      this.#registry.standInForAbsent((source) =>
        source === CONFIG_SOURCE ? NOT_IN_CONFIG : this.sources.absenceReason(source),
      );
      await this.servers.recallPairedBridges();
      this.#registry.onChange = () => this.#publishIn(0);
      await this.#serve();
      // All that is left then is to look for changed descriptions, which the start need not wait for.
      if (this.#registry.isAsStored) this.#publishIn(0);
      else await this.#publish();
    });
  }

  #serve(config: Config = this.#config): Promise<void> {
    return this.servers.serve([...this.accessories.values()], config);
  }

  async #publish(): Promise<void> {
    this.#forgetRemovedWhileUnpaired();
    clearTimeout(this.#publishTimer);
    this.#publishTimer = undefined;
    // Places are stored before they are served, so that a crash cannot move an accessory.
    const isSaved = await this.#saveList().then(
      () => true,
      (error: unknown) =>
        this.#logger.error(`The list of accessories could not be saved. ${messageOf(error)}`),
    );
    await this.#serve();
    if (!this.#publishTimer && (!isSaved || this.servers.failures.size > 0))
      this.#publishIn(RETRY_MS);
    this.emit('accessories');
  }

  #publishIn(delay: number): void {
    clearTimeout(this.#publishTimer);
    this.#publishTimer = setTimeout(() => {
      this.#change(() => this.#publish()).catch((error: unknown) => {
        if (!this.#closed) this.#logger.error(messageOf(error));
      });
    }, delay);
  }

  #saveList(): Promise<void> {
    return this.#registry.save(() => this.#list.save());
  }

  /** An unpaired server has no rooms or automations, so what was removed need not stay listed. */
  #forgetRemovedWhileUnpaired(): void {
    for (const [id, served] of this.accessories) {
      const hasLeft = served.missing && !this.sources.has(served.source);
      if (hasLeft && this.servers.serverOf(served)?.paired === false) this.#registry.forget(id);
    }
  }

  async #restartServers(config: Config): Promise<void> {
    const ownPort = this.servers.running.get(FIRST_BRIDGE)?.port;
    await checkCanListen(config.port === ownPort ? 0 : (config.port ?? 0), config.listen);
    await this.servers.close();
    try {
      await this.#serve(config);
    } catch (error) {
      await this.#serve();
      throw error;
    }
  }

  async #followSetupCode({ setupCode }: Config): Promise<void> {
    for (const server of this.servers.running.values()) {
      if (!setupCode || setupCode === server.setupCode) continue;
      await server.changeSetupCode(setupCode).catch((error: unknown) => {
        this.#logger.error(
          `${server.accessory.name} keeps its old setup code. ${messageOf(error)}`,
        );
      });
    }
  }

  #missing(id: string): ServedAccessory {
    const served = this.accessories.get(id);
    if (served?.missing) return served;
    throw cannotForget(id, served?.source);
  }

  #change<T>(work: () => Promise<T>): Promise<T> {
    if (this.#closed) return Promise.reject(new Failure('STOPPING', 'The bridge is stopping.'));
    return this.#changes.run(work);
  }
}
