// Reliable requests in both directions with one peer, over datagrams that get lost, repeated and
// reordered. It has timers but no socket.
import { randomBytes, randomInt } from 'node:crypto';
import type { Awaitable } from '@hapstack/accessory-model/link';
import { sessionLost } from '../error.js';
import { Code, type Content, decodeMessage, encodeMessage, type Message } from './message.js';

export type Handler = (request: Content) => Awaitable<Content>;

const ACK_TIMEOUT_MS = 2000;
const MAX_RETRANSMISSIONS = 4;
/** How long a peer that never sleeps may be silent. */
const GIVE_UP_MS = 30_000;
const GIVE_UP_SLEEPS = 4;
/** A slower answer is promised with an empty ACK, before the peer would ask again. */
const PIGGYBACK_MS = 1000;
/** CoAP's EXCHANGE_LIFETIME: no copy of a message arrives later than this. */
const REMEMBER_MS = 247_000;
const MAX_REMEMBERED = 256;

/** A confirmable message of ours. It is sent again until it is acknowledged. */
interface Outgoing {
  readonly id: number;
  /** A request waits for the response with this token. A response waits only for its ACK. */
  readonly token: Buffer | undefined;
  retransmission?: NodeJS.Timeout;
  deadline?: NodeJS.Timeout;
  acknowledged?: boolean;
  resolve(answer: Content): void;
  reject(error: Error): void;
}

interface Remembered {
  readonly at: number;
  /** What a repeat of the message is answered with. */
  reply?: Buffer;
}

export class Conversation {
  /** How long a datagram may wait at the peer's parent, in milliseconds. */
  sleepInterval = 0;
  /** How many datagrams have been sent for requests, repeats included. */
  transmissions = 0;

  readonly #send: (datagram: Buffer) => void;
  readonly #handle: Handler;
  readonly #outgoing = new Set<Outgoing>();
  /** By message id and token, the oldest first. */
  readonly #received = new Map<string, Remembered>();
  #lastId = randomInt(0x10000);
  #closed: Error | undefined;

  constructor(send: (datagram: Buffer) => void, handle: Handler) {
    this.#send = (datagram) => this.#closed ?? send(datagram);
    this.#handle = handle;
  }

  get ackTimeout(): number {
    return ACK_TIMEOUT_MS + this.sleepInterval;
  }

  /** How long a message is tried before it is given up. */
  get patience(): number {
    return GIVE_UP_MS + GIVE_UP_SLEEPS * this.sleepInterval;
  }

  request(request: Content): Promise<Content> {
    const token = randomBytes(4);
    return this.#confirm({ ...request, token }, token);
  }

  receive(datagram: Uint8Array): void {
    const message = decodeMessage(datagram);
    if (!message || this.#closed) return;
    if (message.type === 'ack' || message.type === 'reset') {
      this.#takeAcknowledgement(message);
      return;
    }
    const key = `${message.id} ${message.token?.toString('hex')}`;
    const earlier = this.#received.get(key);
    if (earlier && performance.now() - earlier.at < REMEMBER_MS) {
      if (earlier.reply) this.#send(earlier.reply);
      return;
    }
    const remembered = this.#remember(key);
    const reply = (answer: Omit<Message, 'id'>): void => {
      remembered.reply = encodeMessage({ ...answer, id: message.id });
      this.#send(remembered.reply);
    };
    if (message.code.startsWith('0.') && message.code !== Code.Empty) {
      void this.#answer(message, reply);
    } else {
      const expected = this.#takeResponse(message);
      if (message.type === 'confirmable')
        reply({ type: expected ? 'ack' : 'reset', code: Code.Empty });
    }
  }

  /** Fails what is in flight with `cause`, and sends nothing more. */
  close(cause: Error): void {
    this.#closed ??= cause;
    for (const outgoing of this.#outgoing) this.#end(outgoing).reject(cause);
  }

  #confirm(content: Omit<Message, 'type' | 'id'>, token?: Buffer): Promise<Content> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#closed;
      const outgoing: Outgoing = { id: this.#nextId(), token, resolve, reject };
      const datagram = encodeMessage({ ...content, type: 'confirmable', id: outgoing.id });
      const transmit = (count: number, wait: number): void => {
        if (token) this.transmissions++;
        if (count <= MAX_RETRANSMISSIONS) {
          outgoing.retransmission = setTimeout(() => transmit(count + 1, 2 * wait), wait);
        }
        this.#send(datagram);
      };
      this.#outgoing.add(outgoing);
      this.#startDeadline(outgoing);
      transmit(1, this.ackTimeout * (1 + Math.random() / 2));
    });
  }

  #startDeadline(outgoing: Outgoing): void {
    const { patience } = this;
    const giveUp = (): void =>
      this.#end(outgoing).reject(sessionLost(`no answer came within ${patience / 1000} s`));
    clearTimeout(outgoing.deadline);
    outgoing.deadline = setTimeout(giveUp, patience);
  }

  #takeAcknowledgement(message: Message): void {
    const outgoing = [...this.#outgoing].find(({ id }) => id === message.id);
    if (!outgoing) return;
    if (message.type === 'reset') {
      this.#end(outgoing).reject(sessionLost('the message was rejected'));
    } else if (!outgoing.token) {
      this.#end(outgoing).resolve(message);
    } else if (message.code !== Code.Empty) {
      this.#takeResponse(message);
    } else if (!outgoing.acknowledged) {
      // The response will come in a message of its own.
      outgoing.acknowledged = true;
      clearTimeout(outgoing.retransmission);
      this.#startDeadline(outgoing);
    }
  }

  /** Gives whether a request was waiting for it. */
  #takeResponse(response: Message): boolean {
    const request = [...this.#outgoing].find(({ token }) => token && response.token?.equals(token));
    if (request) this.#end(request).resolve(response);
    return request !== undefined;
  }

  async #answer(request: Message, reply: (answer: Omit<Message, 'id'>) => void): Promise<void> {
    const { token } = request;
    if (request.type !== 'confirmable') {
      const response = await this.#responseTo(request);
      this.#send(encodeMessage({ ...response, type: request.type, id: this.#nextId(), token }));
      return;
    }
    let promised = false;
    const timer = setTimeout(() => {
      promised = true;
      reply({ type: 'ack', code: Code.Empty });
    }, PIGGYBACK_MS).unref();
    const response = await this.#responseTo(request);
    clearTimeout(timer);
    // A peer that never takes its response ends the session itself.
    if (promised) await this.#confirm({ ...response, token }).catch(() => {});
    else reply({ ...response, type: 'ack', token });
  }

  async #responseTo(request: Message): Promise<Content> {
    try {
      return request.badOption ? { code: Code.BadOption } : await this.#handle(request);
    } catch {
      return { code: Code.ServerError };
    }
  }

  #remember(key: string): Remembered {
    const remembered = { at: performance.now() };
    this.#received.delete(key);
    this.#received.set(key, remembered);
    for (const [oldKey, { at }] of this.#received) {
      if (this.#received.size <= MAX_REMEMBERED && remembered.at - at < REMEMBER_MS) break;
      this.#received.delete(oldKey);
    }
    return remembered;
  }

  #end(outgoing: Outgoing): Outgoing {
    clearTimeout(outgoing.retransmission);
    clearTimeout(outgoing.deadline);
    this.#outgoing.delete(outgoing);
    return outgoing;
  }

  #nextId(): number {
    this.#lastId = (this.#lastId + 1) & 0xffff;
    return this.#lastId;
  }
}
