import type { DeviceListener } from '@hapstack/accessory-model/link';
import {
  BleCentral,
  type BleConnection,
  type BleConnectionOptions,
} from '@hapstack/ble-transport/controller';
import { loadCrypto } from '@hapstack/crypto';
import { removePairing } from '@hapstack/pairing';
import { asError, codeOf } from '@hapstack/util';
import type { Peer } from '../../connection/peer.js';
import { Sightings } from '../../connection/sightings.js';
import type {
  Destination,
  Link,
  PlainLink,
  SetupIdentity,
  Timing,
  Transport,
  TransportOptions,
} from '../../connection/transport.js';
import { LinkCache } from '../link-cache.js';
import { rethrow, translate, withTranslation } from './failures.js';
import { scanWith } from './scan.js';

/** Long enough for a lock to finish turning, so that the news comes over the link. */
const defaultIdleMs = 5000;

export class BleTransport implements Transport {
  readonly name = 'ble';
  /** Reading the signatures of a device for the first time can take most of a minute. */
  readonly timing: Timing = { timeout: 60_000, requestTimeout: 60_000, pollInterval: 60_000 };
  readonly needsProbing: boolean = false;
  readonly sightings: Sightings;
  readonly #central = new BleCentral();
  readonly #options: TransportOptions;
  readonly #caches = new WeakMap<Peer, LinkCache>();

  constructor(options: TransportOptions) {
    this.#options = options;
    this.sightings = new Sightings(scanWith(this.#central));
  }

  async dial({ id = '' }: Destination, signal: AbortSignal): Promise<PlainLink> {
    const connection = await this.#unpaired(id);
    const featureFlags = await closingOnFailure(connection, connection.featureFlags(signal));
    return { connection: withTranslation(connection), featureFlags, route: routeOf(connection) };
  }

  async connect(peer: Peer, listener: DeviceListener, signal: AbortSignal): Promise<Link> {
    const { logger, idleTimeout = defaultIdleMs } = this.#options;
    const cache = this.#caches.get(peer) ?? (await LinkCache.of(peer, 'signatures', logger));
    this.#caches.set(peer, cache);
    const trace = (line: string): void => this.#options.trace?.(`${peer.label} ${line}`);

    const connection: BleConnection = this.#central.connection({
      id: peer.id,
      crypto: await loadCrypto(),
      idleTimeout,
      pollInterval: this.#options.pollInterval ?? this.timing.pollInterval,
      signatures: cache,
      listener: { events: listener.events, closed: (cause) => listener.closed(translate(cause)) },
      onRest: () => connection.close(),
      trace,
      async verify(link, own) {
        const session = await peer.verify(link, own, cache.ticket);
        trace(session.resumed ? 'resumed the session' : 'verified a new session');
        cache.keep(session.ticket);
        return session;
      },
    });
    await closingOnFailure(connection, connection.connect(signal));
    return {
      connection: withTranslation(connection),
      route: connection.address === peer.record.addresses[0] ? undefined : routeOf(connection),
      justAdvertised: true,
      // A broadcast does not carry the number.
      configNumber: () => connection.configNumber ?? cache.stored?.configNumber,
    };
  }

  /** Bluetooth's own errors say whether M5 may have arrived. */
  async recoverSetup(
    failure: unknown,
    _mayBePaired: boolean,
    undo: () => Promise<void>,
  ): Promise<boolean> {
    const code = codeOf(asError(failure).cause);
    if (code === 'BLE_WRITE_UNCERTAIN') await undo();
    return code === 'BLE_WRITE_UNCERTAIN' || code === 'BLE_LINK_LOST';
  }

  async undoSetup(
    { id = '' }: Destination,
    { pairing, controllerId }: SetupIdentity,
    signal: AbortSignal,
  ): Promise<void> {
    const connection = await this.#unpaired(id, async (link, own) => {
      const session = await pairing.verifyUnproven((m) => link.pairing('pair-verify', m, own), id);
      link.encrypt(session.keys);
      return session;
    });
    try {
      await removePairing((m) => connection.pairing('pairings', m, signal), controllerId);
    } catch (error) {
      rethrow(error);
    } finally {
      connection.close();
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.sightings.close(), this.#central.close()]);
  }

  async #unpaired(id: string, verify?: BleConnectionOptions['verify']): Promise<BleConnection> {
    return this.#central.connection({
      id,
      crypto: await loadCrypto(),
      // Someone may be typing the setup code.
      idleTimeout: Number.POSITIVE_INFINITY,
      pollInterval: this.timing.pollInterval,
      trace: this.#options.trace,
      verify,
    });
  }
}

function routeOf({ address }: BleConnection): PlainLink['route'] {
  return { addresses: address === undefined ? [] : [address] };
}

function closingOnFailure<T>(connection: BleConnection, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    connection.close();
    return rethrow(error);
  });
}
