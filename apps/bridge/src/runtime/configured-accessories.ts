import { isDeepStrictEqual } from 'node:util';
import type { completeBinding } from '../binding/complete.js';
import { buildAccessory } from '../config/build-accessory.js';
import { isSourced } from '../config/check/source.js';
import type { AccessoryConfig, Config } from '../config/index.js';
import { CONFIG_SOURCE } from '../data-folder/accessory-list.js';
import { type BuiltAccessory, characteristicsOf, type SourcePlan } from '../source.js';
import { planSources } from '../sources/index.js';
import type { OpenSources } from './open-sources.js';
import type { AccessoryRegistry } from './registry.js';

export const NOT_IN_CONFIG = 'it is no longer in the config';

interface Draft {
  readonly config: AccessoryConfig;
  /** All that it was built from. While this stays the same, the accessory is left alone. */
  readonly origin: readonly [config: AccessoryConfig, sourceSettings: string];
  readonly built: BuiltAccessory;
  /** Absent for an accessory that has neither a source nor a timer. */
  readonly complete: typeof completeBinding | undefined;
  readonly earlier: BuiltAccessory | undefined;
}

interface Attached extends Pick<Draft, 'origin' | 'built'> {
  detach?: AbortController;
}

/** A config's accessories, built but not yet in use. */
export interface Prepared {
  readonly plans: readonly SourcePlan[];
  readonly mqtt: Config['mqtt'];
  readonly changed: readonly Draft[];
  readonly removed: readonly string[];
}

/** Keeps the accessories and the sources in step with the config. */
export class ConfiguredAccessories {
  readonly #registry: AccessoryRegistry;
  readonly #sources: OpenSources;
  readonly #current = new Map<string, Attached>();

  constructor(registry: AccessoryRegistry, sources: OpenSources) {
    this.#registry = registry;
    this.#sources = sources;
  }

  /** Changes nothing, so that a config that fails here leaves the bridge as it was. */
  async prepare(bridge: Config, dataDir: string): Promise<Prepared> {
    const { accessories, mqtt } = bridge;
    const plans = await planSources(bridge, dataDir);
    const changed: Draft[] = [];
    for (const config of accessories) {
      const settings = plans.filter(({ serves }) => serves?.(config)).map((plan) => plan.settings);
      const origin = [config, JSON.stringify(settings)] as const;
      const earlier = this.#current.get(config.id);
      if (isDeepStrictEqual(origin, earlier?.origin)) continue;
      const built = await buildAccessory(config);
      const binding = isBound(config) ? await import('../binding/complete.js') : undefined;
      changed.push({
        config,
        origin,
        built,
        complete: binding?.completeBinding,
        earlier: earlier?.built,
      });
    }
    const ids = new Set(accessories.map(({ id }) => id));
    return {
      plans,
      mqtt,
      changed,
      removed: [...this.#current.keys()].filter((id) => !ids.has(id)),
    };
  }

  async apply({ plans, mqtt, changed, removed }: Prepared): Promise<void> {
    for (const id of [...removed, ...changed.map(({ config }) => config.id)]) this.#detach(id);
    await this.#sources.follow(plans, mqtt);
    for (const id of removed) this.#registry.withdraw(CONFIG_SOURCE, id, NOT_IN_CONFIG);
    // Those that ask for a bridge come first, so that others do not take their room.
    const asks = ({ config }: Draft): number => Number(config.bridge !== undefined);
    for (const draft of changed.toSorted((a, b) => asks(b) - asks(a))) this.#add(draft);
  }

  async close(): Promise<void> {
    for (const id of this.#current.keys()) this.#detach(id);
    await this.#sources.close();
  }

  #add({ config, origin, built, complete, earlier }: Draft): void {
    const entry: Attached = { origin, built };
    this.#current.set(config.id, entry);
    // Made on demand, since a virtual accessory has no use for one.
    const signal = (): AbortSignal => {
      entry.detach ??= new AbortController();
      return entry.detach.signal;
    };
    this.#sources.attach(built, config, signal);
    complete?.(built, signal(), earlier);
    this.#registry.put(CONFIG_SOURCE, built.accessory, config);
  }

  #detach(id: string): void {
    this.#current.get(id)?.detach?.abort();
    this.#current.delete(id);
  }
}

function isBound(config: AccessoryConfig): boolean {
  return characteristicsOf(config).some(
    (one) =>
      isSourced(one) ||
      one.resetAfter ||
      one.follows ||
      one.travelTime ||
      one.name === 'SetDuration',
  );
}
