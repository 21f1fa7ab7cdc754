import type { Logger } from '@hapstack/accessory-model/link';
import { loadCrypto } from '@hapstack/crypto';
import type { Store } from '@hapstack/storage';
import { asError } from '@hapstack/util';
import { cacheOf, Peer } from '../connection/peer.js';
import { Session } from '../connection/session.js';
import type { Timing, Transport } from '../connection/transport.js';
import type { KeyRing } from '../store/key-ring.js';
import { keyOf, type PairingRecord } from '../store/pairing-record.js';
import type { Transports } from '../transports/transports.js';
import { Device, shutDown } from './device.js';

export interface OpenDevicesOptions extends Partial<Timing> {
  readonly store: Store;
  readonly keyRing: KeyRing;
  readonly transports: Transports;
  readonly logger?: Logger | undefined;
}

interface Entry {
  readonly device: Device;
  readonly peer: Peer;
}

/** The one `Device` of each pairing that is in use. */
export class OpenDevices {
  readonly #options: OpenDevicesOptions;
  readonly #entries = new Map<string, Promise<Entry>>();

  constructor(options: OpenDevicesOptions) {
    this.#options = options;
  }

  /** The transport's timing, except where the controller was given its own. */
  timingOf({ timing }: Transport): Timing {
    const {
      timeout = timing.timeout,
      requestTimeout = timing.requestTimeout,
      pollInterval = timing.pollInterval,
    } = this.#options;
    return { timeout, requestTimeout, pollInterval };
  }

  async get(record: PairingRecord): Promise<Device> {
    const entry =
      this.#entries.get(keyOf(record)) ?? this.#create(record, () => this.forget(record));
    this.#entries.set(keyOf(record), entry);
    await this.renamed(record);
    return (await entry).device;
  }

  async renamed(record: PairingRecord): Promise<void> {
    const peer = await this.#peerOf(record);
    if (peer) peer.record = { ...peer.record, alias: record.alias };
  }

  async moved(record: PairingRecord): Promise<void> {
    await (await this.#peerOf(record))?.reloadRoutes();
  }

  async forget(record: PairingRecord): Promise<void> {
    const { keyRing, store, logger } = this.#options;
    await keyRing.remove(record);
    await this.#release(keyOf(record), 'This device is no longer paired');
    try {
      const cache = cacheOf(store, record);
      for (const name of await cache.list()) await cache.remove(name);
    } catch (error) {
      logger?.warn(`Could not erase a forgotten device's cache: ${asError(error).message}`);
    }
  }

  /** Unpairs with keys that are in no store. */
  async withdraw(record: PairingRecord): Promise<void> {
    const { device } = await this.#create(record, async () => {});
    await device.unpair().finally(() => device[shutDown]('This device is no longer paired'));
  }

  async close(reason: string): Promise<void> {
    await Promise.all([...this.#entries.keys()].map((key) => this.#release(key, reason)));
  }

  async #peerOf(record: PairingRecord): Promise<Peer | undefined> {
    return (await this.#entries.get(keyOf(record))?.catch(() => undefined))?.peer;
  }

  async #create(record: PairingRecord, forget: () => Promise<void>): Promise<Entry> {
    const { transports, keyRing, store, logger } = this.#options;
    const peer = new Peer(record, { crypto: await loadCrypto(), keyRing, store, logger });
    const connector = await transports.connectorFor(peer);
    const session = new Session(peer, connector, (transport) => this.timingOf(transport), logger);
    return { peer, device: new Device(session, logger, forget) };
  }

  async #release(key: string, reason: string): Promise<void> {
    const entry = this.#entries.get(key);
    this.#entries.delete(key);
    await (await entry?.catch(() => undefined))?.device[shutDown](reason);
  }
}
