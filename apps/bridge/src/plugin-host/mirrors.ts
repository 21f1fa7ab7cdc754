import type { Logger, Requester } from '@hapstack/accessory-model';
import type { Publisher } from '../source.js';
import { Calls } from './calls.js';
import type { FromPlugin, Said } from './messages.js';
import { Mirror } from './mirror.js';
import { bridgeIdOf, MOST_ACCESSORIES, type ToPlugin } from './protocol.js';
import { rateCounter } from './throttle.js';

/** Each one is saved to disk, and has every controller fetch the bridge again. */
const MOST_PUBLICATIONS_A_MINUTE = 2 * MOST_ACCESSORIES;

export interface MirrorsOptions {
  /** The plugin's id. */
  readonly plugin: string;
  readonly publisher: Publisher;
  readonly logger: Logger;
  send(message: ToPlugin): boolean;
}

/** A plugin's accessories as the bridge serves them. It does no I/O. */
export class Mirrors {
  readonly #options: MirrorsOptions;
  readonly #calls: Calls;
  readonly #mirrors = new Map<string, Mirror>();
  readonly #countPublication = rateCounter(60_000);

  constructor(options: MirrorsOptions) {
    this.#options = options;
    this.#calls = new Calls(options.send);
  }

  /** Throws where the plugin has sent what cannot be served. */
  hear(message: FromPlugin): void {
    const mirror = 'id' in message ? this.#mirrors.get(message.id) : undefined;
    if (message.type === 'change') mirror?.change(message);
    else if (message.type === 'unknown') mirror?.setUnknown(message.key);
    else if (message.type === 'answer') this.#calls.answered(message);
    else if (message.type === 'availability') mirror?.setOutage(message.reason);
    else if (message.type === 'stored') mirror?.store(message.state);
    else if (message.type === 'accessory') this.#describe(message);
    else if (message.type === 'removed') this.#withdraw(message.id, 'the plugin has removed it');
    else if (message.type === 'ready') this.#withdrawAbsent();
  }

  requesterOf(connection: number): Requester | undefined {
    return this.#calls.requesterOf(connection);
  }

  /** The process has gone. */
  suspend(reason: string): void {
    for (const mirror of this.#mirrors.values()) {
      mirror.isPresent = false;
      mirror.setOutage(reason);
    }
    this.#calls.abandon();
  }

  #describe(message: Said<'accessory'>): void {
    const { id, standalone } = message;
    const mirror = this.#mirrors.get(id) ?? this.#admit(id);
    const accessory = mirror?.describe(message);
    if (!mirror || !accessory) return;
    this.#mirrors.set(id, mirror);
    if (this.#countPublication() > MOST_PUBLICATIONS_A_MINUTE) {
      this.#withdraw(id, 'the plugin changes it too often');
      throw new Error(`over ${MOST_PUBLICATIONS_A_MINUTE} changes of structure in a minute`);
    }
    this.#options.publisher.publish(accessory, { standalone });
  }

  /** Missing accessories count too, or a plugin that makes up ids would add them for ever. */
  #admit(id: string): Mirror | undefined {
    const { plugin, publisher, logger } = this.#options;
    const bridgeId = bridgeIdOf(plugin, id);
    const listed = publisher.ids();
    const isRoom = listed.length < MOST_ACCESSORIES || listed.includes(bridgeId);
    if (isRoom && this.#mirrors.size < MOST_ACCESSORIES)
      return new Mirror(bridgeId, { calls: this.#calls, id });
    logger.warn(`"${id}" is left out: a plugin has room for ${MOST_ACCESSORIES} accessories`);
    return undefined;
  }

  #withdraw(id: string, reason: string): void {
    const mirror = this.#mirrors.get(id);
    if (!mirror) return;
    this.#mirrors.delete(id);
    mirror.isPresent = false;
    mirror.setOutage(reason);
    this.#options.publisher.withdraw(mirror.bridgeId, reason);
  }

  #withdrawAbsent(): void {
    const { publisher } = this.#options;
    const reason = 'the plugin has not added it';
    const absent = new Set(publisher.ids());
    for (const [id, { isPresent, bridgeId }] of this.#mirrors) {
      absent.delete(bridgeId);
      if (!isPresent) this.#withdraw(id, reason);
    }
    for (const bridgeId of absent) publisher.withdraw(bridgeId, reason);
  }
}
