// The running part of a finder whose devices announce themselves on the broker.
import { setMaxListeners } from 'node:events';
import type { DocumentFormat } from '@hapstack/storage';
import { count, messageOf, pause, printable } from '@hapstack/util';
import type { Broker, Message } from '../broker/broker.js';
import type { Finder, FoundReport, Source, SourceContext, SourceHealth } from '../source.js';
import {
  type AnnouncementFormat,
  Announcements,
  type StoredAnnouncement,
} from './announcements.js';
import { type FinderContext, FoundDevices } from './found-devices.js';
import type { FinderConfig } from './schema.js';

/** Changes are gathered until there has been none for this long, so that a burst is one change. */
const QUIET = 250;
const LONGEST_GATHERING = 2500;
/** Four full bridges. Between so many, the broker and the controllers get their answers. */
const DEVICES_AT_ONCE = 596;
/** By then the broker has sent what it retains, and the states of those devices are listened to. */
const GREETING_DELAY = 1000;
/** How long devices get to answer the greeting, before the config's names are held against them. */
const PATIENCE = 30_000;
/** Mosquitto drops what does not fit into a socket and a queue of this many messages. */
const BROKER_QUEUE = 1000;
/** A share of the retained announcements has all come when there has been none for this long. */
const END_OF_SHARE = 60;
const MOST_SKIPPED = 200;
const OVERFLOW =
  'The broker retains more announcements than it sends at once, so devices may be missing. In Mosquitto, raise max_queued_messages.';
const GONE = 'it is no longer announced';

export const announcementsFormat: DocumentFormat<readonly StoredAnnouncement[]> = {
  name: 'hap-bridge announcements',
  version: 1,
  parse(data) {
    const isRow = (row: unknown) =>
      Array.isArray(row) && row.length === 3 && row.every((cell) => typeof cell === 'string');
    if (Array.isArray(data) && data.every(isRow)) return data;
    throw new Error('the announcements are not a list of topics, payloads and devices');
  },
};

export interface AnnouncedOptions<Part> {
  /** The source's name, under which the announcements are stored. */
  readonly name: string;
  readonly config: FinderConfig & { readonly maxDevices: number };
  readonly format: AnnouncementFormat<Part>;
}

export async function openAnnounced<Part>(
  context: SourceContext,
  options: AnnouncedOptions<Part>,
): Promise<Source> {
  const [broker, describe] = [await context.broker(), await context.describer()];
  const stored = await context.store.read(documentOf(options.name), announcementsFormat);
  const source = new AnnouncedSource({ ...context, broker, describe }, options);
  await source.start(stored ?? []);
  return source;
}

function documentOf(name: string): string {
  return `announcements-${name.toLowerCase()}`;
}

type Context = FinderContext & Pick<SourceContext, 'store'> & { readonly broker: Broker };

class AnnouncedSource<Part> implements Source, Finder {
  readonly finder: Finder = this;
  readonly #context: Context;
  readonly #options: AnnouncedOptions<Part>;
  readonly #devices: FoundDevices;
  readonly #announcements: Announcements<Part>;
  /** The causes, by topic. */
  readonly #skipped = new Map<string, string>();
  /** The topics on which the broker retains an announcement. */
  readonly #retained = new Set<string>();
  readonly #closing = new AbortController();
  /** Ends the subscriptions that are made ahead of a batch. */
  #early = new AbortController();
  #batch: { readonly since: number; readonly timer: NodeJS.Timeout } | undefined;
  #afterConnecting: NodeJS.Timeout[] = [];
  #hasSwept = false;
  #saving: Promise<void> = Promise.resolve();

