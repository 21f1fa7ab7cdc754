// One open data stream, at either end: requests, responses and events, by protocol and topic.
import type { Logger } from '@hapstack/accessory-model';
import type { SessionKeys } from '@hapstack/accessory-model/link';
import { CountingCipher, type CryptoProvider } from '@hapstack/crypto';
import { messageOf, onAbort, quote } from '@hapstack/util';
import { DataStreamError } from './error.js';
import { type Frame, sealFrame } from './frames.js';
import { decodePayload, encodePayload, type Header, Refusal, ResponseStatus } from './messages.js';
import type { Dictionary } from './values.js';

/** How long either end waits for the other's next step, in milliseconds. */
export const TIMEOUT = 10_000;

/** Returns the response's message, if it has one, or throws a `Refusal`. */
export type RequestHandler = (
  message: Dictionary,
  stream: DataStream,
) => Dictionary | undefined | Promise<Dictionary | undefined>;

export type EventHandler = (message: Dictionary, stream: DataStream) => unknown;

/** Handlers by topic. */
export interface Protocol {
  readonly requests?: Readonly<Record<string, RequestHandler>>;
  readonly events?: Readonly<Record<string, EventHandler>>;
}

export interface DataStream {
  readonly remoteAddress: string;
  /** Aborts when the stream closes, with the cause as its reason. */
  readonly signal: AbortSignal;
  /** Handles a protocol on this stream alone, in place of any other of that name. */
  addProtocol(name: string, protocol: Protocol): void;
  /** Resolves with the response's message. Without a response in 10 s, the stream closes. */
  request(protocol: string, topic: string, message?: Dictionary): Promise<Dictionary>;
  /**
   * Sends an event. It resolves once the system has taken the bytes, so waiting for it slows a
   * sender down to its peer's pace. It resolves `false` if the stream closes first.
   */
  send(protocol: string, topic: string, message?: Dictionary): Promise<boolean>;
  /** Stops reading until `resume`, which slows the peer down. Responses wait too. */
  pause(): void;
  resume(): void;
  close(): void;
}

/** A connection that carries frames. */
export interface Wire {
  readonly remoteAddress: string;
  readonly signal: AbortSignal;
  /** If this throws, the wire closes. */
  onFrame: (frame: Frame) => void;
  /** Resolves whether the frame has left. */
  send(frame: Frame): Promise<boolean>;
  pause(): void;
  resume(): void;
  close(cause: Error): void;
}

export interface EndpointOptions {
  readonly crypto: CryptoProvider;
  readonly keys: SessionKeys;
  /** The stream closes with the HAP connection that set it up. */
  readonly connectionSignal: AbortSignal;
  readonly protocols?: ReadonlyMap<string, Protocol>;
  readonly logger?: Logger | undefined;
  /** On the accessory's end, which waits for `hello` and calls this once it has answered. */
  readonly onHello?: (stream: DataStream) => void;
}

type RequestHeader = Extract<Header, { kind: 'request' }>;

