const EMPTY: Buffer = Buffer.alloc(0);

/**
 * Bytes that have arrived and are not yet parsed. Time and memory stay linear however small the
 * pieces are, and bytes that were handed out are never written over.
 */
export class ByteQueue {
  #store = EMPTY;
  #start = 0;
  #end = 0;

  get length(): number {
    return this.#end - this.#start;
  }

  push(bytes: Uint8Array): void {
    if (this.length === 0) {
      // Most messages arrive whole, and need no copy.
      this.#adopt(asBuffer(bytes), bytes.length);
      return;
    }
    if (this.#end + bytes.length > this.#store.length) {
      const grown = Buffer.allocUnsafe(2 * this.length + bytes.length);
      this.#adopt(grown, this.#store.copy(grown, 0, this.#start, this.#end));
    }
    this.#store.set(bytes, this.#end);
    this.#end += bytes.length;
  }

  /** The byte at `index`, which must be below `length`. */
  at(index: number): number {
    return this.#store[this.#start + index] as number;
  }

  indexOf(byte: number, from: number): number {
    for (let index = this.#start + from; index < this.#end; index++) {
      if (this.#store[index] === byte) return index - this.#start;
    }
    return -1;
  }

  latin1(from: number, to: number): string {
    return this.#store.toString('latin1', this.#start + from, this.#start + to);
  }

  take(count: number): Buffer {
    if (count === 0) return EMPTY;
    const bytes = this.#store.subarray(this.#start, this.#start + count);
    this.skip(count);
    return bytes;
  }

  skip(count: number): void {
    this.#start += count;
    if (this.length === 0) this.#adopt(EMPTY, 0);
  }

  #adopt(store: Buffer, length: number): void {
    this.#store = store;
    this.#start = 0;
    this.#end = length;
  }
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
