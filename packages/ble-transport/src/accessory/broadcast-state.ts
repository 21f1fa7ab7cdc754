// The state number, the broadcast key and which characteristics are broadcast.

import type { Logger } from '@hapstack/accessory-model/link';
import { messageOf } from '@hapstack/util';
import { advanceStateNumber } from '../advertisement/state-number.js';
import type { BleAccessoryHost, BleAccessoryState } from './host.js';

/** Half of all state numbers, so that none is the nonce twice under one key. */
const KEY_USES = 32767;

const FRESH_STATE: BleAccessoryState = { stateNumber: 1, broadcasts: [] };

export class BroadcastState {
  readonly #host: Pick<BleAccessoryHost, 'save'>;
  readonly #logger: Logger | undefined;
  #current: BleAccessoryState;
  #saved = Promise.resolve(true);
  #saveWaiting = false;
  #raised = false;

  constructor(
    stored: BleAccessoryState | undefined,
    host: Pick<BleAccessoryHost, 'save'>,
    logger?: Logger,
  ) {
    this.#current = stored ?? FRESH_STATE;
    this.#host = host;
    this.#logger = logger;
  }

  get current(): BleAccessoryState {
    return this.#current;
  }

  /** Tells whether the state as it is now has reached the disk. */
  get saved(): Promise<boolean> {
    return this.#saved;
  }

  /** Values may have changed while nothing was serving them, so a restart counts as a change. */
  start(paired: boolean): void {
    if (this.#current === FRESH_STATE) this.#change({});
    else if (paired) this.raise();
    this.beginPeriod();
  }

  /** A central has connected or gone, and the state number may rise once more. */
  beginPeriod(): void {
    this.#raised = false;
  }

  /** Tells whether this was the first time in this period. */
  raiseOnce(): boolean {
    if (this.#raised) return false;
    this.raise();
    return true;
  }

  raise(): void {
    const { stateNumber, broadcast } = this.#current;
    const usesLeft = (broadcast?.usesLeft ?? 0) - 1;
    this.#raised = true;
    this.#change({
      stateNumber: advanceStateNumber(stateNumber),
      broadcast: broadcast && usesLeft > 0 ? { key: broadcast.key, usesLeft } : undefined,
    });
  }

  setKey(key: Uint8Array): void {
    this.#change({ broadcast: { key, usesLeft: KEY_USES } });
  }

  discardKey(): void {
    this.#change({ broadcast: undefined });
  }

  setAdvertisingId(advertisingId: Uint8Array): void {
    this.#change({ advertisingId });
  }

  /** Nothing where the characteristic is not broadcast. */
  intervalOf(iid: number): number | undefined {
    return this.#current.broadcasts.find((entry) => entry.iid === iid)?.interval;
  }

  setInterval(iid: number, interval: number | undefined): void {
    if (this.intervalOf(iid) === interval) return;
    const others = this.#current.broadcasts.filter((entry) => entry.iid !== iid);
    this.#change({ broadcasts: interval === undefined ? others : [...others, { iid, interval }] });
  }

  /** Nothing that the last owner set up outlives their pairing. */
  unpaired(): void {
    const { broadcast, advertisingId, broadcasts } = this.#current;
    if (!broadcast && !advertisingId && broadcasts.length === 0) return;
    this.#change({ broadcast: undefined, advertisingId: undefined, broadcasts: [] });
  }

  /** Changes that come while a save is under way share the next one. */
  #change(change: Partial<BleAccessoryState>): void {
    this.#current = { ...this.#current, ...change };
    if (this.#saveWaiting) return;
    this.#saveWaiting = true;
    this.#saved = this.#saved.then(async () => {
      this.#saveWaiting = false;
      try {
        await this.#host.save(this.#current);
        return true;
      } catch (error) {
        this.#logger?.error(`Cannot save the Bluetooth state: ${messageOf(error)}`);
        return false;
      }
    });
  }
}
