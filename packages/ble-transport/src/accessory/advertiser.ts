// Which advertisement is on the air, and how often it is sent.
import type { Announcement } from '@hapstack/accessory-model/link';
import { advertisingPackets } from '../advertisement/packets.js';
import { encodeAdvertisement, shortConfigNumber } from '../advertisement/regular.js';
import type { PeripheralRadio } from '../radio/peripheral.js';

const FAST_INTERVAL = 20;
const NORMAL_INTERVAL = 211.25;
const FAST_AFTER_START_MS = 30_000;
/** How long a broadcast runs, and the fast advertisement after any event or disconnection. */
const BURST_MS = 4800;

export class Advertiser {
  readonly #radio: Pick<PeripheralRadio, 'advertise'>;
  readonly #stateNumber: () => number;
  #announcement: Announcement | undefined;
  #starting: NodeJS.Timeout | undefined;
  #burst: NodeJS.Timeout | undefined;
  #silent = false;

  constructor(radio: Pick<PeripheralRadio, 'advertise'>, stateNumber: () => number) {
    this.#radio = radio;
    this.#stateNumber = stateNumber;
  }

  announce(announcement: Announcement): void {
    if (!this.#announcement) {
      this.#starting = setTimeout(() => {
        this.#starting = undefined;
        if (!this.#burst) this.#regular();
      }, FAST_AFTER_START_MS);
    }
    this.#announcement = announcement;
    this.hurry();
  }

  /** Sends the regular form, fast for a while. */
  hurry(): void {
    if (this.#silent) return;
    this.#afterBurst(() => this.#regular());
    this.#regular();
  }

  broadcast(manufacturerData: Uint8Array, interval: number): void {
    if (this.#silent) return;
    this.#afterBurst(() => this.hurry());
    this.#radio.advertise(advertisingPackets(manufacturerData), interval);
  }

  /** Nothing is advertised while a central is connected. */
  pause(): void {
    this.#silent = true;
    clearTimeout(this.#burst);
  }

  resume(): void {
    this.#silent = false;
    this.hurry();
  }

  close(): void {
    this.pause();
    clearTimeout(this.#starting);
  }

  #afterBurst(next: () => void): void {
    clearTimeout(this.#burst);
    this.#burst = setTimeout(() => {
      this.#burst = undefined;
      next();
    }, BURST_MS);
  }

  #regular(): void {
    if (!this.#announcement || this.#silent) return;
    const data = encodeAdvertisement({
      ...this.#announcement,
      stateNumber: this.#stateNumber(),
      configNumber: shortConfigNumber(this.#announcement.configNumber),
    });
    this.#radio.advertise(
      advertisingPackets(data, this.#announcement.name),
      this.#starting || this.#burst ? FAST_INTERVAL : NORMAL_INTERVAL,
    );
  }
}
