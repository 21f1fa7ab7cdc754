import type { Socket } from 'node:net';
import type {
  AccessoryHost,
  Awaitable,
  CharacteristicEvent,
  ControllerConnection,
  Logger,
} from '@hapstack/accessory-model/link';
import type { CryptoProvider } from '@hapstack/crypto';
import { messageOf } from '@hapstack/util';
import {
  HALF_CLOSED_TIME,
  LINGER_TIME,
  MAX_QUEUED_EVENTS,
  MAX_UNVERIFIED_REQUESTS,
  UNVERIFIED_REQUEST,
  VERIFIED_REQUEST,
} from '../limits.js';
import type { HttpMessage } from '../wire/http-parser.js';
import { MessageStream } from '../wire/message-stream.js';
import { type Answer, emptyAnswer, eventMessage } from './answers.js';
import type { ConnectionPool } from './connection-pool.js';
import type { DatabaseJson } from './database-json.js';
import { type RouteContext, route } from './routes.js';

/** What the connections of one server share. */
export interface ServerContext {
  readonly host: AccessoryHost;
  readonly crypto: CryptoProvider;
  readonly pool: ConnectionPool;
  readonly database: DatabaseJson;
  readonly logger: Logger | undefined;
}

/** One controller's socket: requests answered in turn, and events in the gaps between them. */
export class Connection implements ControllerConnection {
  readonly transport = 'ip';
  readonly remoteAddress: string;
  readonly localAddress: string;
  readonly #socket: Socket;
  readonly #server: ServerContext;
  readonly #routing: RouteContext;
  readonly #stream = new MessageStream('requests', UNVERIFIED_REQUEST);
  /** As plain text, because frames must be counted in the order in which they leave. */
  #events: Buffer[] = [];
  #eventBytes = 0;
  #unverifiedRequests = 0;
  #answering = false;
  #yielding = false;
  #closing = false;
  #peerEnded = false;
  #linger: NodeJS.Timeout | undefined;
  #farewell: NodeJS.Timeout | undefined;

  constructor(socket: Socket, server: ServerContext) {
    this.remoteAddress = unmapped(socket.remoteAddress);
    this.localAddress = unmapped(socket.localAddress);
    this.#socket = socket;
    this.#server = server;
    this.#routing = { session: server.host.open(this), database: server.database };
    server.pool.add(this);
    socket.on('data', (bytes: Buffer) => this.#receive(bytes));
    socket.on('drain', () => this.#serve());
    socket.on('end', () => {
      this.#peerEnded = true;
      // The peer has probably gone, but it may have half-closed and still wait for its answer.
      if (this.#answering && this.#stream.encrypted) {
        this.#farewell = setTimeout(() => socket.destroy(), HALF_CLOSED_TIME);
      }
      this.#serve();
    });
    socket.on('close', () => {
      clearTimeout(this.#linger);
      clearTimeout(this.#farewell);
      server.pool.remove(this);
      this.#guarded(() => this.#routing.session.close());
    });
  }

  notify(events: readonly CharacteristicEvent[]): void {
    if (events.length === 0 || !this.#open || !this.#stream.encrypted) return;
    if (this.#eventBytes > MAX_QUEUED_EVENTS) {
      this.drop('it does not read its events');
      return;
    }
    const message = eventMessage(events);
    this.#events.push(message);
    this.#eventBytes += message.length;
    this.#flushEvents();
  }

  close(): void {
    this.#closing = true;
    if (this.#answering || this.#linger || this.#socket.destroyed) return;
    this.#linger = setTimeout(() => this.#socket.destroy(), LINGER_TIME);
    this.#socket.destroySoon();
  }

  drop(reason: string): void {
    this.#server.logger?.debug(`Dropped the connection from ${this.remoteAddress}: ${reason}`);
    this.#socket.destroy();
  }

  get #open(): boolean {
    return !this.#closing && !this.#socket.destroyed;
  }

  get #ready(): boolean {
    return this.#open && !this.#answering && !this.#yielding && !this.#socket.writableNeedDrain;
  }

  #receive(bytes: Buffer): void {
    if (!this.#open) return;
    this.#stream.push(bytes);
    // Whatever else a peer sends ahead of its answers waits in the kernel, not in our memory.
    if (this.#ready) this.#serve();
    else this.#socket.pause();
  }

  #serve(): void {
    while (this.#ready) {
      const request = this.#nextRequest();
      if (!request) {
        this.#awaitInput();
        return;
      }
      this.#answering = true;
      const answer = this.#answer(request);
      if (answer instanceof Promise) void this.#sendLater(answer);
      else this.#send(answer);
    }
  }

  #nextRequest(): HttpMessage | undefined {
    try {
      return this.#stream.next();
    } catch (error) {
      this.drop(messageOf(error));
      return undefined;
    }
  }

  #awaitInput(): void {
    this.#flushEvents();
    if (this.#peerEnded) this.close();
    else if (this.#socket.isPaused()) this.#socket.resume();
  }

  #answer(request: HttpMessage): Awaitable<Answer> {
    try {
      return route(this.#routing, request, this.#stream.encrypted);
    } catch (error) {
      return this.#internalError(error);
    }
  }

  async #sendLater(pending: Promise<Answer>): Promise<void> {
    const answer = await pending.catch((error: unknown) => this.#internalError(error));
    this.#guarded(() => this.#send(answer));
    this.#serve();
  }

  #send({ message, keys, sent, settingUp = false }: Answer): void {
    const socket = this.#socket;
    this.#answering = false;
    if (socket.destroyed) {
      sent?.();
      return;
    }
    socket.write(this.#stream.seal(message), sent && (() => this.#guarded(sent)));
    // A transient pair-setup gives keys too, but does not verify the peer.
    const { verified } = this.#routing.session;
    if (keys) {
      const limits = verified ? VERIFIED_REQUEST : UNVERIFIED_REQUEST;
      this.#stream.encrypt(this.#server.crypto, keys, limits);
      if (verified) this.#server.pool.verified(this);
    }
    if (!verified) {
      this.#server.pool.answered(this, settingUp);
      if (++this.#unverifiedRequests >= MAX_UNVERIFIED_REQUESTS) this.#closing = true;
    }
    if (this.#closing) this.close();
    else if (!this.#stream.idle) this.#yield();
  }

  /** Between pipelined requests other connections get their turn, and no more is taken in. */
  #yield(): void {
    this.#yielding = true;
    this.#socket.pause();
    setImmediate(() => {
      this.#yielding = false;
      this.#serve();
    });
  }

  #flushEvents(): void {
    if (this.#events.length === 0 || !this.#ready || !this.#stream.idle) return;
    const messages = this.#events.map((message) => this.#stream.seal(message));
    this.#events = [];
    this.#eventBytes = 0;
    this.#socket.write(Buffer.concat(messages));
  }

  #internalError(error: unknown): Answer {
    this.#server.logger?.error(`A request from ${this.remoteAddress} failed: ${messageOf(error)}`);
    return emptyAnswer(500);
  }

  /** A fault in the role ends this connection, never the process. */
  #guarded(call: () => void): void {
    try {
      call();
    } catch (error) {
      this.#internalError(error);
      this.#socket.destroy();
    }
  }
}

/** A socket that takes both families shows IPv4 addresses in IPv6 form. */
function unmapped(address = ''): string {
  return address.replace(/^::ffff:(?=\d+\.)/, '');
}
