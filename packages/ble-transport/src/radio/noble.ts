// The controller's radio, on @stoprocent/noble.
import { endsWithin, messageOf, SerialQueue } from '@hapstack/util';
import type { Noble, Peripheral } from '@stoprocent/noble';
import { BleError } from '../error.js';
import type { Advertisement, CentralRadio, GattClient } from './central.js';
import { loadLibrary } from './library.js';
import { NobleLink } from './noble-link.js';
import { adapterOff, COMMAND_MS, powerOn } from './power.js';
import { forgetPeripheral, type Library, stop } from './private-members.js';

type Instance = Noble & Library;

/** Two of the longest intervals between advertisements, and a little more. */
const CONNECT_MS = 6000;
/** noble takes the peripheral's MTU for the agreed one, which holds if ours is the largest. */
const LARGEST_MTU = 517;
const MAX_REMEMBERED = 1024;

export async function openNoble(signal?: AbortSignal): Promise<CentralRadio> {
  const noble = loadLibrary<Instance>('@stoprocent/noble');
  const radio = new NobleRadio(noble);
  await powerOn(noble, (on) => radio.powered(on), signal);
  return radio;
}

class NobleRadio implements CentralRadio {
  readonly #noble: Instance;
  readonly #listeners = new Set<(advertisement: Advertisement) => void>();
  readonly #links = new Set<NobleLink>();
  /** An adapter makes one connection at a time, and does not scan meanwhile. */
  readonly #queue = new SerialQueue();
  /** In the order last heard. */
  readonly #remembered = new Set<Peripheral>();
  #connecting: Peripheral | undefined;
  #scanning = false;
  #on = true;
  #closed = false;

  constructor(noble: Instance) {
    this.#noble = noble;
    noble.on('discover', (peripheral: Peripheral) => this.#heard(peripheral));
  }

  scan(listener: (advertisement: Advertisement) => void): () => void {
    this.#listeners.add(listener);
    void this.#adjustScan();
    return () => {
      this.#listeners.delete(listener);
      void this.#adjustScan();
    };
  }

  powered(on: boolean): void {
    this.#on = on;
    void this.#queue.run(() => this.#setScanning(false));
    void this.#adjustScan();
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#listeners.clear();
    this.#connecting?.cancelConnect();
    // Stopping closes the socket with commands still unsent, so their effects are waited for.
    await this.#adjustScan();
    await Promise.all([...this.#links].map((link) => link.disconnect()));
    stop(this.#noble);
  }

  #heard(peripheral: Peripheral): void {
    this.#remember(peripheral);
    const { manufacturerData, localName } = peripheral.advertisement;
    if (!manufacturerData) return;
    const advertisement = {
      address: peripheral.address || peripheral.id,
      name: localName,
      rssi: peripheral.rssi,
      manufacturerData,
      connect: () => this.#connect(peripheral),
    };
    for (const listener of [...this.#listeners]) listener(advertisement);
  }

  #remember(peripheral: Peripheral): void {
    this.#remembered.delete(peripheral);
    this.#remembered.add(peripheral);
    for (const oldest of this.#remembered) {
      if (this.#remembered.size <= MAX_REMEMBERED) return;
      if (oldest.state !== 'disconnected' && oldest.state !== 'error') continue;
      this.#remembered.delete(oldest);
      forgetPeripheral(this.#noble, oldest.id, oldest.address);
    }
  }

  #adjustScan(): Promise<void> {
    return this.#queue.run(() => this.#setScanning(this.#listeners.size > 0));
  }

  async #setScanning(scanning: boolean): Promise<void> {
    if (scanning === this.#scanning || !this.#on) return;
    this.#scanning = scanning;
    const noble = this.#noble;
    const command = scanning ? noble.startScanningAsync([], true) : noble.stopScanningAsync();
    await endsWithin(COMMAND_MS, command).catch(() => {
      this.#scanning = false;
    });
  }

  async #connect(peripheral: Peripheral): Promise<GattClient> {
    const connected = this.#queue.run(async () => {
      await this.#setScanning(false);
      if (!this.#on) throw adapterOff();
      if (this.#closed) throw new BleError('BLE_NO_ADAPTER', 'The Bluetooth adapter was closed');
      await this.#attempt(peripheral);
      const link = new NobleLink(this.#noble, peripheral);
      this.#links.add(link);
      void link.ended.then(() => this.#links.delete(link));
      return link;
    });
    void this.#adjustScan();
    const link = await connected;
    await link.discover();
    return link;
  }

  async #attempt(peripheral: Peripheral): Promise<void> {
    const connect = peripheral.connectAsync as (options: { mtu: number }) => Promise<void>;
    const timer = setTimeout(() => peripheral.cancelConnect(), CONNECT_MS);
    this.#connecting = peripheral;
    try {
      await connect.call(peripheral, { mtu: LARGEST_MTU });
    } catch (cause) {
      throw new BleError('BLE_LINK_LOST', `Cannot connect: ${messageOf(cause)}`, { cause });
    } finally {
      clearTimeout(timer);
      this.#connecting = undefined;
    }
  }
}
