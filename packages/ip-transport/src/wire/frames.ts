// A frame is its plaintext's length in two bytes, then the ciphertext and its tag.
import type { SessionKeys } from '@hapstack/accessory-model/link';
import { CountingCipher, type CryptoProvider, TAG_LENGTH } from '@hapstack/crypto';
import { IpError } from '../errors.js';
import { ByteQueue } from './byte-queue.js';

const MAX_FRAME_PLAINTEXT = 1024;
const LENGTH_SIZE = 2;

/** Both directions of one verified connection. */
export class Frames {
  readonly #sending: CountingCipher;
  readonly #receiving: CountingCipher;
  readonly #input = new ByteQueue();

  constructor(crypto: CryptoProvider, keys: SessionKeys) {
    this.#sending = new CountingCipher(crypto, keys.sendKey);
    this.#receiving = new CountingCipher(crypto, keys.receiveKey);
  }

  /** Whether no part of a frame is waiting. */
  get idle(): boolean {
    return this.#input.length === 0;
  }

  seal(message: Uint8Array): Buffer {
    const count = Math.ceil(message.length / MAX_FRAME_PLAINTEXT);
    const frames = Buffer.allocUnsafe(message.length + count * (LENGTH_SIZE + TAG_LENGTH));
    let offset = 0;
    for (let start = 0; start < message.length; start += MAX_FRAME_PLAINTEXT) {
      const plaintext =
        count === 1 ? message : message.subarray(start, start + MAX_FRAME_PLAINTEXT);
      const end = frames.writeUInt16LE(plaintext.length, offset);
      frames.set(this.#sending.seal(plaintext, frames.subarray(offset, end)), end);
      offset = end + plaintext.length + TAG_LENGTH;
    }
    return frames;
  }

  push(bytes: Uint8Array): void {
    this.#input.push(bytes);
  }

  /** The plaintext of the next whole frame, if there is one. */
  next(): Uint8Array | undefined {
    const input = this.#input;
    if (input.length < LENGTH_SIZE) return undefined;
    const length = input.at(0) | (input.at(1) << 8);
    if (length > MAX_FRAME_PLAINTEXT) {
      throw new IpError('BAD_FRAME', `a frame claims ${length} bytes, over ${MAX_FRAME_PLAINTEXT}`);
    }
    if (input.length < LENGTH_SIZE + length + TAG_LENGTH) return undefined;
    const lengthBytes = input.take(LENGTH_SIZE);
    const plaintext = this.#receiving.open(input.take(length + TAG_LENGTH), lengthBytes);
    if (!plaintext) throw new IpError('BAD_FRAME', 'a frame does not decrypt');
    return plaintext;
  }
}
