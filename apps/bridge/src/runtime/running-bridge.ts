import { EventEmitter } from 'node:events';
import type { Logger } from '@hapstack/accessory-model';
import type { AccessoryServer } from '@hapstack/accessory-server';
import type { Lock, Store } from '@hapstack/storage';
import { messageOf } from '@hapstack/util';
import { refuseUnfinished } from '../backup/unfinished.js';
import type { Config } from '../config/index.js';
import { Failure } from '../failure.js';
import type { Log } from '../log.js';
import { Configured, NOT_IN_CONFIG } from './configured.js';
import { lockDataFolder } from './data-folder.js';
import { Lineup, type Member } from './lineup.js';
import { checkCanListen, needsRestart } from './listening.js';
import { OpenSources } from './open-sources.js';
import { CONFIG_SOURCE, cannotForget, ROSTER, type Roster, rosterFormat } from './roster.js';
import { FIRST_BRIDGE } from './scopes.js';
import { Servers } from './servers.js';

/** How soon a server that could not start, or a roster that could not be saved, is tried again. */
const RETRY_MS = 30_000;

export interface BridgeOptions {
  readonly config: Config;
  readonly store: Store;
  readonly log: Log;
}

export interface BridgeEvents {
  /** Accessories have been added, replaced or forgotten, and are served. */
  members: [];
  /** A server has started after the bridge itself did. */
  server: [server: AccessoryServer];
  /** A new config is in effect. */
  config: [config: Config];
}

/** Ties the config, the sources, the lineup and the servers together. Changes take turns. */
export class RunningBridge extends EventEmitter<BridgeEvents> {
  readonly store: Store;
  readonly log: Log;
  readonly servers: Servers;
  readonly sources: OpenSources;
  readonly #lock: Lock;
  readonly #logger: Logger;
  readonly #lineup: Lineup;
  readonly #configured: Configured;
  #config: Config;
  #turn: Promise<unknown> = Promise.resolve();
  #due: NodeJS.Timeout | undefined;
  #closed = false;

  private constructor({ config, store, log }: BridgeOptions, lock: Lock, roster: Roster) {
    super();
    const logger = log.logger();
    this.store = store;
    this.log = log;
    this.#lock = lock;
    this.#logger = logger;
    this.#config = config;
    this.#lineup = new Lineup(roster, logger);
    this.sources = new OpenSources(this.#lineup, log);
    this.#configured = new Configured(this.#lineup, this.sources);
    this.servers = new Servers({ store, logger, started: (server) => this.emit('server', server) });
  }

  /** If it rejects, nothing is left running and nothing stored has changed. */
  static async start(options: BridgeOptions): Promise<RunningBridge> {
    const { store } = options;
    const lock = await lockDataFolder(store, 'Stop that one, or give this one its own --data-dir.');
    let bridge: RunningBridge | undefined;
    try {
      await refuseUnfinished(store);
      const roster = (await store.read(ROSTER, rosterFormat)) ?? new Map();
      bridge = new RunningBridge(options, lock, roster);
      await bridge.#begin();
      return bridge;
    } catch (error) {
      await (bridge?.close() ?? lock.release());
      throw error;
    }
  }

  get config(): Config {
    return this.#config;
  }

  /** Every accessory, by id. */
  get members(): ReadonlyMap<string, Member> {
    return this.#lineup.members;
  }

  /** If it rejects, the bridge is as it was. */
  reconfigure(config: Config): Promise<void> {
    return this.#inTurn(async () => {
      const prepared = await this.#configured.prepare(config);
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
    return this.#inTurn(async () => {
      const members = ids.map((id) => this.#missingMember(id));
      for (const member of members) this.#lineup.forget(member.accessory.id);
      await this.#publish();
      for (const member of members)
        this.servers.serverOf(member)?.forgetValues(member.accessory.id);
      await this.#saveRoster();
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#turn;
    this.#lineup.onChange = undefined;
    clearTimeout(this.#due);
    await Promise.all([this.servers.close(), this.#configured.close()]);
    await this.#lock.release();
  }

  #begin(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#configured.apply(await this.#configured.prepare(this.#config));
      this.#lineup.standInForAbsent((source) =>
        source === CONFIG_SOURCE ? NOT_IN_CONFIG : this.sources.absenceReason(source),
      );
      await this.servers.recallPairedBridges();
      this.#lineup.onChange = () => this.#publishIn(0);
      await this.#serve();
      await this.#publish();
    });
  }

  #serve(config: Config = this.#config): Promise<void> {
    return this.servers.serve([...this.members.values()], config);
  }

  async #publish(): Promise<void> {
    this.#dropWhatNobodyMisses();
    clearTimeout(this.#due);
    this.#due = undefined;
    // Places are stored before they are served, so that a crash cannot move an accessory.
    const isSaved = await this.#saveRoster().then(
      () => true,
      (error: unknown) =>
        this.#logger.error(`The list of accessories could not be saved. ${messageOf(error)}`),
    );
    await this.#serve();
    if (!this.#due && (!isSaved || this.servers.failures.size > 0)) this.#publishIn(RETRY_MS);
    this.emit('members');
  }

  #publishIn(delay: number): void {
    clearTimeout(this.#due);
    this.#due = setTimeout(() => {
      this.#inTurn(() => this.#publish()).catch((error: unknown) => {
        if (!this.#closed) this.#logger.error(messageOf(error));
      });
    }, delay);
  }

  #saveRoster(): Promise<void> {
    return this.#lineup.save((roster) => this.store.write(ROSTER, rosterFormat, roster));
  }

  /** What left the config while its server is in no home has no room or automation to lose. */
  #dropWhatNobodyMisses(): void {
    for (const [id, member] of this.members) {
      const hasLeft = member.missing && !this.sources.has(member.source);
      if (hasLeft && this.servers.serverOf(member)?.paired === false) this.#lineup.forget(id);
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

  #missingMember(id: string): Member {
    const member = this.members.get(id);
    if (member?.missing) return member;
    throw cannotForget(id, member?.source);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.#closed) return Promise.reject(new Failure('STOPPING', 'The bridge is stopping.'));
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }
}
