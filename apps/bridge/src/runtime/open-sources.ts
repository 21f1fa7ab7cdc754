import { setMaxListeners } from 'node:events';
import type { Store } from '@hapstack/storage';
import { messageOf } from '@hapstack/util';
import type { MqttConfig } from '../broker/schema.js';
import type { AccessoryConfig } from '../config/index.js';
import type { Log } from '../log.js';
import type {
  BuiltAccessory,
  Finder,
  FoundReport,
  Publisher,
  Source,
  SourceHealth,
  SourcePlan,
} from '../source.js';
import { Outages } from './outages.js';
import type { AccessoryRegistry } from './registry.js';
import { SharedBroker } from './shared-broker.js';

interface Opened {
  readonly plan: SourcePlan;
  readonly source: Source;
  /** Aborts as it closes. What it publishes from then on is ignored. */
  readonly closing: AbortController;
}

export interface FoundSection {
  /** The finder's key in the config, or `homekit:ALIAS`. */
  readonly section: string;
  readonly devices: readonly FoundReport[];
}

/** The sources that are open. One that fails takes only its own accessories with it. */
export class OpenSources {
  readonly #registry: AccessoryRegistry;
  readonly #log: Log;
  readonly #store: Store;
  readonly #broker: SharedBroker;
  readonly #opened = new Map<string, Opened>();
  #plans: readonly SourcePlan[] = [];

  constructor(registry: AccessoryRegistry, log: Log, store: Store) {
    this.#registry = registry;
    this.#log = log;
    this.#store = store;
    this.#broker = new SharedBroker(log.logger('mqtt'));
  }

  /** Whether it is open, or lives on under another name. */
  has(name: string): boolean {
    return this.#opened.has(name) || this.#absenceOfFormer(name) !== undefined;
  }

  health(): (SourceHealth & { readonly name: string })[] {
    return [...this.#opened].map(([name, { source }]) => ({ name, ...source.health() }));
  }

  finder(name: string): Finder | undefined {
    return this.#opened.get(name)?.source.finder;
  }

  found(): FoundSection[] {
    return [...this.#opened].flatMap(([section, { source }]) =>
      source.finder ? { section, devices: source.finder.report() } : [],
    );
  }

  /** Says whether there is such a source, with a process to restart. */
  restart(name: string): boolean {
    const source = this.#opened.get(name)?.source;
    source?.restart?.();
    return source?.restart !== undefined;
  }

  /** Why an accessory of this source is missing, before the source itself has said. */
  absenceReason(name: string): string {
    if (this.#opened.has(name)) return `waiting for ${name}`;
    return this.#absenceOfFormer(name) ?? `${name} is no longer in the config`;
  }

  /** Leaves a source open whose settings are the same. */
  async follow(plans: readonly SourcePlan[], mqtt: MqttConfig | undefined): Promise<void> {
    this.#plans = plans;
    const settings = new Map(plans.map((plan) => [plan.name, settingsOf(plan)]));
    const outdated = [...this.#opened.values()].filter(
      ({ plan, closing }) =>
        settings.get(plan.name) !== settingsOf(plan) || this.#broker.outdates(closing.signal, mqtt),
    );
    await Promise.all(outdated.map((opened) => this.#close(opened)));
    for (const { plan } of outdated) {
      const { name } = plan;
      const reason = settings.has(name) ? `waiting for ${name}` : this.absenceReason(name);
      for (const id of this.#registry.idsOf(name)) this.#registry.withdraw(name, id, reason);
    }
    await this.#broker.follow(mqtt);
    for (const plan of plans) if (!this.#opened.has(plan.name)) await this.#open(plan);
    await this.#broker.closeIfUnused();
  }

  /** Hands an accessory of the config to each source that it uses, or to the one named by `only`. */
  attach(
    built: BuiltAccessory,
    config: AccessoryConfig,
    signal: () => AbortSignal,
    only?: string,
  ): void {
    const outages = new Outages(built, config, (text) => this.#log.mask(text));
    for (const { plan, source } of this.#opened.values()) {
      if (!plan.serves?.(config) || (only && plan.name !== only)) continue;
      const attachment = outages.attachment(signal());
      try {
        source.attach?.(attachment);
      } catch (error) {
        this.#log.logger(plan.name).error(`${config.name}: ${messageOf(error)}`);
        attachment.setOutage(error, `${plan.name} failed: ${messageOf(error)}`);
      }
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#opened.values()].map((opened) => this.#close(opened)));
    await this.#broker.closeIfUnused();
  }

  #absenceOfFormer(name: string): string | undefined {
    return this.#plans.map((plan) => plan.absenceOf?.(name)).find(Boolean);
  }

  async #open(plan: SourcePlan): Promise<void> {
    const logger = this.#log.logger(plan.name);
    const closing = new AbortController();
    const publisher = this.#publisherFor(plan.name, closing.signal);
    const { signal } = closing;
    setMaxListeners(0, signal);
    const broker = () => this.#broker.take(signal);
    const describer = async () =>
      (await import('./describer.js')).createDescriber({ broker: await broker(), logger });
    const source = await plan
      .open({ logger, publisher, signal, broker, describer, store: this.#store })
      .catch((error: unknown) => {
        logger.error(messageOf(error));
        return failedSource(`${plan.name} could not start: ${messageOf(error)}`);
      });
    this.#opened.set(plan.name, { plan, source, closing });
  }

  async #close({ plan, source, closing }: Opened): Promise<void> {
    this.#opened.delete(plan.name);
    closing.abort();
    this.#registry.dropOverridden(plan.name);
    await source
      .close()
      .catch((error: unknown) => this.#log.logger(plan.name).warn(messageOf(error)));
  }

  #publisherFor(name: string, closing: AbortSignal): Publisher {
    const registry = this.#registry;
    return {
      publish(accessory, options) {
        if (!closing.aborted) registry.put(name, accessory, options);
      },
      withdraw(id, reason) {
        if (!closing.aborted) registry.withdraw(name, id, reason);
      },
      ids: () => registry.idsOf(name),
      listingOf: (id) => registry.listingOf(id),
      servicesOf: (id) => registry.servicesOf(id),
    };
  }
}

function settingsOf({ settings = null }: SourcePlan): string {
  return JSON.stringify(settings);
}

function failedSource(reason: string): Source {
  return {
    attach: ({ setOutage }) => setOutage(reason, reason),
    health: () => ({ state: 'down', detail: reason }),
    close: () => Promise.resolve(),
  };
}
