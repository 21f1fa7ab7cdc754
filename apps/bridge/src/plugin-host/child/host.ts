import { format } from 'node:util';
import { type Accessory, type Logger, ModelError } from '@hapstack/accessory-model';
import { labelOf } from '@hapstack/accessory-model/serving';
import type { Plugin, PluginBridge } from '../../plugin/index.js';
import type { FromPlugin } from '../messages.js';
import {
  type Call,
  HEARTBEAT,
  LONGEST_ID,
  LONGEST_LOG_LINE,
  MOST_ACCESSORIES,
  type ToPlugin,
} from '../protocol.js';
import { answer } from './answer.js';
import { Asker } from './asker.js';
import { Connections } from './connections.js';
import { HostedAccessory, type HostLink } from './hosted-accessory.js';

/** Runs a plugin, and speaks for it to the bridge. It does no I/O. */
export class Host {
  readonly #link: HostLink;
  readonly #asker: Asker;
  readonly #hosted = new Map<string, HostedAccessory>();
  readonly #unannounced = new Set<HostedAccessory>();
  readonly #stopping = new AbortController();

  #due: NodeJS.Timeout | undefined;

  constructor(send: (message: FromPlugin) => void) {
    this.#asker = new Asker(send);
    this.#link = { send, logger: loggerFor(send), connections: new Connections(this.#asker) };
  }

  get logger(): Logger {
    return this.#link.logger;
  }

  get signal(): AbortSignal {
    return this.#stopping.signal;
  }

  get stopping(): boolean {
    return this.#stopping.signal.aborted;
  }

  async run(plugin: Plugin, options: unknown, deadlines?: HostLink['deadlines']): Promise<void> {
    const { logger, send } = this.#link;
    const { signal } = this;
    this.#link.deadlines = deadlines;
    await plugin({ bridge: this.#bridge(), options, logger, mqtt: this.#asker.mqtt, signal });
    this.#announce();
    for (const { accessory } of this.#unannounced)
      logger.warn(`${labelOf(accessory)}: it is not served until it has a service`);
    send({ type: 'ready' });
  }

  hear(message: ToPlugin): void {
    if (message.type === 'closed') this.#link.connections.close(message.connection);
    else if (message.type === 'served' && !this.stopping)
      this.#hosted.get(message.id)?.served(message);
    else if (message.type === 'reply' || message.type === 'notice')
      this.#asker.hear(message).catch(this.#link.logger.error);
    else if ('call' in message) void this.#answer(message);
  }

  /** Adds an accessory, or puts it in the place of the one with its id, which stays available. */
  put(accessory: Accessory, standalone: boolean): void {
    const earlier = this.#hosted.get(accessory.id);
    earlier?.close();
    const isAnnounced = earlier && !this.#unannounced.delete(earlier);
    const hosted = new HostedAccessory(accessory, standalone, this.#link);
    this.#hosted.set(accessory.id, hosted);
    if (isAnnounced) return void hosted.announce();
    this.#unannounced.add(hosted);
    this.#announceIn(0);
  }

  /** Has `status` show the plugin as down, or with no reason as up again, while it goes on running. */
  setProblem(reason: string | undefined): void {
    this.#link.send({ type: 'problem', reason });
  }

  stop(): void {
    clearTimeout(this.#due);
    this.#stopping.abort();
    this.#link.connections.closeAll();
    for (const hosted of this.#hosted.values()) hosted.close();
  }

  async #answer(call: Call): Promise<void> {
    const { connections, send } = this.#link;
    const hosted = this.stopping ? undefined : this.#hosted.get(call.id);
    const requester = connections.requesterFrom(call.requester);
    const outcomes = hosted ? await answer(hosted, call, requester) : [];
    send({ type: 'answer', call: call.call, outcomes });
  }

  /**
   * An accessory is announced only once it has a service, and a moment after it was added. The
   * Home app would delete the services that a half-built one is listed without.
   */
  #announce(): void {
    for (const hosted of this.#unannounced) {
      if (hosted.accessory.services.length === 1) continue;
      this.#unannounced.delete(hosted);
      hosted.announce();
    }
    if (this.#unannounced.size > 0) this.#announceIn(HEARTBEAT);
  }

  #announceIn(delay: number): void {
    clearTimeout(this.#due);
    if (!this.stopping) this.#due = setTimeout(() => this.#announce(), delay);
  }

  #bridge(): PluginBridge {
    const hosted = this.#hosted;
    const bridge: PluginBridge = {
      get accessories() {
        return [...hosted.values()].map(({ accessory }) => accessory);
      },
      getAccessory: (id) => hosted.get(id)?.accessory,
      addAccessory: (accessory, options) => {
        this.#checkRoomFor(accessory);
        this.put(accessory, Boolean(options?.standalone));
        return accessory;
      },
      removeAccessory: (accessory) => {
        this.#remove(accessory);
        return bridge;
      },
    };
    return bridge;
  }

  #checkRoomFor(accessory: Accessory): void {
    if (!accessory?.information || 'accessories' in accessory)
      throw new ModelError('INVALID_ARGUMENT', 'addAccessory needs an Accessory, and no Bridge');
    const label = labelOf(accessory);
    if (accessory.id.length > LONGEST_ID)
      throw new ModelError(
        'INVALID_ARGUMENT',
        `${label}: an id has at most ${LONGEST_ID} characters`,
      );
    if (this.#hosted.has(accessory.id))
      throw new ModelError('DUPLICATE_ID', `${label}: this id is taken`);
    if (this.#hosted.size >= MOST_ACCESSORIES)
      throw new ModelError('LIMIT_EXCEEDED', `${label}: a plugin has room for ${MOST_ACCESSORIES}`);
  }

  #remove(accessory: Accessory): void {
    const hosted = this.#hosted.get(accessory?.id);
    if (!hosted || hosted.accessory !== accessory)
      throw new ModelError('UNKNOWN_PART', 'removeAccessory needs an accessory that was added');
    this.#hosted.delete(accessory.id);
    this.#unannounced.delete(hosted);
    hosted.close();
    this.#link.send({ type: 'removed', id: accessory.id });
  }
}

/** It takes what `console` takes, since a plugin need not be TypeScript. */
function loggerFor(send: (message: FromPlugin) => void): Logger {
  const at =
    (level: keyof Logger) =>
    (...parts: unknown[]) =>
      send({ type: 'log', level, text: format(...parts).slice(0, LONGEST_LOG_LINE + 1) });
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}
