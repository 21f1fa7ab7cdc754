// The accessory's end: the Data Stream Transport Management service, and the streams it sets up.
import {
  type Accessory,
  type Connection,
  DataStreamTransportManagement,
  type Logger,
  type Service,
  Status,
  StatusError,
} from '@hapstack/accessory-model';
import type { SessionKeys } from '@hapstack/accessory-model/link';
import { type CryptoProvider, counterNonce, loadCrypto, randomBytes } from '@hapstack/crypto';
import { messageOf, onAbort, SerialQueue } from '@hapstack/util';
import { DataStreamError } from './error.js';
import type { Frame } from './frames.js';
import {
  deriveKeys,
  SALT_LENGTH,
  SetupRequest,
  SetupResponse,
  SupportedTransports,
} from './setup.js';
import { type DataStream, Endpoint, type Protocol, TIMEOUT, type Wire } from './stream.js';
import { type Listener, listen } from './tcp.js';

/** Streams that are open or set up. */
const MAX_STREAMS = 32;
const MAX_UNIDENTIFIED = 16;

export interface DataStreamOptions {
  /** The service's stable key, needed from an accessory's second one on. */
  readonly id?: string;
  /** The address to listen on. By default all of them, IPv4 and IPv6. */
  readonly address?: string;
  /** By default a free one. It is open only while a controller is expected. */
  readonly port?: number;
  readonly logger?: Logger;
}

export interface DataStreamService {
  /** Link to this from the services that use it. */
  readonly service: Service;
  /** Handles a protocol on every stream. */
  addProtocol(name: string, protocol: Protocol): this;
  /** Hears of each new stream, once its controller has said hello. */
  onStream(listener: (stream: DataStream) => void): this;
  /** Closes every stream. Controllers can set up new ones. */
  closeStreams(): void;
}

/** Lets paired controllers open data streams to an accessory, for as long as it is served. */
export function addDataStream(
  accessory: Accessory,
  options: DataStreamOptions = {},
): DataStreamService {
  return new StreamServer(accessory, options);
}

/** A stream that is set up, and whose controller has yet to connect. */
interface Invitation {
  readonly crypto: CryptoProvider;
  readonly keys: SessionKeys;
  readonly connectionSignal: AbortSignal;
  withdraw(): void;
}

class StreamServer implements DataStreamService {
  readonly service: Service;
  readonly #options: DataStreamOptions;
  readonly #protocols = new Map<string, Protocol>();
  readonly #streamListeners: ((stream: DataStream) => void)[] = [];
  readonly #invitations = new Set<Invitation>();
  /** Connections that have yet to send a frame, oldest first. */
  readonly #unidentified = new Set<Wire>();
  readonly #streams = new Set<DataStream>();
  /** Set-ups take turns, so that they share one listener. */
  readonly #setups = new SerialQueue();
  #listener: Listener | undefined;

  constructor(accessory: Accessory, options: DataStreamOptions) {
    this.#options = options;
    const supported = SupportedTransports.encode({ transports: [{ type: 'tcp' }] });
    const service = accessory.addService(
      DataStreamTransportManagement,
      { SupportedDataStreamTransportConfiguration: supported, Version: '1.0' },
      { id: options.id },
    );
    this.service = service;
    let lastResponse: Uint8Array = new Uint8Array(0);
    service.characteristics.SetupDataStreamTransport.onGet(() => lastResponse)
      .codec({ decode: SetupRequest.decode, encode: (bytes: Uint8Array) => bytes })
      .onSet(async ({ salt }, { connection }) => {
        if (!connection?.localAddress)
          throw new StatusError(Status.InvalidValue, 'a data stream needs an IP connection');
        const response = await this.#setups.run(() => this.#setUp(connection, salt));
        lastResponse = SetupResponse.encode({ ...response, salt: undefined });
        return SetupResponse.encode(response);
      });
    accessory.onStart((signal) => onAbort(signal, () => this.closeStreams()));
  }

  addProtocol(name: string, protocol: Protocol): this {
    this.#protocols.set(name, protocol);
    return this;
  }

  onStream(listener: (stream: DataStream) => void): this {
    this.#streamListeners.push(listener);
    return this;
  }

  closeStreams(): void {
    for (const invitation of this.#invitations) invitation.withdraw();
    for (const stream of this.#streams) stream.close();
  }

  async #setUp(connection: Connection, controllerSalt: Uint8Array): Promise<SetupResponse> {
    if (this.#invitations.size + this.#streams.size >= MAX_STREAMS) return { status: 'busy' };
    const salt = randomBytes(SALT_LENGTH);
    const keys = await deriveKeys('accessory', connection, {
      controller: controllerSalt,
      accessory: salt,
    });
    const crypto = await loadCrypto();
    try {
      this.#listener ??= await listen(this.#options, (wire) => this.#accept(wire));
    } catch (error) {
      this.#options.logger?.warn(`Cannot listen for a data stream: ${messageOf(error)}`);
      return { status: 'error' };
    }
    const { port } = this.#listener;
    this.#invite({ crypto, keys, connectionSignal: connection.signal });
    return { status: 'success', tcp: { port }, salt };
  }

  #invite(details: Omit<Invitation, 'withdraw'>): void {
    const { connectionSignal } = details;
    const withdraw = (): void => {
      clearTimeout(timer);
      connectionSignal.removeEventListener('abort', withdraw);
      this.#invitations.delete(invitation);
      if (this.#invitations.size === 0) this.#stopListening();
    };
    const invitation = { ...details, withdraw };
    const timer = setTimeout(withdraw, TIMEOUT);
    this.#invitations.add(invitation);
    onAbort(connectionSignal, withdraw);
  }

  #stopListening(): void {
    this.#listener?.close();
    this.#listener = undefined;
    for (const wire of this.#unidentified) dismiss(wire);
  }

  #accept(wire: Wire): void {
    const [oldest] = this.#unidentified;
    if (oldest && this.#unidentified.size >= MAX_UNIDENTIFIED) dismiss(oldest);
    this.#unidentified.add(wire);
    const timer = setTimeout(() => dismiss(wire), TIMEOUT);
    const forget = (): void => {
      clearTimeout(timer);
      this.#unidentified.delete(wire);
    };
    onAbort(wire.signal, forget);
    wire.onFrame = (frame) => {
      forget();
      this.#identify(wire, frame);
    };
  }

  /** A connection belongs to the invitation whose key opens its first frame. */
  #identify(wire: Wire, first: Frame): void {
    const invitation = [...this.#invitations].find(({ crypto, keys }) =>
      crypto.open(keys.receiveKey, counterNonce(0), first.sealed, first.head),
    );
    if (!invitation) throw new DataStreamError('MALFORMED', 'the first frame fits no key');
    invitation.withdraw();
    const stream = new Endpoint(wire, {
      ...invitation,
      protocols: this.#protocols,
      logger: this.#options.logger,
      onHello: () => {
        for (const listener of this.#streamListeners) listener(stream);
      },
    });
    this.#streams.add(stream);
    onAbort(stream.signal, () => this.#streams.delete(stream));
    wire.onFrame(first);
  }
}

function dismiss(wire: Wire): void {
  wire.close(new DataStreamError('CLOSED', 'no data stream was set up for this connection'));
}
