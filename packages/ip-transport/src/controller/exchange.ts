import type { Socket } from 'node:net';
import type {
  CharacteristicEvent,
  DeviceListener,
  SessionKeys,
} from '@hapstack/accessory-model/link';
import type { CryptoProvider } from '@hapstack/crypto';
import { IpError } from '../errors.js';
import { UNVERIFIED_RESPONSE, VERIFIED_RESPONSE } from '../limits.js';
import type { HttpMessage } from '../wire/http-parser.js';
import { MessageStream } from '../wire/message-stream.js';
import { encodeRequest, type Request } from './requests.js';
import { eventsOf, type Reply } from './results.js';
import { traceMessage, traceRequest } from './trace.js';

export interface ExchangeOptions {
  readonly crypto: CryptoProvider;
  readonly host: string;
  readonly listener: DeviceListener;
  readonly trace: ((line: string) => void) | undefined;
}

interface Pending {
  readonly target: string;
  resolve(reply: Reply): void;
  reject(error: unknown): void;
}

const NOT_VERIFIED = 470;

/** A device's socket: one request at a time, each with its own reply, and events in between. */
export class Exchange {
  readonly #socket: Socket;
  readonly #options: ExchangeOptions;
  readonly #stream = new MessageStream('responses', UNVERIFIED_RESPONSE);
  #pending: Pending | undefined;
  /** Events that came after a reply wait until its caller has seen it, as they are newer. */
  #held: CharacteristicEvent[][] | undefined;
  #unaskedBytes = 0;
  #closed: Error | undefined;

  constructor(socket: Socket, options: ExchangeOptions) {
    this.#socket = socket;
    this.#options = options;
    socket.on('data', (bytes: Buffer) => this.#receive(bytes));
    socket.on('error', (cause) => this.close(closedError(`was lost: ${cause.message}`, cause)));
    socket.on('close', () => this.close(closedError('was closed by the device')));
  }

  async send(request: Request, signal: AbortSignal): Promise<Reply> {
    signal.throwIfAborted();
    if (this.#closed) throw this.#closed;
    if (this.#pending) throw new IpError('REQUEST_IN_PROGRESS', 'another request is in progress');
    const message = encodeRequest(request, this.#options.host);
    const abort = (): void => {
      this.#pending?.reject(signal.reason);
      this.close(closedError('was closed, as a request on it was given up', signal.reason));
    };
    signal.addEventListener('abort', abort);
    try {
      return await new Promise<Reply>((resolve, reject) => {
        this.#options.trace?.(traceRequest(request));
        this.#pending = { target: request.target, resolve, reject };
        this.#socket.write(this.#stream.seal(message));
      });
    } finally {
      signal.removeEventListener('abort', abort);
    }
  }

  encrypt(keys: SessionKeys): void {
    this.#stream.encrypt(this.#options.crypto, keys, VERIFIED_RESPONSE);
    this.#drain();
  }

  /** There is no cause when we close the connection ourselves. */
  close(cause?: Error): void {
    if (this.#closed) return;
    if (cause) this.#releaseEvents();
    this.#closed = cause ?? closedError('is closed');
    this.#socket.destroy();
    this.#pending?.reject(this.#closed);
    this.#pending = undefined;
    this.#options.listener.closed(cause);
  }

  #receive(bytes: Buffer): void {
    this.#stream.push(bytes);
    if (this.#expectsInput) {
      this.#drain();
      return;
    }
    this.#unaskedBytes += bytes.length;
    if (this.#unaskedBytes > UNVERIFIED_RESPONSE.body) this.close(unaskedError());
  }

  /** Parsing stops after a plain reply, as the bytes behind it may be encrypted. */
  get #expectsInput(): boolean {
    return !this.#closed && (this.#stream.encrypted || this.#pending !== undefined);
  }

  #drain(): void {
    try {
      while (this.#expectsInput) {
        const message = this.#stream.next();
        // Some devices send this status line and nothing after it.
        if (!message && this.#stream.partialStatus === NOT_VERIFIED) throw notAuthorizedError();
        if (!message) return;
        this.#options.trace?.(traceMessage(message, this.#pending?.target));
        if (message.kind === 'event') this.#event(message);
        else this.#reply(message);
      }
    } catch (error) {
      this.close(error as Error);
    }
  }

  #event(message: HttpMessage): void {
    // Before pair-verify, anyone could have sent it.
    const events = this.#stream.encrypted ? eventsOf(message) : [];
    if (events.length === 0) return;
    if (this.#held) this.#held.push(events);
    else this.#options.listener.events(events);
  }

  #reply(reply: HttpMessage): void {
    if (reply.status < 200) return;
    if (reply.status === NOT_VERIFIED) throw notAuthorizedError();
    const pending = this.#pending;
    if (!pending) throw unaskedError();
    this.#releaseEvents();
    this.#pending = undefined;
    pending.resolve(reply);
    if (this.#stream.idle || !this.#stream.encrypted) return;
    this.#held = [];
    setImmediate(() => this.#releaseEvents());
  }

  #releaseEvents(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const events of held) if (!this.#closed) this.#options.listener.events(events);
  }
}

function closedError(what: string, cause?: unknown): IpError {
  return new IpError('CONNECTION_CLOSED', `the connection ${what}`, { cause });
}

function unaskedError(): IpError {
  return new IpError('BAD_RESPONSE', 'the device sent an answer that nothing had asked for');
}

function notAuthorizedError(): IpError {
  const message = 'not authorised: the device does not take this connection as verified (HTTP 470)';
  return new IpError('NOT_AUTHORIZED', message, { httpStatus: NOT_VERIFIED });
}
