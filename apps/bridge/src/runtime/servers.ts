import { type Accessory, Bridge, type Logger } from '@hapstack/accessory-model';
import { type AccessoryServer, serve } from '@hapstack/accessory-server';
import { readServerState } from '@hapstack/accessory-server/state';
import type { Store } from '@hapstack/storage';
import { messageOf } from '@hapstack/util';
import type { Config } from '../config/index.js';
import {
  bridgeNumberOf,
  FIRST_BRIDGE,
  scopeOf,
  storedScopes,
  storeOf,
} from '../data-folder/scopes.js';
import type { ServedAccessory } from './registry.js';

/** The config trims its ids, so no accessory has this one. */
const BRIDGE_ID = ' hap-bridge';

export interface ServersOptions {
  readonly store: Store;
  readonly logger: Logger;
  started(server: AccessoryServer): void;
}

/** One HomeKit server for each bridge and each standalone accessory. Calls must not overlap. */
export class Servers {
  readonly #options: ServersOptions;
  readonly #running = new Map<string, AccessoryServer>();
  readonly #failures = new Map<string, string>();
  /** A paired bridge is served even when it is empty, so that the Home app learns that it is. */
  readonly #bridges = new Set([FIRST_BRIDGE]);

  constructor(options: ServersOptions) {
    this.#options = options;
  }

  /** By scope, the first bridge first. */
  get running(): ReadonlyMap<string, AccessoryServer> {
    return this.#running;
  }

  /** Why a further server is not running, by scope. */
  get failures(): ReadonlyMap<string, string> {
    return this.#failures;
  }

  serverOf({ place, accessory }: ServedAccessory): AccessoryServer | undefined {
    return this.#running.get(scopeOf(place, accessory.id));
  }

  async recallPairedBridges(): Promise<void> {
    const { store } = this.#options;
    for (const scope of await storedScopes(store)) {
      if (this.#bridges.has(scope) || !bridgeNumberOf(scope)) continue;
      // Where the state cannot be read, the attempt to serve it will say why.
      const state = await readServerState(storeOf(store, scope)).catch(() => 'unreadable' as const);
      if (state === 'unreadable' || state?.pairings.length) this.#bridges.add(scope);
    }
  }

  /** Makes the servers match. It rejects only when the first bridge cannot start. */
  async serve(served: Iterable<ServedAccessory>, config: Config): Promise<void> {
    const wanted = new Map([...this.#bridges].map((scope) => [scope, [] as Accessory[]]));
    for (const { place, accessory } of served) {
      const scope = scopeOf(place, accessory.id);
      const accessories = wanted.get(scope) ?? [];
      wanted.set(scope, accessories);
      accessories.push(accessory);
    }
    for (const [scope, server] of this.#running) {
      const accessories = wanted.get(scope);
      if (server.accessory instanceof Bridge && (accessories || server.paired)) {
        this.#fill(server.accessory, scope, accessories ?? [], config);
      } else if (server.accessory !== accessories?.[0]) {
        await this.#stop(scope);
      }
    }
    for (const scope of this.#failures.keys()) if (!wanted.has(scope)) this.#failures.delete(scope);
    const due = [...wanted].filter(([scope]) => !this.#running.has(scope));
    // The first bridge has the setup code for all. The others wait for the disk side by side.
    for (const batch of [due.slice(0, 1), due.slice(1)]) {
      const servers = await Promise.all(batch.map((one) => this.#start(...one, config)));
      for (const [index, [scope]] of batch.entries()) this.#adopt(scope, servers[index]);
    }
    await Promise.all([...this.#running.values()].map((server) => server.settled()));
  }

  async close(): Promise<void> {
    await Promise.all([...this.#running.keys()].map((scope) => this.#stop(scope)));
  }

  async #start(
    scope: string,
    accessories: readonly Accessory[],
    config: Config,
  ): Promise<AccessoryServer | undefined> {
    const { store, logger } = this.#options;
    const isFirst = scope === FIRST_BRIDGE;
    const root = bridgeNumberOf(scope)
      ? new Bridge({ id: BRIDGE_ID, name: 'Bridge' })
      : (accessories[0] as Accessory);
    if (root instanceof Bridge) this.#fill(root, scope, accessories, config);
    try {
      return await serve(root, {
        store: storeOf(store, scope),
        logger,
        address: config.listen,
        advertise: config.advertise,
        advertiser: config.advertiser,
        // One code for all, so that the user has one to keep.
        setupCode: config.setupCode ?? this.#running.get(FIRST_BRIDGE)?.setupCode,
        ...(isFirst && { port: config.port, deviceId: config.deviceId }),
      });
    } catch (error) {
      if (root instanceof Bridge) empty(root);
      if (isFirst) throw error;
      const reason = `${root.name} is not served: ${messageOf(error)}`;
      if (this.#failures.get(scope) !== reason) logger.error(reason);
      this.#failures.set(scope, reason);
      return undefined;
    }
  }

  #adopt(scope: string, server: AccessoryServer | undefined): void {
    if (!server) return;
    this.#running.set(scope, server);
    this.#failures.delete(scope);
    this.#options.started(server);
  }

  async #stop(scope: string): Promise<void> {
    const server = this.#running.get(scope);
    if (!server) return;
    this.#running.delete(scope);
    if (server.paired && bridgeNumberOf(scope)) this.#bridges.add(scope);
    await server.close().catch((error: unknown) => this.#options.logger.error(messageOf(error)));
    if (server.accessory instanceof Bridge) empty(server.accessory);
  }

  /** All at once, so that controllers see one change. */
  #fill(bridge: Bridge, scope: string, accessories: readonly Accessory[], config: Config): void {
    const number = bridgeNumberOf(scope) ?? 1;
    const numbered = number === 1 ? config.name : `${config.name} ${number}`;
    bridge.setInformation({
      ...config.information,
      name: config.bridgeNames?.[number] ?? numbered,
    });
    const wanted = new Set(accessories);
    for (const accessory of bridge.accessories) {
      if (!wanted.delete(accessory)) bridge.removeAccessory(accessory);
    }
    for (const accessory of wanted) {
      try {
        bridge.addAccessory(accessory);
      } catch (error) {
        this.#options.logger.error(messageOf(error));
      }
    }
  }
}

/** Frees the accessories for another bridge. */
function empty(bridge: Bridge): void {
  for (const accessory of bridge.accessories) bridge.removeAccessory(accessory);
}
