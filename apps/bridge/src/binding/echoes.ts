// A device repeats what it is told, a little later. While a slider is dragged, those reports are
// already out of date, and passing them on would make it jump back.
import { isSameValue, type WireValue } from '@hapstack/accessory-model';

const ECHO_WINDOW = 1000;
const MOST_EXPECTED = 64;

interface Target {
  readonly value: WireValue;
  update(value: WireValue): unknown;
}

/** Holds back a report that a write has overtaken. If no other follows, it is shown later. */
export class Echoes {
  readonly #target: Target;
  #expected: { readonly written: WireValue; readonly echo: WireValue }[] = [];
  #held: { readonly value: WireValue } | undefined;
  #writes = 0;
  #writtenAt = Number.NEGATIVE_INFINITY;
  #timer: NodeJS.Timeout | undefined;

  constructor(target: Target) {
    this.#target = target;
  }

  /** Whether a write was under way at any time from then until now. */
  wroteSince(time: number): boolean {
    return this.#writes > 0 || this.#writtenAt > time;
  }

  /** `echo` is what `written` comes back as, which differs where the device has coarser steps. */
  async write(written: WireValue, echo: WireValue, send: () => Promise<unknown>): Promise<void> {
    const earlier = this.#held;
    if (this.#expected.push({ written, echo }) > MOST_EXPECTED) this.#expected.shift();
    this.#writes++;
    clearTimeout(this.#timer);
    try {
      await send();
      if (this.#held === earlier) this.#held = undefined;
    } finally {
      this.#writtenAt = performance.now();
      if (--this.#writes === 0) this.#timer = setTimeout(() => this.#settle(), ECHO_WINDOW).unref();
    }
  }

  /** Says whether it is the echo of a write. `fitted` is `reported` in the characteristic's range and steps. */
  report(reported: WireValue, fitted: WireValue): boolean {
    if (this.#expected.length === 0 && this.#writes === 0) {
      this.#held = undefined;
      this.#target.update(reported);
      return false;
    }
    const at = this.#expected.findIndex(({ echo }) => isSameValue(echo, fitted));
    const confirmed = this.#expected.splice(0, at + 1).at(-1);
    const value = confirmed?.written ?? reported;
    const isWriting = this.#writes > 0;
    this.#held = undefined;
    if (isWriting && !confirmed && isSameValue(fitted, this.#target.value)) return false;
    if (isWriting || (confirmed && this.#expected.length > 0)) this.#held = { value };
    else this.#target.update(value);
    return confirmed !== undefined;
  }

  #settle(): void {
    const held = this.#held;
    this.#expected = [];
    this.#held = undefined;
    if (held) this.#target.update(held.value);
  }
}
