import type { ByteQueue } from './byte-queue.js';

const LF = 0x0a;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPENERS = [0x5b, 0x7b];
const CLOSERS = [0x5d, 0x7d];
const STATUS_LINE = /(?:HTTP|EVENT)\/1\.\d \d{3}[^"\n]*$/;
const LONGEST_STATUS_LINE = 128;

/**
 * Finds the end of a body that came without a length: where its JSON value closes or, if the value
 * is missing or broken, where the next message starts.
 */
export class JsonBodyEnd {
  /** How many bytes have been looked at. */
  scanned = 0;
  #depth = 0;
  #inString = false;
  #escaped = false;

  /** The length of the body at the front of `input`, once that is known. */
  find(input: ByteQueue): number | undefined {
    while (this.scanned < input.length) {
      const byte = input.at(this.scanned++);
      if (byte === LF) {
        const from = Math.max(0, this.scanned - LONGEST_STATUS_LINE);
        const next = input.latin1(from, this.scanned - 1).search(STATUS_LINE);
        if (next >= 0) return from + next;
      } else if (this.#closesValue(byte)) {
        return this.scanned;
      }
    }
    return undefined;
  }

  #closesValue(byte: number): boolean {
    if (this.#escaped) this.#escaped = false;
    else if (byte === QUOTE) this.#inString = !this.#inString;
    else if (this.#inString) this.#escaped = byte === BACKSLASH;
    else if (OPENERS.includes(byte)) this.#depth++;
    else if (CLOSERS.includes(byte)) return --this.#depth <= 0;
    return false;
  }
}
