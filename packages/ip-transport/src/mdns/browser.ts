import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Logger } from '@hapstack/accessory-model/link';
import { messageOf } from '@hapstack/util';
import { hapService, INTERFACE_POLL_TIME, mdnsIsOff, type ServiceProtocol } from './multicast.js';
import { browsableLinks, openQuerySocket, type QuerySocket } from './query-socket.js';
import { type DnsRecord, type Origin, type Question, RecordCache } from './record-cache.js';
import type { IpSighting } from './sighting.js';

export interface BrowseOptions {
  /** Names of interfaces. By default all but tunnels. */
  readonly interfaces?: readonly string[] | undefined;
  /** `udp` finds the devices on Thread instead. */
  readonly protocol?: ServiceProtocol | undefined;
  readonly logger?: Logger | undefined;
}

export interface BrowseListener {
  /** A device sent its records. They may be unchanged, as after a restart. */
  seen?(sighting: IpSighting, changed: boolean): void;
  /** It said goodbye, or its records ran out. */
  lost?(sighting: IpSighting): void;
}

export interface IpBrowser {
  sightings(): IpSighting[];
  /** Asks now, and often again for a while, as at the start. */
  query(): void;
  close(): Promise<void>;
}

const TICK = 500;
/** How long a responder gets to send the rest of its records unasked. */
const FOLLOW_UP_DELAY = 30;
const FIRST_BROWSE_DELAY = 1_000;
const MAX_BROWSE_DELAY = 15 * 60_000;
const DEFAULT_DISCOVERY_TIME = 3_000;

/** Follows the devices on the network until it is closed. */
export function browseIp(listener: BrowseListener = {}, options: BrowseOptions = {}): IpBrowser {
  if (!mdnsIsOff()) return new Browser(listener, options);
  return { sightings: () => [], query: () => {}, close: async () => {} };
}

/** The devices that answer within `timeout` milliseconds. */
export async function discoverIp(
  options: BrowseOptions & { readonly timeout?: number; readonly signal?: AbortSignal } = {},
): Promise<IpSighting[]> {
  const { timeout = DEFAULT_DISCOVERY_TIME, signal } = options;
  signal?.throwIfAborted();
  if (mdnsIsOff()) return [];
  const browser = browseIp({}, options);
  try {
    await sleep(timeout, undefined, { signal }).catch(() => signal?.throwIfAborted());
    return browser.sightings();
  } finally {
    await browser.close();
  }
}

class Browser implements IpBrowser {
  readonly #listener: BrowseListener;
  readonly #options: BrowseOptions;
  readonly #cache: RecordCache;
  readonly #known = new Map<string, IpSighting>();
  /** The instances that have sent records since the listener was last called. */
  readonly #heard = new Set<string>();
  readonly #timers: NodeJS.Timeout[];
  #followUp: NodeJS.Timeout | undefined;
  #sockets: QuerySocket[] = [];
  #links = '';
  #binding = Promise.resolve();
  #browsedAt = Number.NEGATIVE_INFINITY;
  #browseDelay = 0;
  #closed = false;

  constructor(listener: BrowseListener, options: BrowseOptions) {
    this.#listener = listener;
    this.#options = options;
    this.#cache = new RecordCache(options.protocol);
    this.#timers = [
      setInterval(() => this.#tick(), TICK),
      setInterval(() => this.#followLinks(), INTERFACE_POLL_TIME),
    ];
    this.#followLinks();
  }

  sightings(): IpSighting[] {
    return [...this.#known.values()];
  }

  query(): void {
    // However many callers want it, the network is asked at most once a second.
    this.#browseDelay = Math.min(this.#browseDelay, FIRST_BROWSE_DELAY);
    this.#ask();
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const timer of [...this.#timers, this.#followUp]) clearTimeout(timer);
    await this.#binding;
    await this.#closeSockets();
  }

  #followLinks(): void {
    this.#binding = this.#binding.then(() => this.#bind());
  }

  async #bind(): Promise<void> {
    const { interfaces, logger } = this.#options;
    const links = browsableLinks(interfaces);
    if (this.#closed || JSON.stringify(links) === this.#links) return;
    this.#links = JSON.stringify(links);
    await this.#closeSockets();
    const receive = (records: DnsRecord[], origin: Origin): void => this.#receive(records, origin);
    for (const type of new Set(links.map((link) => link.type))) {
      const ofType = links.filter((link) => link.type === type);
      try {
        this.#sockets.push(await openQuerySocket(type, ofType, receive, logger));
      } catch (error) {
        logger?.warn(`Cannot look for devices over ${type}: ${messageOf(error)}`);
      }
    }
    this.#browseDelay = 0;
    this.#ask();
  }

  async #closeSockets(): Promise<void> {
    await Promise.all(this.#sockets.splice(0).map((socket) => socket.close()));
  }

  #receive(records: DnsRecord[], origin: Origin): void {
    if (this.#closed) return;
    for (const name of this.#cache.add(records, origin, performance.now())) this.#heard.add(name);
    // An answer comes once for each link and family; the listener hears of them together.
    if (this.#heard.size > 0) this.#followUp ??= setTimeout(() => this.#tick(), FOLLOW_UP_DELAY);
  }

  #tick(): void {
    clearTimeout(this.#followUp);
    this.#followUp = undefined;
    const expired = this.#cache.expire(performance.now());
    this.#ask();
    if (expired || this.#heard.size > 0) this.#report();
  }

  #ask(): void {
    if (this.#closed || this.#sockets.length === 0) return;
    const now = performance.now();
    const questions: Question[] = this.#cache.questions(now);
    if (now >= this.#browsedAt + this.#browseDelay) {
      questions.push({ name: hapService(this.#options.protocol), type: 'PTR' });
      this.#browsedAt = now;
      this.#browseDelay = Math.min(2 * this.#browseDelay || FIRST_BROWSE_DELAY, MAX_BROWSE_DELAY);
    }
    for (const socket of this.#sockets) void socket.ask(questions);
  }

  #report(): void {
    const current = this.#cache.sightings();
    for (const [id, sighting] of this.#known) {
      if (current.has(id)) continue;
      this.#known.delete(id);
      if (!this.#closed) this.#listener.lost?.(sighting);
    }
    for (const [id, { instance, sighting }] of current) {
      const changed = !isDeepStrictEqual(sighting, this.#known.get(id));
      if (changed) this.#known.set(id, sighting);
      if (this.#closed) return;
      if (changed || this.#heard.has(instance)) this.#listener.seen?.(sighting, changed);
    }
    this.#heard.clear();
  }
}
