// Stays connected to an MQTT broker, and keeps subscriptions across outages. Publications are not kept.

import type { Logger } from '@hapstack/accessory-model';
import { keepRunning, messageOf } from '@hapstack/util';
import { type Connection, type PublishOptions, runConnection } from './connection.js';
import type { Message } from './packets.js';
import type { MqttConfig } from './schema.js';

const LARGEST_PACKET = 1 << 20;
/** A reload ends a subscription and makes it again, and the topic's last message should outlive that. */
const LINGER = 10_000;

export interface BrokerHealth {
  readonly state: 'starting' | 'up' | 'down';
  readonly detail: string;
}

export interface BrokerOptions {
  readonly logger: Logger;
  /** In bytes, 1 MiB unless given. A larger message is passed over, with a warning. */
  readonly largestPacket?: number;
  /** Hears of each change of `health`. After `up`, retained messages arrive again. */
  onHealth?(health: BrokerHealth): void;
}

type Listener = (message: Message) => void;

interface Subscription {
  readonly listeners: Set<Listener>;
  /** Those for whom the broker has been asked to send the retained message again. */
  readonly newcomers: Set<Listener>;
  /** Only for a filter without wildcards. */
  last?: Message | undefined;
  expiry?: NodeJS.Timeout;
}

export class Broker {
  readonly #options: BrokerOptions;
  readonly #address: string;
  readonly #topics = new Map<string, Subscription>();
  readonly #wildcards = new Map<string, Subscription>();
  readonly #closing = new AbortController();
  readonly #running: Promise<void>;
  #connection: Connection | undefined;
  #health: BrokerHealth;

  /** Starts to connect, and does not wait for it. */
  constructor(settings: MqttConfig, options: BrokerOptions) {
    const { protocol, host } = new URL(settings.url);
    this.#options = options;
    this.#address = `${protocol}//${host}`;
    this.#health = { state: 'starting', detail: `connecting to ${this.#address}` };
    this.#running = this.#stayConnected(settings);
  }

  get health(): BrokerHealth {
    return this.#health;
  }

  /** `filter` may hold `+` and `#`. The listener is called until `signal` aborts, and never at once. */
  subscribe(filter: string, listener: Listener, signal?: AbortSignal): void {
    if (signal?.aborted) return;
    const table = /[+#]/.test(filter) ? this.#wildcards : this.#topics;
    const known = table.get(filter);
    const subscription: Subscription = known ?? { listeners: new Set(), newcomers: new Set() };
    table.set(filter, subscription);
    clearTimeout(subscription.expiry);
    subscription.listeners.add(listener);
    if (!known || table === this.#wildcards) this.#connection?.subscribe([filter]);
    else this.#catchUp(filter, subscription, listener);
    signal?.addEventListener('abort', () => {
      subscription.listeners.delete(listener);
      subscription.newcomers.delete(listener);
      if (subscription.listeners.size > 0) return;
      clearTimeout(subscription.expiry);
      subscription.expiry = setTimeout(() => {
        table.delete(filter);
        this.#connection?.unsubscribe(filter);
      }, LINGER).unref();
    });
  }

  /** Resolves once the message is sent, or confirmed with a QoS. Rejects at once during an outage. */
  async publish(topic: string, payload: string, options: PublishOptions = {}): Promise<void> {
    // A broker hangs up on these, which would take every other accessory down too.
    if (!/^[^+#\p{Cc}\p{Cs}\p{NChar}]+$/u.test(topic) || Buffer.byteLength(topic) > 0xffff)
      throw new Error(`${JSON.stringify(topic)} is not a topic that can be published to`);
    if (!this.#connection) throw new Error(this.#health.detail);
    await this.#connection.publish(topic, payload, options);
  }

  async close(): Promise<void> {
    this.#connection = undefined;
    this.#closing.abort();
    await this.#running;
  }

  async #stayConnected(settings: MqttConfig): Promise<void> {
    const { logger, largestPacket = LARGEST_PACKET } = this.#options;
    const { signal } = this.#closing;
    const connect = () =>
      runConnection(settings, {
        logger,
        largestPacket,
        signal,
        onConnect: (connection) => this.#connected(connection),
        onMessage: (message) => this.#deliver(message),
      });
    const retries = { first: 250, longest: 4000, stableAfter: 10_000, signal };
    await keepRunning(retries, connect, (reason) => this.#disconnected(reason));
  }

  #connected(connection: Connection): void {
    this.#connection = connection;
    connection.subscribe([...this.#topics.keys(), ...this.#wildcards.keys()]);
    this.#options.logger.info(`Connected to ${this.#address}.`);
    this.#report({ state: 'up', detail: `connected to ${this.#address}` });
  }

  #disconnected(reason: string): void {
    this.#connection = undefined;
    for (const subscription of this.#topics.values()) {
      subscription.last = undefined;
      subscription.newcomers.clear();
    }
    const detail = `no connection to ${this.#address}: ${reason}`;
    if (detail === this.#health.detail) return;
    this.#options.logger.warn(`There is ${detail}. Trying again until there is one.`);
    this.#report({ state: 'down', detail });
  }

  #report(health: BrokerHealth): void {
    this.#health = health;
    this.#options.onHealth?.(health);
  }

  /** The last message may hold only a part of the state, so the retained one is fetched too. */
  #catchUp(topic: string, subscription: Subscription, listener: Listener): void {
    const { last, listeners, newcomers } = subscription;
    if (!last) return;
    if (!last.retained && newcomers.add(listener).size === 1) this.#connection?.subscribe([topic]);
    queueMicrotask(() => {
      if (last === subscription.last && listeners.has(listener))
        this.#tell(listener, { ...last, retained: true });
    });
  }

  #deliverExact(subscription: Subscription, message: Message): void {
    const { last, listeners, newcomers } = subscription;
    if (message.retained && last && newcomers.size > 0) {
      for (const listener of newcomers) {
        this.#tell(listener, message);
        this.#tell(listener, { ...last, retained: true });
      }
    } else {
      subscription.last = message;
      for (const listener of listeners) this.#tell(listener, message);
    }
    if (newcomers.size > 0) newcomers.clear();
  }

  #deliver(message: Message): void {
    const exact = this.#topics.get(message.topic);
    if (exact) this.#deliverExact(exact, message);
    for (const [filter, { listeners }] of this.#wildcards) {
      if (!matches(filter, message.topic)) continue;
      for (const listener of listeners) this.#tell(listener, message);
    }
  }

  #tell(listener: Listener, message: Message): void {
    try {
      listener(message);
    } catch (error) {
      this.#options.logger.error(`A message on ${message.topic} failed: ${messageOf(error)}`);
    }
  }
}

function matches(filter: string, topic: string): boolean {
  const levels = topic.split('/');
  const wanted = filter.split('/');
  const isOpen = wanted.at(-1) === '#';
  if (isOpen) wanted.pop();
  const fits = isOpen ? levels.length >= wanted.length : levels.length === wanted.length;
  return fits && wanted.every((level, at) => level === '+' || level === levels[at]);
}
