// A connection to a device that outlives its links: they come and go beneath it.
import {
  type CharacteristicId,
  type DeviceConnection,
  type DeviceListener,
  type PairingEndpoint,
  type ReadResult,
  type SessionKeys,
  Status,
  StatusError,
  type WriteItem,
  type WriteResult,
} from '@hapstack/accessory-model/link';
import type { CryptoProvider } from '@hapstack/crypto';
import {
  CharacteristicType,
  type Database,
  decodeValue,
  type Entry,
  encodeValue,
  isButton,
  type Outcome,
  ServiceType,
  type SignatureStore,
} from '@hapstack/pdu';
import { BleError } from '../error.js';
import type { Adapter, Beacon } from './adapter.js';
import { DatabaseCache } from './database-cache.js';
import type { DeviceLink } from './link.js';
import { LinkKeeper } from './link-keeper.js';
import { continuesExchange, exchangePairing, readFeatureFlags } from './pairing-procedures.js';
import { identify, readValue, writeValue } from './value-procedures.js';
import { Watch } from './watch.js';

/** All that pair-verify needs of a link. */
export type Handshake = Pick<DeviceConnection, 'pairing' | 'encrypt'>;

export interface BleConnectionOptions {
  /** The device id, in upper case. */
  readonly id: string;
  readonly crypto: CryptoProvider;
  /** How long a link is kept after the last call, in milliseconds. */
  readonly idleTimeout: number;
  /** How often what cannot be heard without a link is read, in milliseconds. */
  readonly pollInterval: number;
  /** Runs pair-verify or pair-resume on each new link. Without it, links stay in plaintext. */
  verify?(link: Handshake, signal: AbortSignal): Promise<{ broadcastKey(): Uint8Array }>;
  readonly signatures?: SignatureStore;
  readonly listener?: DeviceListener;
  /** Called when there is no link, no call and no subscription. */
  readonly onRest?: () => void;
  /** Hears of each link and each PDU, and how each event came. */
  readonly trace?: (line: string) => void;
}

export class BleConnection implements DeviceConnection {
  readonly transport: 'ble' = 'ble';
  /** Where the device was last heard. */
  address: string | undefined;

  readonly #options: BleConnectionOptions;
  readonly #keeper: LinkKeeper;
  readonly #cache: DatabaseCache;
  readonly #watch: Watch;
  #session: { broadcastKey(): Uint8Array } | undefined;
  #closed = false;

  /** @internal */
  constructor(adapter: Adapter, options: BleConnectionOptions) {
    this.#options = options;
    this.#keeper = new LinkKeeper(adapter, {
      ...options,
      prepare: (link, found, signal) => this.#prepare(link, found, signal),
      rest: () => this.#watch.active || options.onRest?.(),
      keepAlive: async (link) => {
        const place = { serviceType: ServiceType.Information, type: CharacteristicType.Identify };
        const target = await link.directory.find(place);
        if (target) await link.probe(target);
      },
    });
    this.#cache = new DatabaseCache(this.#keeper, options.signatures);
    this.#watch = new Watch(adapter, this.#keeper, this.#cache, {
      ...options,
      deriveKey: () => this.#session?.broadcastKey(),
      end: (cause) => this.#end(cause),
    });
  }

  /** As last advertised, from 1 to 255. */
  get configNumber(): number | undefined {
    return this.#cache.advertised;
  }

  /** Makes a link now. Any other call does so when it has to. */
  connect(signal: AbortSignal): Promise<void> {
    return this.#keeper.use(signal, async () => {});
  }

  featureFlags(signal: AbortSignal): Promise<number> {
    return this.#keeper.use(signal, readFeatureFlags);
  }

  async pairing(endpoint: PairingEndpoint, request: Uint8Array, signal: AbortSignal) {
    return this.#keeper.use(signal, (link) => exchangePairing(link, endpoint, request), {
      sameLink: continuesExchange(request),
    });
  }

  /** For the link that is open. Give the option `verify` to have every link encrypted. */
  encrypt(keys: SessionKeys): void {
    this.#keeper.link?.encrypt(keys);
  }

  async identify(signal: AbortSignal): Promise<void> {
    const status = await this.#keeper.use(signal, identify);
    if (status !== Status.Success) throw new StatusError(status);
  }

  async readDatabase(signal: AbortSignal): Promise<unknown> {
    await this.connect(signal);
    const database = await this.#cache.load(signal);
    const values = new Map<unknown, Outcome['value']>();
    for (const entry of database.entries) {
      if (entry.pollable) values.set(entry.iid, (await this.#read(entry, signal)).value);
    }
    return database.describe((iid) => values.get(iid));
  }

  async read(ids: readonly CharacteristicId[], signal: AbortSignal): Promise<ReadResult[]> {
    const results: ReadResult[] = [];
    for (const { aid, iid } of ids) {
      const entry = (await this.#database(signal)).entry({ aid, iid });
      if (!entry) results.push({ aid, iid, status: Status.NotFound });
      // Read unasked, a button gives a press that nobody has just made.
      else if (isButton(entry.type))
        results.push({ aid, iid, status: Status.Success, value: null });
      else results.push({ aid, iid, ...(await this.#read(entry, signal)) });
    }
    return results;
  }

  async write(items: readonly WriteItem[], signal: AbortSignal, ttl?: number) {
    const results: WriteResult[] = [];
    for (const item of items) {
      const database = await this.#database(signal);
      const entry = database.entry(item);
      let outcome: Outcome = { status: entry ? Status.InvalidValue : Status.NotFound };
      if (entry && item.ev !== undefined) {
        outcome = { status: await this.#watch.subscribe(database, entry, item.ev, signal) };
      }
      if (entry && item.value !== undefined) outcome = await this.#write(entry, item, signal, ttl);
      results.push({ aid: item.aid, iid: item.iid, ...outcome });
    }
    return results;
  }

  async snapshot(): Promise<Uint8Array> {
    throw new BleError('BLE_UNSUPPORTED', 'A Bluetooth device has no camera to take a snapshot');
  }

  close(): void {
    this.#end();
  }

  /** Only a link shows the configuration number as it is now. */
  async #database(signal: AbortSignal): Promise<Database> {
    if (!this.#keeper.link && !this.#watch.active) await this.connect(signal);
    return this.#cache.load(signal);
  }

  #read(entry: Entry, signal: AbortSignal): Promise<Outcome> {
    return this.#keeper.use(signal, (link) => readValue(link, entry));
  }

  async #write(entry: Entry, item: WriteItem, signal: AbortSignal, ttl?: number) {
    let bytes: Uint8Array;
    try {
      bytes = encodeValue(entry.format, item.value ?? '');
    } catch {
      return { status: Status.InvalidValue };
    }
    return this.#keeper.use(signal, async (link) => {
      const outcome = await writeValue(link, entry, bytes, item, ttl);
      if (outcome.status === Status.Success) {
        this.#watch.subscriptions.wrote(entry.iid, decodeValue(entry.format, bytes));
      }
      return outcome;
    });
  }

  async #prepare(link: DeviceLink, found: Beacon, signal: AbortSignal): Promise<void> {
    this.address = found.address;
    this.#options.trace?.(`linked to ${found.address}`);
    this.#watch.hear(found);
    const handshake: Handshake = {
      pairing: (endpoint, request) => exchangePairing(link, endpoint, request),
      encrypt: (keys) => link.encrypt(keys),
    };
    this.#session = await this.#options.verify?.(handshake, signal);
    await this.#watch.subscriptions.restore(link);
  }

  #end(cause?: Error): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#watch.stop();
    this.#keeper.close();
    this.#options.listener?.closed(cause);
  }
}
