// One connection to a broker. It is never reused, so nothing that it held can be sent later.

import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Socket } from 'node:net';
import type { Logger } from '@hapstack/accessory-model';
import { messageOf, quote } from '@hapstack/util';
import type { IClientOptions, MqttClient } from 'mqtt';
import type { Message, PublishOptions } from './broker.js';
import { loadClient } from './load-client.js';
import type { MqttConfig } from './schema.js';
import { limitPackets } from './size-limit.js';

const DEADLINE = 5000;
const GOODBYE_DEADLINE = 500;
const KEEPALIVE_SECONDS = 10;
const MOST_WARNINGS = 20;

interface ConnectionOptions {
  readonly logger: Logger;
  readonly signal: AbortSignal;
  largestPacket(): number;
  onConnect(connection: Connection): void;
  onMessage(message: Message): void;
}

async function clientOptions(settings: MqttConfig): Promise<IClientOptions> {
  const [ca, cert, key] = await Promise.all(
    [settings.ca, settings.cert, settings.key].map((file) => (file ? readFile(file) : undefined)),
  );
  return {
    // 23 letters and digits are what every broker must accept.
    clientId: settings.clientId ?? `hapbridge${randomBytes(7).toString('hex')}`,
    username: settings.username,
    password: settings.password,
    ...(ca && { ca }),
    ...(cert && { cert }),
    ...(key && { key }),
    rejectUnauthorized: settings.verify,
    protocolVersion: 4,
    keepalive: KEEPALIVE_SECONDS,
    connectTimeout: DEADLINE,
    reconnectPeriod: 0,
    resubscribe: false,
    queueQoSZero: false,
    // The cache is 65,536 buffers.
    writeCache: false,
    // With DEBUG set, its own would print the password.
    log() {},
  };
}

/** Connects, and resolves with the reason once the connection is over or has failed. */
export async function runConnection(
  settings: MqttConfig,
  options: ConnectionOptions,
): Promise<string> {
  try {
    const [mqtt, own] = await Promise.all([loadClient(), clientOptions(settings)]);
    options.signal.throwIfAborted();
    return await new Connection(mqtt.connect(settings.url, own), options).ended;
  } catch (error) {
    return messageOf(error);
  }
}

export class Connection {
  readonly ended: Promise<string>;
  readonly #client: MqttClient;
  readonly #logger: Logger;
  readonly #unconfirmed = new Set<(error: Error) => void>();
  readonly #wanted = new Set<string>();
  #reason: string | undefined;

  constructor(client: MqttClient, options: ConnectionOptions) {
    const { signal, logger } = options;
    this.#client = client;
    this.#logger = logger;
    this.#prepareStream(options);
    const leave = () => this.#leave();
    signal.addEventListener('abort', leave);
    client.on('connect', () => options.onConnect(this));
    client.on('message', (topic, payload, { retain }) =>
      options.onMessage({ topic, payload: payload.toString(), retained: retain }),
    );
    client.on('error', (error) => this.#drop(messageOf(error)));
    this.ended = new Promise((resolve) => {
      client.once('close', () => {
        const reason = this.#reason ?? 'the connection was closed';
        signal.removeEventListener('abort', leave);
        for (const fail of this.#unconfirmed) fail(new Error(reason));
        client.end(true);
        resolve(reason);
      });
    });
  }

  /** All who ask for a filter in one run of code share one request. */
  subscribe(filter: string): void {
    if (this.#wanted.size === 0) queueMicrotask(() => this.#subscribeWanted());
    this.#wanted.add(filter);
  }

  unsubscribe(filter: string): void {
    this.#client.unsubscribe(filter, () => {});
  }

  publish(
    topic: string,
    payload: string,
    { qos = 0, retain = false }: PublishOptions,
  ): Promise<void> {
    // The answer to a question must find its subscription in place.
    this.#subscribeWanted();
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => this.#drop('the broker did not take a message'), DEADLINE);
      const settle = (error?: Error | null) => {
        clearTimeout(timer);
        this.#unconfirmed.delete(settle);
        if (error) reject(error);
        else resolve();
      };
      this.#unconfirmed.add(settle);
      this.#client.publish(topic, payload, { qos: qos as 0 | 1 | 2, retain }, settle);
    });
  }

  /** At QoS 0: a session that ends with its connection gains nothing from more. */
  #subscribeWanted(): void {
    for (const filter of this.#wanted) {
      this.#client.subscribe([filter], (error) => {
        if (error && this.#client.connected && this.#reason === undefined)
          this.#logger.warn(`The broker refuses a subscription to ${filter}: ${error.message}`);
      });
    }
    this.#wanted.clear();
  }

  #prepareStream({ largestPacket }: ConnectionOptions): void {
    const stream = this.#client.stream as Socket;
    if (stream instanceof Socket) stream.setNoDelay(true);
    // The client keeps quiet about errors that have no code, such as a refused WebSocket upgrade.
    stream.on('error', (error) => this.#drop(messageOf(error)));
    const warned = new Set<string>();
    const limit = limitPackets(largestPacket, (size, topic) => {
      if (warned.has(topic) || warned.size >= MOST_WARNINGS) return;
      warned.add(topic);
      this.#logger.warn(
        `A message of ${size} bytes is ignored on ${quote(topic)}; the limit is ${largestPacket()}.`,
      );
    });
    // The client has no hook before its parser, so this uses that of Node's streams.
    const push = stream.push.bind(stream);
    stream.push = (chunk: Buffer | null) => push(chunk && limit(chunk));
  }

  #drop(reason: string): void {
    this.#reason ??= reason;
    const { stream, connected } = this.#client;
    // After a plain close the kernel would go on trying to deliver commands that it still holds.
    const isTcp = stream instanceof Socket && !('encrypted' in stream);
    if (connected && isTcp && stream.writable) stream.resetAndDestroy();
    else stream.destroy();
  }

  #leave(): void {
    this.#reason ??= 'the bridge has disconnected';
    this.#client.end(!this.#client.connected);
    const timer = setTimeout(() => this.#client.stream.destroy(), GOODBYE_DEADLINE);
    void this.ended.then(() => clearTimeout(timer));
  }
}
