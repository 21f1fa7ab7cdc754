// Events and responses are retransmitted apart and carry no time, so either may overtake the other.
// This notices when an event has crossed a read or a write, and its value may be the older one.
import { isDeepStrictEqual } from 'node:util';
import type { WireValue } from '@hapstack/accessory-model/link';

/** A burst of events costs one read, after its last. */
const QUIET_MS = 3000;

export class Crossings {
  readonly #onDoubt: () => void;
  readonly #written = new Map<number, { readonly value: WireValue; readonly until: number }>();
  #duringRead: Map<number, WireValue> | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** `onDoubt` asks for the subscribed values to be read again. */
  constructor(onDoubt: () => void) {
    this.#onDoubt = onDoubt;
  }

  /** An event from before this write may still come for `ms`, and no later event would correct it. */
  writing(iid: number, value: WireValue, ms: number): void {
    this.#written.set(iid, { value, until: performance.now() + ms });
  }

  /** Gives a map that fills with the latest event of each iid, until the next call. */
  reading(): Map<number, WireValue> {
    this.#duringRead = new Map();
    return this.#duringRead;
  }

  heard(iid: number, value: WireValue): void {
    this.#duringRead?.set(iid, value);
    const written = this.#written.get(iid);
    if (!written || performance.now() > written.until) return;
    if (isDeepStrictEqual(written.value, value)) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#onDoubt, QUIET_MS);
  }

  close(): void {
    clearTimeout(this.#timer);
  }
}
