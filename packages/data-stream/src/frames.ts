// A frame is a type byte, the payload's length in three big-endian bytes, the encrypted payload
// and its tag. The first four bytes are authenticated too.
import { type CountingCipher, TAG_LENGTH } from '@hapstack/crypto';
import { DataStreamError } from './error.js';
import { MAX_SIZE } from './values.js';

const HEAD_SIZE = 4;
const ENCRYPTED = 1;

export interface Frame {
  readonly head: Uint8Array;
  /** The encrypted payload and its tag. */
  readonly sealed: Uint8Array;
}

function checkSize(size: number): number {
  if (size <= MAX_SIZE) return size;
  throw new DataStreamError('LIMIT_EXCEEDED', `a frame holds ${MAX_SIZE} bytes, not ${size}`);
}

export function sealFrame(cipher: CountingCipher, payload: Uint8Array): Frame {
  const head = Buffer.alloc(HEAD_SIZE, ENCRYPTED);
  head.writeUIntBE(checkSize(payload.length), 1, 3);
  return { head, sealed: cipher.seal(payload, head) };
}

/** Cuts a connection's bytes into frames. It never holds more than one. */
export class FrameReader {
  #head = Buffer.alloc(HEAD_SIZE);
  /** The part that is being filled: the head, or the rest of the frame. */
  #part = this.#head;
  #filled = 0;

  /** The frames that these bytes complete. Frames of other types are skipped. */
  *read(bytes: Uint8Array): Generator<Frame> {
    for (let offset = 0; offset < bytes.length; ) {
      const piece = bytes.subarray(offset, offset + this.#part.length - this.#filled);
      this.#part.set(piece, this.#filled);
      this.#filled += piece.length;
      offset += piece.length;
      if (this.#filled < this.#part.length) return;
      const [head, part] = [this.#head, this.#part];
      this.#filled = 0;
      if (part === head) {
        this.#part = Buffer.allocUnsafe(checkSize(head.readUIntBE(1, 3)) + TAG_LENGTH);
      } else {
        this.#head = Buffer.alloc(HEAD_SIZE);
        this.#part = this.#head;
        if (head[0] === ENCRYPTED) yield { head, sealed: part };
      }
    }
  }
}
