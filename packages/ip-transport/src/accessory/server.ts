import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { createServer } from 'node:net';
import type { AccessoryHost, AccessoryTransport, Logger } from '@hapstack/accessory-model/link';
import { type CryptoProvider, loadCrypto } from '@hapstack/crypto';
import { codeOf, messageOf } from '@hapstack/util';
import { IpError } from '../errors.js';
import { LINGER_TIME } from '../limits.js';
import { type AdvertisementStatus, Advertiser, type AdvertiserName } from '../mdns/advertiser.js';
import { Connection } from './connection.js';
import { ConnectionPool } from './connection-pool.js';
import { DatabaseJson } from './database-json.js';

export interface IpServerOptions {
  /** By default any free port. */
  readonly port?: number | undefined;
  /** The address to listen on. By default all of them, IPv4 and IPv6. */
  readonly address?: string | undefined;
  /** The interfaces or addresses to advertise on, or `false` for none. See `chooseInterfaces`. */
  readonly advertise?: readonly string[] | false | undefined;
  /** `avahi` leaves mDNS to the system's avahi-daemon. `builtin` by default. */
  readonly advertiser?: AdvertiserName | undefined;
  /** For the frames. Pass the one that you pair with, to save choosing a provider again. */
  readonly crypto?: CryptoProvider | undefined;
  readonly logger?: Logger | undefined;
}

export interface IpServer extends AccessoryTransport {
  readonly port: number;
  /** The address listened on: `::` or `0.0.0.0` for all. */
  readonly address: string;
  /** Joins the multicast group afresh and announces again, for when controllers have lost us. */
  reannounce(): void;
  advertisement(): AdvertisementStatus;
}

/** Listens for controllers. Nothing is advertised until the first `announce`. */
export async function listenIp(
  host: AccessoryHost,
  options: IpServerOptions = {},
): Promise<IpServer> {
  const { advertise, logger } = options;
  const crypto = options.crypto ?? (await loadCrypto());
  const context = {
    host,
    crypto,
    logger,
    pool: new ConnectionPool(),
    database: new DatabaseJson(),
  };
  const connections = new Map<Connection, Promise<void>>();
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    // A reset is how phones usually leave; `close` follows it.
    socket.on('error', () => {});
    try {
      const connection = new Connection(socket, context);
      connections.set(connection, new Promise((resolve) => socket.on('close', () => resolve())));
      socket.on('close', () => connections.delete(connection));
    } catch (error) {
      logger?.error(`Could not open a session: ${messageOf(error)}`);
      socket.destroy();
    }
  });

  const { port, address } = await listen(server, options.port ?? 0, options.address);
  server.on('error', (error) => logger?.warn(`Could not accept a connection: ${error.message}`));
  const advertiser = new Advertiser({ ...options, port, address, advertise, logger });

  async function close(): Promise<void> {
    const stopped = new Promise((resolve) => server.close(resolve));
    for (const connection of connections.keys()) connection.close();
    const deadline = setTimeout(() => {
      for (const connection of connections.keys()) connection.drop('the server is closing');
    }, LINGER_TIME);
    await Promise.all([stopped, advertiser.close(), ...connections.values()]);
    clearTimeout(deadline);
  }

  let closed: Promise<void> | undefined;
  return {
    port,
    address,
    announce: (announcement) => advertiser.announce(announcement),
    reannounce: () => advertiser.reannounce(),
    advertisement: () => advertiser.status(),
    close: () => (closed ??= close()),
  };
}

/** Without an address Node takes both families, or IPv4 alone where the host has no IPv6. */
async function listen(server: Server, port: number, address?: string): Promise<AddressInfo> {
  try {
    await once(server.listen({ port, host: address, exclusive: true }), 'listening');
    return server.address() as AddressInfo;
  } catch (cause) {
    const code = codeOf(cause);
    const place = address ? `port ${port} of ${address}` : `port ${port}`;
    if (code === 'EADDRINUSE') {
      const advice =
        'stop the program that has it, which may be a copy of this one, or choose another';
      throw new IpError('PORT_IN_USE', `${place} is already in use: ${advice}`, { cause });
    }
    const reason = EXPLANATIONS.get(code) ?? messageOf(cause);
    throw new IpError('LISTEN_FAILED', `cannot listen on ${place}: ${reason}`, { cause });
  }
}

const EXPLANATIONS = new Map<string | undefined, string>([
  ['EACCES', 'permission denied; choose a port above 1023'],
  ['EADDRNOTAVAIL', 'this host does not have that address'],
]);
