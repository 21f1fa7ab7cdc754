// The host's adapter, open only while something needs it, and the HomeKit devices that it hears.
import type { Sighting } from '@hapstack/accessory-model/link';
import { decodeBroadcast, type SealedBroadcast } from '../advertisement/broadcast.js';
import { decodeAdvertisement, deviceIdText } from '../advertisement/regular.js';
import { BleError } from '../error.js';
import type { Advertisement, CentralRadio, GattClient } from '../radio/central.js';
import { openNoble } from '../radio/noble.js';

export interface BleSighting extends Sighting {
  readonly transport: 'ble';
  /** From 1 to 255. */
  readonly configNumber: number;
  readonly stateNumber: number;
  /** A Bluetooth address, or a UUID on hosts that hide it. It can change: go by `id`. */
  readonly address: string;
  readonly rssi: number;
}

/** One advertisement of a device, in either form. */
export interface Beacon {
  readonly id: string;
  readonly address: string;
  readonly sighting?: BleSighting;
  readonly broadcast?: SealedBroadcast;
  /** The adapter stays open until the link has ended. */
  connect(): Promise<GattClient>;
}

interface Opening {
  readonly radio: Promise<CentralRadio>;
  readonly abort: AbortController;
}

/** Finding, pairing and verifying follow each other, and need not each open the adapter. */
const LINGER_MS = 500;
const MAX_KNOWN_ADDRESSES = 1024;

export class Adapter {
  /** A broadcast may carry another id than its device's, and is then known by its address. */
  readonly #idsByAddress = new Map<string, string>();
  #opening: Opening | undefined;
  #shut: Promise<void> = Promise.resolve();
  #linger: NodeJS.Timeout | undefined;
  #users = 0;
  #closed = false;

  /** Resolves once it is listening, with the function that stops it. */
  async listen(listener: (beacon: Beacon) => void): Promise<() => void> {
    if (this.#closed) throw new BleError('BLE_NO_ADAPTER', 'The Bluetooth adapter was closed');
    const release = this.#hold();
    const opening = this.#opening ?? this.#open();
    try {
      const stop = (await opening.radio).scan((advertisement) => {
        const beacon = this.#understand(advertisement);
        if (beacon) listener(beacon);
      });
      return () => {
        stop();
        release();
      };
    } catch (error) {
      // The next call tries again: an adapter may have been plugged in by then.
      if (this.#opening === opening) this.#opening = undefined;
      release();
      throw error;
    }
  }

  close(): Promise<void> {
    this.#closed = true;
    this.#letGo();
    return this.#shut;
  }

  #open(): Opening {
    const abort = new AbortController();
    this.#opening = { abort, radio: this.#shut.then(() => openNoble(abort.signal)) };
    return this.#opening;
  }

  #hold(): () => void {
    let held = true;
    this.#users++;
    clearTimeout(this.#linger);
    return () => {
      if (held && --this.#users === 0 && this.#opening) {
        this.#linger = setTimeout(() => this.#letGo(), LINGER_MS);
      }
      held = false;
    };
  }

  #letGo(): void {
    clearTimeout(this.#linger);
    const opening = this.#opening;
    if (!opening) return;
    this.#opening = undefined;
    opening.abort.abort();
    this.#shut = opening.radio.then((radio) => radio.close()).catch(() => {});
  }

  #understand(advertisement: Advertisement): Beacon | undefined {
    const { address, rssi, name, manufacturerData } = advertisement;
    const connect = () => this.#connect(advertisement);
    const regular = decodeAdvertisement(manufacturerData);
    if (regular) {
      const { deviceId: id, ...said } = regular;
      if (this.#idsByAddress.size >= MAX_KNOWN_ADDRESSES) this.#idsByAddress.clear();
      this.#idsByAddress.set(address, id);
      const sighting = { transport: 'ble' as const, id, name: name || id, ...said, address, rssi };
      return { id, address, sighting, connect };
    }
    const broadcast = decodeBroadcast(manufacturerData);
    if (!broadcast) return undefined;
    const id = this.#idsByAddress.get(address) ?? deviceIdText(broadcast.advertisingId);
    return { id, address, broadcast, connect };
  }

  async #connect(advertisement: Advertisement): Promise<GattClient> {
    const release = this.#hold();
    try {
      const gatt = await advertisement.connect();
      void gatt.ended.then(release);
      return gatt;
    } catch (error) {
      release();
      throw error;
    }
  }
}
