import type { Logger } from '@hapstack/accessory-model/link';
import { messageOf } from '@hapstack/util';
import { connect, type MqttClient } from 'mqtt';
import { CommandError } from '../failure.js';
import type { BrokerAddress } from './broker-address.js';

export interface BrokerOptions {
  readonly address: BrokerAddress;
  /** Retained: `online` while we are connected, else `offline`. */
  readonly statusTopic: string;
  readonly logger: Pick<Logger, 'info' | 'warn'>;
}

interface Subscription {
  readonly filter: string;
  readonly onMessage: (topic: string, payload: string) => void;
}

const goodbyeTime = 2000;
/** In bytes. Beyond it, what is not retained is dropped until the broker has caught up. */
const mostUnsent = 1 << 20;

/**
 * A connection that keeps the broker's retained topics current. Nothing is queued in either
 * direction while it is down: a late button press or a late command is worse than none.
 */
export class Broker {
  readonly #options: BrokerOptions;
  readonly #client: MqttClient;
  readonly #retained = new Map<string, string>();
  readonly #subscriptions = new Map<string, Subscription>();
  #closing = false;

  constructor(options: BrokerOptions) {
    const { address, statusTopic, logger } = options;
    this.#options = options;
    this.#client = connect(address.url, {
      username: address.username,
      password: address.password,
      clean: true,
      resubscribe: false,
      queueQoSZero: false,
      reconnectOnConnackError: true,
      connectTimeout: 10_000,
      keepalive: 30,
      will: { topic: statusTopic, payload: 'offline', retain: true, qos: 1 },
    });
    this.#client.on('connect', () => this.#resume());
    this.#client.on('message', (topic, payload, { retain }) => {
      // An empty message is someone clearing a retained command.
      if (retain) logger.warn(`ignored the retained message on ${topic}`);
      else if (payload.length > 0) this.#deliver(topic, payload.toString());
    });
  }

  /** The first connection has to succeed, so that a wrong address or login is noticed. */
  async connected(signal: AbortSignal): Promise<void> {
    const { address, logger } = this.#options;
    await new Promise<void>((resolve, reject) => {
      const fail = (error: unknown) => {
        const message = `cannot connect to ${address.url}: ${messageOf(error)}`;
        const hint = 'Check the URL, HAPCTL_MQTT_USERNAME and HAPCTL_MQTT_PASSWORD.';
        reject(new CommandError('BROKER', message, [hint]));
      };
      this.#client.once('connect', () => resolve());
      this.#client.on('error', fail);
      this.#client.once('close', () => fail('it closed the connection'));
      signal.addEventListener('abort', () => reject(signal.reason));
      signal.throwIfAborted();
    });
    this.#client.on('offline', () => logger.warn(`lost ${address.url} (still trying)`));
  }

  /** `filter` lies under `root`. */
  subscribe(root: string, filter: string, onMessage: Subscription['onMessage']): void {
    this.#subscriptions.set(root, { filter, onMessage });
    if (this.#client.connected) this.#subscribe(filter);
  }

  /** Ends the subscription under `root`, and removes what is retained there. */
  clear(root: string): void {
    const filter = this.#subscriptions.get(root)?.filter;
    if (filter && this.#client.connected) this.#client.unsubscribe(filter);
    this.#subscriptions.delete(root);
    for (const topic of this.#retained.keys())
      if (topic.startsWith(`${root}/`)) this.retain(topic, '');
  }

  /** An empty payload removes the topic. */
  retain(topic: string, payload: string): void {
    if (this.#retained.get(topic) === payload) return;
    this.#retained.set(topic, payload);
    this.#send(topic, payload, true);
  }

  announce(topic: string, payload: string): void {
    if (this.#client.stream.writableLength < mostUnsent) this.#send(topic, payload, false);
  }

  async close(): Promise<void> {
    this.#send(this.#options.statusTopic, 'offline', true);
    this.#closing = true;
    const timer = setTimeout(() => this.#client.stream.destroy(), goodbyeTime);
    await this.#client.endAsync(!this.#client.connected).finally(() => clearTimeout(timer));
  }

  /** A broker that restarted may have lost everything. */
  #resume(): void {
    const { address, statusTopic, logger } = this.#options;
    for (const { filter } of this.#subscriptions.values()) this.#subscribe(filter);
    for (const [topic, payload] of this.#retained) this.#send(topic, payload, true);
    this.#send(statusTopic, 'online', true);
    logger.info(`Connected to ${address.url}.`);
  }

  #subscribe(filter: string): void {
    this.#client.subscribe(filter, { qos: 1 }, (error) => {
      if (error && !this.#closing)
        this.#options.logger.warn(`no writes from ${filter}: ${error.message}`);
    });
  }

  #deliver(topic: string, payload: string): void {
    for (const [root, { onMessage }] of this.#subscriptions) {
      if (topic.startsWith(`${root}/`)) onMessage(topic, payload);
    }
  }

  #send(topic: string, payload: string, retain: boolean): void {
    if (this.#client.connected && !this.#closing) this.#client.publish(topic, payload, { retain });
  }
}