  constructor(context: Context, options: AnnouncedOptions<Part>) {
    const { publisher } = context;
    const { config, format } = options;
    this.#context = context;
    this.#options = options;
    this.#devices = new FoundDevices(config, context);
    this.#announcements = new Announcements(format, {
      maxDevices: config.maxDevices,
      isListed: (id) => publisher.listingOf(id) === 'listed',
      isAskedFor: (device) => this.#devices.selection.asksFor(device),
    });
  }

  async start(stored: readonly StoredAnnouncement[]): Promise<void> {
    const { broker, publisher } = this.#context;
    const { signal } = this.#closing;
    // Many devices do not retain their announcements, and silence is no removal.
    for (const [topic, payload, device] of stored)
      if (publisher.listingOf(device) !== 'forgotten') this.#take(topic, payload, device);
    await this.#serveChanges();
    for (const filter of this.#options.format.filters)
      broker.subscribe(filter, (message) => this.#hear(message), signal);
    broker.onHealth(() => this.#followBroker(), signal);
    this.#followBroker();
  }

  health(): SourceHealth {
    const { health } = this.#context.broker;
    const detail = `${health.detail}; ${count(this.#devices.servedCount, 'device')}`;
    return health.state === 'up' ? { ...health, detail } : health;
  }

  report(): FoundReport[] {
    const skipped = [...this.#skipped].map(
      ([topic, reason]): FoundReport => ({ key: topic, name: topic, state: 'refused', reason }),
    );
    return [...this.#devices.report(), ...skipped];
  }

  entryOf(key: string): object | undefined {
    return this.#devices.entryOf(key);
  }

  /** Only a retained announcement shows that a device is still there, and would bring it back. */
  release(accessoryId: string): void {
    const id = this.#devices.deviceOf(accessoryId);
    if (id === undefined) return;
    if (this.#announcements.topicsOf(id).some((topic) => this.#retained.has(topic))) return;
    this.#announcements.dropDevice(id);
    this.#devices.remove(id, GONE);
    this.#save();
  }

  async close(): Promise<void> {
    for (const timer of [this.#batch?.timer, ...this.#afterConnecting]) clearTimeout(timer);
    if (this.#batch) this.#save();
    this.#closing.abort();
    this.#early.abort();
    this.#devices.close();
    await this.#saving;
  }

  #followBroker(): void {
    const { broker } = this.#context;
    const { greeting } = this.#options.format;
    for (const timer of this.#afterConnecting) clearTimeout(timer);
    this.#retained.clear();
    this.#hasSwept = false;
    if (broker.health.state !== 'up') return;
    // The outage that makes this fail ends with another greeting.
    const greet = () =>
      greeting && broker.publish(greeting.topic, greeting.payload).catch(() => {});
    const takeStock = () => {
      this.#devices.withdrawOthers(GONE);
      this.#devices.warnOfUnmatched();
    };
    this.#afterConnecting = [setTimeout(greet, GREETING_DELAY), setTimeout(takeStock, PATIENCE)];
  }

  #hear({ topic, payload, retained }: Message): void {
    const stateTopics = this.#take(topic, payload);
    if (!stateTopics) this.#retained.delete(topic);
    else if (retained) this.#retained.add(topic);
    const mayLackSome = this.#retained.size >= BROKER_QUEUE && !this.#hasSwept;
    if (!this.#announcements.hasChanges && !mayLackSome) return;
    setMaxListeners(0, this.#early.signal);
    // The broker hands the last message of a topic to those who subscribe after it.
    for (const stateTopic of retained ? [] : (stateTopics ?? []))
      this.#context.broker.subscribe(stateTopic, () => {}, this.#early.signal);
    this.#batch ??= {
      since: performance.now(),
      timer: setTimeout(() => this.#finishBatch().catch((error) => this.#fail(error)), QUIET),
    };
    if (performance.now() - this.#batch.since < LONGEST_GATHERING) this.#batch.timer.refresh();
  }

  /** Gives the state topics of the announcement, if one is in force. */
  #take(topic: string, payload: string, device?: string): readonly string[] | undefined {
    try {
      const announcement = this.#announcements.hear(topic, payload, device);
      this.#noteSkipped(topic, announcement?.problems?.join('; '));
      return announcement && (announcement.stateTopics ?? []);
    } catch (error) {
      this.#noteSkipped(topic, messageOf(error));
      return undefined;
    }
  }

  #noteSkipped(topic: string, cause: string | undefined): void {
    const { logger } = this.#context;
    if (!cause) return void this.#skipped.delete(topic);
    const line = printable(cause.replace(/\.$/, '').slice(0, 500));
    if (line === this.#skipped.get(topic)) return;
    if (this.#skipped.size >= MOST_SKIPPED && !this.#skipped.has(topic)) return;
    this.#skipped.set(topic, line);
    logger.warn(`Skipping ${printable(topic)}: ${line}.`);
    if (this.#skipped.size === MOST_SKIPPED)
      logger.warn(`${MOST_SKIPPED} announcements are skipped. Further ones are not named.`);
  }

  async #finishBatch(): Promise<void> {
    const early = this.#early;
    this.#early = new AbortController();
    this.#batch = undefined;
    if (this.#announcements.hasChanges) this.#save();
    await this.#serveChanges().finally(() => early.abort());
    if (this.#retained.size >= BROKER_QUEUE && !this.#hasSwept) await this.#sweep();
  }

  #fail(error: unknown): void {
    if (!this.#closing.signal.aborted) this.#context.logger.error(messageOf(error));
  }

  /** Has the broker send what it retains again, a share at a time. `#hear` gets those messages too. */
  async #sweep(): Promise<void> {
    const { signal } = this.#closing;
    const before = this.#retained.size;
    this.#hasSwept = true;
    for (const filter of this.#options.format.narrowFilters ?? []) {
      const share = new AbortController();
      let isComing = true;
      const note = ({ retained }: Message) => {
        isComing ||= retained;
      };
      this.#context.broker.subscribe(filter, note, share.signal);
      try {
        while (isComing) {
          isComing = false;
          await pause(END_OF_SHARE, signal);
          // After a busy spell, timers run before the socket is read.
          await new Promise(setImmediate);
        }
      } finally {
        share.abort();
      }
    }
    if (this.#retained.size > before) this.#context.logger.warn(OVERFLOW);
  }

  async #serveChanges(): Promise<void> {
    while (!this.#closing.signal.aborted) {
      for (const [id, device] of this.#announcements.takeChanges(DEVICES_AT_ONCE)) {
        if (device) this.#devices.put(device);
        else this.#devices.remove(id, GONE);
      }
      if (!this.#announcements.hasChanges) return;
      await new Promise(setImmediate);
    }
  }

  #save(): void {
    const { store, logger } = this.#context;
    this.#saving = store
      .write(documentOf(this.#options.name), announcementsFormat, this.#announcements.toStored())
      .catch((error) => logger.warn(`The announcements could not be saved. ${messageOf(error)}`));
  }
}
