// The accessory's socket, and its table of peers. No message names a session, so a peer is known by
// its address and port.
import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv4 } from 'node:net';
import type { AccessoryDescription, AccessoryHost, Logger } from '@hapstack/accessory-model/link';
import type { CryptoProvider } from '@hapstack/crypto';
import { type Layout, layOut } from '@hapstack/pdu';
import { codeOf, messageOf } from '@hapstack/util';
import { decodeMessage } from '../coap/message.js';
import { ThreadError } from '../error.js';
import { Peer } from './peer.js';
import type { AccessoryContext } from './session.js';

export interface ThreadServerOptions {
  readonly accessory: AccessoryDescription;
  readonly crypto: CryptoProvider;
  /** By default a free one. */
  readonly port?: number | undefined;
  /** By default all of them, IPv6 and IPv4. */
  readonly address?: string | undefined;
  readonly logger?: Logger | undefined;
}

export interface ThreadServer {
  readonly port: number;
  readonly address: string;
  /** Serves this database from now on. Every controller has to verify again. */
  describe(accessory: AccessoryDescription): void;
  close(): Promise<void>;
}

/** Of verified peers, and as many again of others, so that strangers push out no controller. */
const MAX_PEERS = 32;

/** Listens for CoAP. Advertising under `_hap._udp` is the caller's job. */
export async function serveThread(
  host: AccessoryHost,
  options: ThreadServerOptions,
): Promise<ThreadServer> {
  const layout = layOut(options.accessory);
  return new Server(await listen(options), host, layout, options);
}

async function listen({ port = 0, address }: ThreadServerOptions): Promise<Socket> {
  const bind = async (type: 'udp4' | 'udp6'): Promise<Socket> => {
    const socket = createSocket(type);
    await once(socket.bind({ port, address, exclusive: true }), 'listening').catch((error) => {
      socket.close();
      throw error;
    });
    return socket;
  };
  try {
    return await bind(address && isIPv4(address) ? 'udp4' : 'udp6').catch((error: unknown) => {
      if (codeOf(error) === 'EADDRINUSE') throw error;
      // The host, or its name, may have no IPv6.
      return bind('udp4');
    });
  } catch (cause) {
    const code = codeOf(cause) === 'EADDRINUSE' ? 'PORT_IN_USE' : 'LISTEN_FAILED';
    throw new ThreadError(code, `cannot listen on UDP port ${port}: ${messageOf(cause)}`, {
      cause,
    });
  }
}

class Server implements ThreadServer, AccessoryContext {
  readonly port: number;
  readonly address: string;
  readonly host: AccessoryHost;
  readonly crypto: CryptoProvider;
  readonly logger: Logger | undefined;
  layout: Layout;
  readonly #socket: Socket;
  /** The one that was heard longest ago comes first. */
  readonly #peers = new Map<string, Peer>();
  #closed: Promise<void> | undefined;

  constructor(socket: Socket, host: AccessoryHost, layout: Layout, options: ThreadServerOptions) {
    ({ port: this.port, address: this.address } = socket.address());
    this.host = host;
    this.crypto = options.crypto;
    this.logger = options.logger;
    this.layout = layout;
    this.#socket = socket;
    socket.on('message', (datagram, from) => this.#receive(datagram, from));
    socket.on('error', (error) => this.logger?.debug(`Thread: ${messageOf(error)}`));
  }

  describe(accessory: AccessoryDescription): void {
    this.layout = layOut(accessory);
    for (const peer of this.#peers.values()) peer.endSession('the database has changed');
  }

  close(): Promise<void> {
    for (const peer of [...this.#peers.values()]) peer.close();
    this.#closed ??= new Promise((resolve) => this.#socket.close(resolve));
    return this.#closed;
  }

  #receive(datagram: Buffer, from: RemoteInfo): void {
    const key = `${from.address} ${from.port}`;
    let peer = this.#peers.get(key);
    if (!peer && (from.port === 0 || !decodeMessage(datagram))) return;
    peer ??= this.#admit(key, from);
    this.#peers.delete(key);
    this.#peers.set(key, peer);
    peer.receive(datagram);
  }

  #admit(key: string, { address, port }: RemoteInfo): Peer {
    for (const verified of [false, true]) {
      const alike = [...this.#peers.values()].filter((peer) => peer.verified === verified);
      const full = alike.length >= MAX_PEERS + (verified ? 1 : 0);
      // Controllers say no goodbye, so those that wait for events are kept longest.
      if (full) (alike.find((peer) => !peer.subscribed) ?? alike[0])?.close();
    }
    return new Peer(this, {
      address: address.replace(/^::ffff:(?=\d+\.)/, ''),
      send: (datagram) => this.#socket.send(datagram, port, address),
      closed: () => this.#peers.delete(key),
    });
  }
}