export class Endpoint implements DataStream {
  readonly remoteAddress: string;
  readonly signal: AbortSignal;
  readonly #wire: Wire;
  readonly #sending: CountingCipher;
  readonly #receiving: CountingCipher;
  readonly #shared: ReadonlyMap<string, Protocol> | undefined;
  readonly #protocols = new Map<string, Protocol>([
    ['control', { requests: { hello: () => ({}) } }],
  ]);
  readonly #logger: Logger | undefined;
  /** Our unanswered requests, by id. */
  readonly #pending = new Map<bigint, (outcome: Dictionary | Error) => void>();
  #onHello: EndpointOptions['onHello'];
  #nextId = 1n;

  constructor(wire: Wire, options: EndpointOptions) {
    this.remoteAddress = wire.remoteAddress;
    this.signal = wire.signal;
    this.#wire = wire;
    this.#sending = new CountingCipher(options.crypto, options.keys.sendKey);
    this.#receiving = new CountingCipher(options.crypto, options.keys.receiveKey);
    this.#shared = options.protocols;
    this.#logger = options.logger;
    this.#onHello = options.onHello;
    wire.onFrame = (frame) => this.#receive(frame);
    const unlink = onAbort(options.connectionSignal, () =>
      wire.close(new DataStreamError('CLOSED', 'the HAP connection closed')),
    );
    onAbort(this.signal, () => {
      unlink();
      for (const settle of this.#pending.values()) settle(this.signal.reason);
    });
  }

  addProtocol(name: string, protocol: Protocol): void {
    this.#protocols.set(name, protocol);
  }

  request(protocol: string, topic: string, message: Dictionary = {}): Promise<Dictionary> {
    return new Promise((resolve, reject) => {
      this.signal.throwIfAborted();
      const id = this.#nextId++;
      void this.#send({ kind: 'request', protocol, topic, id }, message);
      this.signal.throwIfAborted();
      const timer = setTimeout(() => {
        const problem = `${protocol}/${topic} had no response in ${TIMEOUT / 1000} s`;
        this.#wire.close(new DataStreamError('TIMEOUT', problem));
      }, TIMEOUT);
      this.#pending.set(id, (outcome) => {
        this.#pending.delete(id);
        clearTimeout(timer);
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      });
    });
  }

  async send(protocol: string, topic: string, message: Dictionary = {}): Promise<boolean> {
    return this.#send({ kind: 'event', protocol, topic }, message);
  }

  pause(): void {
    this.#wire.pause();
  }

  resume(): void {
    this.#wire.resume();
  }

  close(): void {
    this.#wire.close(new DataStreamError('CLOSED', 'the data stream was closed'));
  }

  #send(header: Header, message: Dictionary): Promise<boolean> {
    return this.#wire.send(sealFrame(this.#sending, encodePayload(header, message)));
  }

  #receive({ head, sealed }: Frame): void {
    const payload = this.#receiving.open(sealed, head);
    if (!payload) throw new DataStreamError('MALFORMED', 'a frame does not decrypt');
    const { header, message } = decodePayload(payload);
    if (this.#onHello) this.#greet(header, this.#onHello);
    else if (header?.kind === 'request') this.#answer(header, message);
    else if (header?.kind === 'response')
      this.#pending.get(header.id)?.(outcomeOf(header.status, message));
    else if (header && message) void this.#notify(header, message);
    else
      this.#logger?.debug(`Ignored an unreadable data stream message from ${this.remoteAddress}`);
  }

  #greet(header: Header | undefined, onHello: (stream: DataStream) => void): void {
    if (header?.kind !== 'request' || header.protocol !== 'control' || header.topic !== 'hello')
      throw new DataStreamError('MALFORMED', 'the data stream did not begin with hello');
    this.#onHello = undefined;
    this.#answer(header, {});
    onHello(this);
  }

  /** Unless the handler returns a promise, the response leaves before anything else can. */
  #answer(request: RequestHeader, message: Dictionary | undefined): void {
    const respond = (reply: Dictionary = {}, status: number = ResponseStatus.Success): void =>
      void this.#send({ ...request, kind: 'response', status }, reply);
    const refuse = (error: unknown): void => {
      if (!(error instanceof Refusal)) this.#reportFailure(request, error);
      const { details, status } = error instanceof Refusal ? error : new Refusal();
      respond(details, status);
    };
    try {
      const handler = own(this.#protocolOf(request)?.requests, request.topic);
      if (!handler) throw new Refusal({}, ResponseStatus.NoSuchProtocol);
      if (!message) throw new Refusal({}, ResponseStatus.BadPayload);
      const reply = handler(message, this);
      if (!(reply instanceof Promise)) respond(reply);
      else
        reply
          .then(respond)
          .catch(refuse)
          .catch((error) => this.#wire.close(error));
    } catch (error) {
      refuse(error);
    }
  }

  async #notify(event: Header, message: Dictionary): Promise<void> {
    try {
      await own(this.#protocolOf(event)?.events, event.topic)?.(message, this);
    } catch (error) {
      this.#reportFailure(event, error);
    }
  }

  #protocolOf({ protocol }: Header): Protocol | undefined {
    return this.#protocols.get(protocol) ?? this.#shared?.get(protocol);
  }

  #reportFailure({ protocol, topic }: Header, error: unknown): void {
    this.#logger?.warn(
      `The handler of ${quote(`${protocol}/${topic}`)} failed: ${messageOf(error)}`,
    );
  }
}

function outcomeOf(status: number, message: Dictionary | undefined): Dictionary | Error {
  if (status !== ResponseStatus.Success) return new Refusal(message, status);
  return message ?? new DataStreamError('MALFORMED', 'the response cannot be read');
}

/** The topic comes from the peer, and must not find `constructor` or `toString`. */
function own<T>(handlers: Readonly<Record<string, T>> | undefined, topic: string): T | undefined {
  return handlers && Object.hasOwn(handlers, topic) ? handlers[topic] : undefined;
}
