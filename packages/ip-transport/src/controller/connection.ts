import { randomInt } from 'node:crypto';
import {
  type CharacteristicId,
  type DeviceConnection,
  type DeviceListener,
  Status,
  StatusError,
} from '@hapstack/accessory-model/link';
import { type CryptoProvider, loadCrypto } from '@hapstack/crypto';
import { isRefusal } from '../wire/pairing-message.js';
import { Exchange } from './exchange.js';
import { raceAddresses } from './race.js';
import {
  encodeRequest,
  hostHeader,
  IDENTIFY,
  pairingRequest,
  prepareRequest,
  READ_DATABASE,
  readRequest,
  snapshotRequest,
  writeRequest,
} from './requests.js';
import { databaseOf, failureOf, imageOf, readResults, statusOf, writeResults } from './results.js';

/** Where a device may be. An `IpSighting` fits. */
export interface IpEndpoint {
  /** IP addresses or host names. Those that cannot work are skipped. */
  readonly addresses: readonly string[];
  readonly port: number;
}

export interface IpConnectOptions {
  /** Ends the attempt to connect, and has no effect afterwards. */
  readonly signal: AbortSignal;
  /** For the frames. Pass the one that you pair with, to save choosing a provider again. */
  readonly crypto?: CryptoProvider | undefined;
  /** For the few devices that want their advertised name as `Host`, and not their address. */
  readonly hostHeader?: string | undefined;
  /** Gets a printable line for each message, with pairing secrets, `authData` and bytes masked. */
  readonly trace?: ((line: string) => void) | undefined;
}

export interface IpConnection extends DeviceConnection {
  readonly transport: 'ip';
  /** The one of the endpoint's addresses that answered. */
  readonly address: string;
  readonly port: number;
  /** The bytes of plaintext that `read` would send. A frame holds 1024. */
  readRequestSize(ids: readonly CharacteristicId[]): number;
}

/** A pid may be any uint64, but small devices keep it in less. */
const PID_LIMIT = 2 ** 31;

export async function connectIp(
  { addresses, port }: IpEndpoint,
  listener: DeviceListener,
  options: IpConnectOptions,
): Promise<IpConnection> {
  const crypto = options.crypto ?? (await loadCrypto());
  const { socket, address } = await raceAddresses(addresses, port, options.signal);
  const host = hostHeader(address, options.hostHeader);
  const exchange = new Exchange(socket, { crypto, host, listener, trace: options.trace });
  return {
    transport: 'ip',
    address,
    port,
    get socket() {
      return {
        remoteAddress: socket.remoteAddress ?? address,
        localAddress: socket.localAddress ?? '',
      };
    },
    readRequestSize: (ids) => encodeRequest(readRequest(ids), host).length,
    encrypt: (keys) => exchange.encrypt(keys),
    close: () => exchange.close(),

    async pairing(endpoint, request, signal) {
      const reply = await exchange.send(pairingRequest(endpoint, request), signal);
      // Some devices send a refusal under an HTTP error; the TLV says more than that does.
      if (reply.status === 200 || isRefusal(reply.body)) return reply.body;
      throw failureOf(reply);
    },

    async identify(signal) {
      const status = statusOf(await exchange.send(IDENTIFY, signal));
      if (status !== Status.Success) throw new StatusError(status);
    },

    async readDatabase(signal) {
      return databaseOf(await exchange.send(READ_DATABASE, signal));
    },

    async read(ids, signal) {
      if (ids.length === 0) return [];
      return readResults(ids, await exchange.send(readRequest(ids), signal));
    },

    async write(items, signal, ttl) {
      if (items.length === 0) return [];
      let pid: number | undefined;
      if (ttl !== undefined) {
        pid = randomInt(1, PID_LIMIT);
        const status = statusOf(await exchange.send(prepareRequest(pid, ttl), signal));
        if (status !== Status.Success) return items.map(({ aid, iid }) => ({ aid, iid, status }));
      }
      return writeResults(items, await exchange.send(writeRequest(items, pid), signal));
    },

    async snapshot(request, signal) {
      return imageOf(await exchange.send(snapshotRequest(request), signal));
    },
  };
}
