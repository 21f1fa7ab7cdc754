// One controller's address and port: what each path means, and the session that it has verified.
import type { PairingEndpoint } from '@hapstack/accessory-model/link';
import { Status } from '@hapstack/accessory-model/link';
import { SerialQueue } from '@hapstack/util';
import { answerInBlocks } from '../coap/blocks.js';
import { Conversation } from '../coap/conversation.js';
import { Code, type Content } from '../coap/message.js';
import { sessionLost } from '../error.js';
import { Path } from '../payloads.js';
import { type AccessoryContext, Session } from './session.js';

export interface Remote {
  readonly address: string;
  send(datagram: Buffer): void;
  closed(): void;
}

/** Long enough for a person to find and type the setup code. */
const IDLE_MS = 15 * 60_000;
/** A controller sends one request at a time, so more than a few are a flood. */
const MAX_WAITING = 8;

export class Peer {
  readonly #context: AccessoryContext;
  readonly #remote: Remote;
  readonly #conversation: Conversation;
  readonly #queue = new SerialQueue();
  readonly #idle: NodeJS.Timeout;
  /** Anyone can begin to pair from this address, so that leaves the verified session alone. */
  #unverified: Session | undefined;
  #verified: Session | undefined;
  #waiting = 0;
  #closed = false;

  constructor(context: AccessoryContext, remote: Remote) {
    this.#context = context;
    this.#remote = remote;
    this.#conversation = new Conversation(
      remote.send,
      answerInBlocks((request) => this.#enqueue(request)),
    );
    this.#idle = setTimeout(
      () => (this.subscribed ? this.#idle.refresh() : this.close()),
      IDLE_MS,
    ).unref();
  }

  get verified(): boolean {
    return this.#verified?.ended === false;
  }

  get subscribed(): boolean {
    return this.#verified?.subscribed ?? false;
  }

  receive(datagram: Uint8Array): void {
    this.#idle.refresh();
    this.#conversation.receive(datagram);
  }

  /** The peer stays, so that a repeat of its last request still gets the same answer. */
  endSession(reason: string): void {
    this.#verified?.end(reason);
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#idle);
    this.#conversation.close(sessionLost('the peer was dropped'));
    for (const session of [this.#unverified, this.#verified]) session?.end('the peer was dropped');
    this.#remote.closed();
  }

  async #enqueue(request: Content): Promise<Content> {
    if (this.#waiting >= MAX_WAITING) return { code: Code.ServerError };
    this.#waiting++;
    return this.#queue.run(() => this.#route(request)).finally(() => this.#waiting--);
  }

  async #route({ code, path = '', payload = new Uint8Array(0) }: Content): Promise<Content> {
    if (this.#closed) return { code: Code.NotFound };
    if (code !== Code.Post) return { code: Code.MethodNotAllowed };
    switch (path) {
      case Path.Identify:
        return this.#identify();
      case Path.PairSetup:
        return this.#pair('pair-setup', payload);
      case Path.PairVerify:
        return this.#pair('pair-verify', payload);
      case Path.Encrypted: {
        const response = await this.#verified?.answer(payload);
        return response ? { code: Code.Changed, payload: response } : { code: Code.NotFound };
      }
      default:
        return { code: Code.NotFound };
    }
  }

  async #identify(): Promise<Content> {
    const status = await this.#handshake().role.identify();
    if (status === Status.InsufficientPrivileges) return { code: Code.NotFound };
    return { code: status === Status.Success ? Code.Changed : Code.ServerError };
  }

  async #pair(endpoint: PairingEndpoint, request: Uint8Array): Promise<Content> {
    const session = this.#handshake();
    const reply = await session.role.pairing(endpoint, request);
    if (reply.malformed) return { code: Code.BadRequest };
    // A transient pair-setup gives keys too, but no rights to use them for.
    if (reply.keys && session.role.verified) {
      this.endSession('the controller has verified again');
      session.encrypt(reply.keys);
      this.#verified = session;
      this.#unverified = undefined;
    }
    if (reply.sent) setImmediate(reply.sent);
    return { code: Code.Changed, payload: reply.body };
  }

  #handshake(): Session {
    if (!this.#unverified || this.#unverified.ended) {
      this.#unverified = new Session(this.#context, this.#remote.address, this.#conversation);
    }
    return this.#unverified;
  }
}
