import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '@hapstack/util';
import type { PluginBridge } from '../../../plugin/index.js';
import type { Host } from '../../../plugin-host/child/host.js';
import { Adapter } from './adapter.js';
import { deriveDataStreamKeys } from './connection.js';
import type { Hap, HapAccessory } from './internals.js';

/** A plugin often builds an accessory in several steps, and each new structure is saved to disk. */
const SETTLING_TIME = 100;

/** Takes the place of HAP-NodeJS's servers: what it publishes goes to our bridge instead. */
export class Publications {
  readonly #host: Host;
  readonly #storage: string;
  /** Homebridge's bridge and the external accessories, each with its category. */
  readonly #published = new Map<HapAccessory, number | undefined>();
  readonly #adapters = new Map<string, Adapter>();
  readonly #bridgeIsPublished: Promise<void>;
  #bridge: PluginBridge | undefined;
  #due: NodeJS.Timeout | undefined;

  constructor({ Accessory, Characteristic, DataStreamServer }: Hap, host: Host, storage: string) {
    this.#host = host;
    this.#storage = storage;
    const published = this.#published;
    const changed = () => this.#syncSoon();
    this.#bridgeIsPublished = new Promise((resolve) => {
      Accessory.prototype.publish = async function ({ category }) {
        published.set(this, category);
        changed();
        if (this._isBridge) resolve();
      };
    });
    Accessory.prototype.setupURI = () => '';
    Accessory.prototype.enqueueConfigurationUpdate = changed;
    // HAP-NodeJS tells nobody of new properties.
    const { setProps } = Characteristic.prototype;
    Characteristic.prototype.setProps = function (props) {
      changed();
      return setProps.call(this, props);
    };
    deriveDataStreamKeys(DataStreamServer.prototype);
  }

  /** Resolves once the platforms have given their accessories. Later changes follow. */
  async serve(bridge: PluginBridge): Promise<void> {
    this.#bridge = bridge;
    this.#sync();
    await this.#bridgeIsPublished;
    this.#sync();
  }

  /** Serves what Homebridge's bridge has so far, though Homebridge has not published it. */
  publishEarly(root: HapAccessory): void {
    this.#published.set(root, undefined);
    this.#sync();
  }

  #syncSoon(): void {
    this.#due ??= setTimeout(() => this.#sync(), SETTLING_TIME).unref();
  }

  #sync(): void {
    clearTimeout(this.#due);
    this.#due = undefined;
    if (!this.#bridge || this.#host.stopping) return;
    const present = new Set<string>();
    for (const [root, category] of this.#published) {
      for (const original of root._isBridge ? root.bridgedAccessories : [root]) {
        if (present.has(original.UUID)) continue;
        present.add(original.UUID);
        this.#follow(original, root === original, root === original ? category : undefined);
      }
    }
    for (const [id, adapter] of this.#adapters) {
      if (present.has(id)) continue;
      adapter.detach();
      this.#adapters.delete(id);
      const accessory = this.#bridge.getAccessory(id);
      if (accessory) this.#bridge.removeAccessory(accessory);
    }
  }

  #follow(original: HapAccessory, standalone: boolean, category: number | undefined): void {
    const { UUID: id, displayName } = original;
    const { logger } = this.#host;
    let adapter = this.#adapters.get(id);
    if (adapter?.original !== original) {
      adapter?.detach();
      adapter = new Adapter(original, logger, () => importedControllerData(this.#storage, id));
      this.#adapters.set(id, adapter);
    }
    try {
      const accessory = adapter.rebuild(category);
      if (accessory) this.#host.put(accessory, standalone);
    } catch (error) {
      logger.error(`${displayName} cannot be served: ${messageOf(error)}`);
    }
  }
}

/** What Homebridge had saved for an accessory's controllers, in the files that an import copied. */
function importedControllerData(storage: string, id: string): unknown {
  const folder = join(storage, 'persist');
  try {
    return readdirSync(folder)
      .filter((name) => name.startsWith('ControllerStorage.'))
      .map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).accessories[id])
      .find(Boolean);
  } catch {
    return undefined;
  }
}
