import { randomBytes, randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { isIPv4 } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { Connection, Requester } from '@hapstack/accessory-model';
import { onAbort } from '@hapstack/util';
import type { HapDataStreamServer, HapDataStreamSession } from './internals.js';

const LOOPBACK = '127.0.0.1';

/** What HAP-NodeJS and plugins expect of a controller's connection. */
export class HapConnection extends EventEmitter {
  static readonly #known = new WeakMap<Connection, HapConnection>();
  readonly requester: Requester;
  readonly username: string | undefined;
  readonly remoteAddress: string;
  readonly localAddress: string;
  readonly sessionID: string = randomUUID();
  /** Not the real secret, which stays in the bridge: see `deriveDataStreamKeys`. */
  readonly encryption: { readonly sharedSecret: Buffer } = { sharedSecret: randomBytes(32) };

  /** A request of the bridge itself gets one too, since HAP-NodeJS checks only such writes. */
  static of({ controllerId, admin, transport, connection }: Requester): HapConnection {
    const found = connection && HapConnection.#known.get(connection);
    const made = found ?? new HapConnection({ controllerId, admin, transport, connection });
    if (connection) HapConnection.#known.set(connection, made);
    return made;
  }

  private constructor(requester: Requester) {
    super();
    const { controllerId, connection } = requester;
    this.requester = requester;
    this.username = controllerId;
    this.remoteAddress = plainAddress(connection?.remoteAddress ?? LOOPBACK);
    this.localAddress = plainAddress(connection?.localAddress ?? LOOPBACK);
    onAbort(connection?.signal, () => this.emit('closed'));
  }

  /** Our address in that family, on the interface that the controller has reached us at. */
  getLocalAddress(version: 'ipv4' | 'ipv6'): string {
    const family = version === 'ipv4' ? 'IPv4' : 'IPv6';
    const { localAddress } = this;
    if (isIPv4(localAddress) === (family === 'IPv4')) return localAddress;
    const addresses = Object.values(networkInterfaces())
      .find((all) => all?.some(({ address }) => address === localAddress))
      ?.filter((one) => one.family === family);
    const found = addresses?.find(({ scopeid }) => !scopeid) ?? addresses?.[0];
    if (found) return found.address;
    throw new Error(`The interface of ${localAddress} has no ${family} address`);
  }
}

/** Has the bridge derive a data stream's keys, and puts them in the session before it is offered. */
export function deriveDataStreamKeys(prototype: HapDataStreamServer): void {
  const { prepareSession } = prototype;
  prototype.prepareSession = function (connection, controllerSalt, callback) {
    prepareSession.call(this, connection, controllerSalt, (...results) => {
      const session = results.at(-1);
      if (session instanceof Error || !session) return callback(...results);
      // If the connection has closed, the session keeps keys that nobody knows, and times out.
      void replaceKeys(session as HapDataStreamSession, connection as HapConnection, controllerSalt)
        .catch(() => {})
        .then(() => callback(...results));
    });
  };
}

async function replaceKeys(
  session: HapDataStreamSession,
  { requester: { connection } }: HapConnection,
  controllerSalt: Buffer,
): Promise<void> {
  if (!connection?.deriveKey) return;
  const salt = Buffer.concat([controllerSalt, session.accessoryKeySalt]);
  const [read, write] = await Promise.all([
    connection.deriveKey(salt, 'HDS-Read-Encryption-Key'),
    connection.deriveKey(salt, 'HDS-Write-Encryption-Key'),
  ]);
  session.accessoryToControllerEncryptionKey = Buffer.from(read);
  session.controllerToAccessoryEncryptionKey = Buffer.from(write);
}

function plainAddress(address: string): string {
  return address.replace(/^::ffff:(?=\d+\.)|%.*$/gi, '');
}
