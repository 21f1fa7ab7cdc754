import type { SessionKeys } from '@hapstack/accessory-model/link';
import type { CryptoProvider } from '@hapstack/crypto';
import type { MessageLimits } from '../limits.js';
import { Frames } from './frames.js';
import { type HttpMessage, HttpParser } from './http-parser.js';

/** One connection's bytes as HTTP messages: plain at first, and in frames once verified. */
export class MessageStream {
  readonly #parser: HttpParser;
  #frames: Frames | undefined;

  constructor(reads: 'requests' | 'responses', limits: MessageLimits) {
    this.#parser = new HttpParser(reads, limits);
  }

  get encrypted(): boolean {
    return this.#frames !== undefined;
  }

  /** Whether no part of a frame or a message is waiting. */
  get idle(): boolean {
    return this.#parser.idle && (this.#frames?.idle ?? true);
  }

  get partialStatus(): number | undefined {
    return this.#parser.partialStatus;
  }

  /** Call between messages. Bytes that have already arrived must then decrypt like any others. */
  encrypt(crypto: CryptoProvider, keys: SessionKeys, limits: MessageLimits): void {
    this.#frames = new Frames(crypto, keys);
    this.#frames.push(this.#parser.takeUnparsed());
    this.#parser.limits = limits;
  }

  push(bytes: Uint8Array): void {
    (this.#frames ?? this.#parser).push(bytes);
  }

  next(): HttpMessage | undefined {
    for (;;) {
      const message = this.#parser.next();
      if (message) return message;
      const plaintext = this.#frames?.next();
      if (!plaintext) return undefined;
      this.#parser.push(plaintext);
    }
  }

  /** What goes on the wire for a message. Frames are counted, so send it before sealing another. */
  seal(message: Buffer): Buffer {
    return this.#frames?.seal(message) ?? message;
  }
}
