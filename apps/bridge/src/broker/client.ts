// Stays connected to an MQTT broker, and keeps subscriptions across outages. Publications are not kept.
import type { Logger } from '@hapstack/accessory-model';
import { keepRunning, messageOf } from '@hapstack/util';
import type { Broker, BrokerHealth, Listener, PublishOptions } from './broker.js';
import { type Connection, runConnection } from './connection.js';
import type { MqttConfig } from './schema.js';
import { Subscriptions } from './subscriptions.js';
import { hasWildcard, isTopicFilter } from './topic-tree.js';

/** Unless a source asks for more. */
const LARGEST_PACKET = 1 << 20;

export class BrokerClient implements Broker {
  readonly #logger: Logger;
  readonly #address: string;
  readonly #subscriptions: Subscriptions;
  readonly #healthListeners = new Set<(health: BrokerHealth) => void>();
  readonly #closing = new AbortController();
  readonly #running: Promise<void>;
  #connection: Connection | undefined;
  #health: BrokerHealth;
  #largestPacket = LARGEST_PACKET;

  /** Starts to connect, and does not wait for it. */
  constructor(settings: MqttConfig, logger: Logger) {
    const { protocol, host } = new URL(settings.url);
    this.#logger = logger;
    this.#address = `${protocol}//${host}`;
    this.#health = { state: 'starting', detail: `connecting to ${this.#address}` };
    this.#subscriptions = new Subscriptions({
      subscribe: (filter) => this.#connection?.subscribe(filter),
      unsubscribe: (filter) => this.#connection?.unsubscribe(filter),
      onFailure: ({ topic }, error) =>
        logger.error(`A message on ${topic} failed: ${messageOf(error)}`),
    });
    this.#running = this.#stayConnected(settings);
  }

  get health(): BrokerHealth {
    return this.#health;
  }

  onHealth(listener: (health: BrokerHealth) => void, signal: AbortSignal): void {
    if (signal.aborted) return;
    this.#healthListeners.add(listener);
    signal.addEventListener('abort', () => this.#healthListeners.delete(listener));
  }

  subscribe(filter: string, listener: Listener, signal: AbortSignal): void {
    // A broker hangs up on a malformed one, which would take every other accessory down too.
    if (!isTopicFilter(filter)) throw new Error(`${JSON.stringify(filter)} is not a topic filter`);
    this.#subscriptions.add(filter, listener, signal);
  }

  async publish(topic: string, payload: string, options: PublishOptions = {}): Promise<void> {
    if (!isTopicFilter(topic) || hasWildcard(topic))
      throw new Error(`${JSON.stringify(topic)} is not a topic that can be published to`);
    this.#closing.signal.throwIfAborted();
    if (!this.#connection) throw new Error(this.#health.detail);
    await this.#connection.publish(topic, payload, options);
  }

  allowPackets(bytes: number): void {
    this.#largestPacket = Math.max(this.#largestPacket, bytes);
  }

  async close(): Promise<void> {
    this.#connection = undefined;
    this.#closing.abort(new Error('the bridge has disconnected'));
    await this.#running;
  }

  async #stayConnected(settings: MqttConfig): Promise<void> {
    const { signal } = this.#closing;
    const connect = () =>
      runConnection(settings, {
        logger: this.#logger,
        signal,
        largestPacket: () => this.#largestPacket,
        onConnect: (connection) => this.#connected(connection),
        onMessage: (message) => this.#subscriptions.deliver(message),
      });
    const retries = { first: 250, longest: 4000, stableAfter: 10_000, signal };
    await keepRunning(retries, connect, (reason) => this.#disconnected(reason));
  }

  #connected(connection: Connection): void {
    this.#connection = connection;
    this.#subscriptions.renew();
    this.#logger.info(`Connected to ${this.#address}.`);
    this.#report({ state: 'up', detail: `connected to ${this.#address}` });
  }

  #disconnected(reason: string): void {
    this.#connection = undefined;
    this.#subscriptions.forget();
    const detail = `no connection to ${this.#address}: ${reason}`;
    if (detail === this.#health.detail) return;
    this.#logger.warn(`There is ${detail}. Trying again until there is one.`);
    this.#report({ state: 'down', detail });
  }

  #report(health: BrokerHealth): void {
    this.#health = health;
    for (const listener of this.#healthListeners) listener(health);
  }
}
