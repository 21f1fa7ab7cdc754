import type { Logger } from '@hapstack/accessory-model';
import type { Broker } from '../broker/broker.js';
import type { BrokerClient } from '../broker/client.js';
import type { MqttConfig } from '../broker/schema.js';

/** The one connection to the config's broker, open while any source uses it. */
export class SharedBroker {
  readonly #logger: Logger;
  /** Each aborts as its source closes. */
  readonly #users = new Set<AbortSignal>();
  #settings: MqttConfig | undefined;
  #client: Promise<BrokerClient> | undefined;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  async take(user: AbortSignal): Promise<Broker> {
    const settings = this.#settings;
    user.throwIfAborted();
    // Also where there is no broker, so that the source is opened again once there is one.
    this.#users.add(user);
    if (!settings) throw new Error('the config names no MQTT broker');
    this.#client ??= import('../broker/client.js').then(
      ({ BrokerClient }) => new BrokerClient(settings, this.#logger),
    );
    return this.#client;
  }

  /** Whether this user holds a connection that the new settings will end. */
  outdates(user: AbortSignal, settings: MqttConfig | undefined): boolean {
    return this.#users.has(user) && this.#differs(settings);
  }

  async follow(settings: MqttConfig | undefined): Promise<void> {
    if (this.#differs(settings)) await this.#disconnect();
    this.#settings = settings;
  }

  async closeIfUnused(): Promise<void> {
    for (const user of this.#users) if (user.aborted) this.#users.delete(user);
    if (this.#users.size === 0) await this.#disconnect();
  }

  #differs(settings: MqttConfig | undefined): boolean {
    return JSON.stringify(settings) !== JSON.stringify(this.#settings);
  }

  async #disconnect(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    await (await client)?.close();
  }
}
