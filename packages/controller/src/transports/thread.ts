import type { DeviceConnection, DeviceListener } from '@hapstack/accessory-model/link';
import type { ThreadConnection, ThreadConnectOptions } from '@hapstack/thread-transport/controller';
import { codeOf, onAbort, pause } from '@hapstack/util';
import type { Peer } from '../connection/peer.js';
import type { DeviceSighting } from '../connection/sightings.js';
import {
  type Destination,
  ignoreEvents,
  type Link,
  type PlainLink,
  type Timing,
  type Transport,
  type TransportOptions,
} from '../connection/transport.js';
import { LinkCache } from './link-cache.js';
import { NetworkTransport, unreachable } from './network.js';
import { type Endpoint, endpointsOf, type NetworkConnection, routeTo, Search } from './search.js';

/** A border router answers for its devices within this time, and its `c#` may save a fetch. */
const announcementWaitMs = 500;

/** What is kept about a device from one link to the next. */
interface History {
  readonly cache: LinkCache;
  /** Each endpoint that it has been announced at. */
  readonly announced: Set<string>;
  closedAt: number;
}

export class ThreadTransport extends NetworkTransport implements Transport {
  /** A message is given up after 30 s. A call outlasts one on a dead session, and a new attempt. */
  readonly timing: Timing = { timeout: 90_000, requestTimeout: 90_000, pollInterval: 60_000 };
  readonly pollsOneValue: boolean = true;
  readonly #histories = new WeakMap<Peer, History>();

  constructor(options: TransportOptions) {
    super('thread', 'udp', options);
  }

  async dial(destination: Destination, signal: AbortSignal): Promise<PlainLink> {
    const { featureFlags = 0 } = destination;
    const endpoints = endpointsOf(destination);
    const connection = await this.#firstToAnswer(endpoints, signal).catch(rethrow);
    const { addresses = [] } =
      endpoints.find((one) => one.addresses.includes(connection.address)) ?? {};
    return {
      connection: withPlainFailures(connection),
      featureFlags,
      route: routeTo(connection, addresses),
    };
  }

  async connect(peer: Peer, listener: DeviceListener, signal: AbortSignal): Promise<Link> {
    const history = await this.#historyOf(peer);
    const ended = new AbortController();
    const announced = new AbortController();
    const isAnnounced = (): boolean => (this.sightings.peek(peer.id)?.at ?? 0) > history.closedAt;
    const configNumber = (): number | undefined =>
      this.sightings.peek(peer.id)?.sighting.configNumber;
    let current: NetworkConnection | undefined;
    let justAdvertised = false;

    const seen = (sighting: DeviceSighting): void => {
      if (sighting.id !== peer.id) return;
      if (isAnnounced()) announced.abort();
      const { addresses = [], port } = sighting;
      const isNew = !history.announced.has(`${addresses} ${port}`);
      history.announced.add(`${addresses} ${port}`);
      // The device has rejoined elsewhere, and the old session would take 30 s to prove dead.
      if (isNew && current && !(port === current.port && addresses.includes(current.address)))
        current.close();
    };
    const closed = (cause?: Error): void => {
      history.closedAt = performance.now();
      ended.abort(unreachable(cause));
      listener.closed(cause);
    };
    onAbort(ended.signal, () => announced.abort());
    this.sightings.followIfPossible({ seen }, ended.signal, this.options.logger);
    const waited =
      process.env.HAPSTACK_MDNS === 'off' || pause(announcementWaitMs, announced.signal);

    const { trace } = this.options;
    const { cache } = history;
    const options: ThreadConnectOptions = {
      crypto: peer.crypto,
      configNumber,
      signatures: {
        get stored() {
          return justAdvertised ? cache.stored : undefined;
        },
        save: (signatures) => cache.save(signatures),
      },
      sleepInterval: peer.route(this.name).sleepInterval,
      onSleepInterval: (sleepInterval) => peer.noteRoute(this.name, { sleepInterval }),
      trace: trace && ((line) => trace(`${peer.label} ${line}`)),
    };
    try {
      const { connection, route } = await new Search(peer, this, {
        listener: { ...listener, closed },
        dial: (endpoint, own) => open(endpoint, own, options),
      }).run(signal);
      await waited;
      ended.signal.throwIfAborted();
      current = connection;
      justAdvertised = isAnnounced();
      return { connection, route, justAdvertised, endsWithDatabase: true, configNumber };
    } catch (error) {
      ended.abort();
      throw error;
    }
  }

  async #historyOf(peer: Peer): Promise<History> {
    const history = this.#histories.get(peer) ?? {
      cache: await LinkCache.of(peer, 'thread-signatures', this.options.logger),
      announced: new Set(),
      closedAt: 0,
    };
    this.#histories.set(peer, history);
    return history;
  }

  /** UDP has no handshake, so where there is a choice each address is asked whether it is alive. */
  async #firstToAnswer(
    endpoints: readonly Endpoint[],
    signal: AbortSignal,
  ): Promise<ThreadConnection> {
    const candidates = endpoints.flatMap(({ addresses, port }) =>
      addresses.map((address) => ({ addresses: [address], port })),
    );
    const decided = new AbortController();
    const unlink = onAbort(signal, () => decided.abort(signal.reason));
    const attempts = candidates.map(async (candidate) => {
      const connection = await open(candidate, ignoreEvents, { trace: this.options.trace });
      try {
        if (candidates.length > 1) await connection.probe(decided.signal);
        decided.signal.throwIfAborted();
      } catch (error) {
        connection.close();
        throw error;
      }
      decided.abort();
      return connection;
    });
    return Promise.any(attempts)
      .catch((error: AggregateError) =>
        Promise.reject(error.errors[0] ?? unreachable('it has no address')),
      )
      .finally(unlink);
  }
}

/** At the first address that this host has a way to. The package is loaded only now. */
async function open(
  { addresses, port }: Endpoint,
  listener: DeviceListener,
  options: ThreadConnectOptions,
): Promise<ThreadConnection> {
  const { connectThread } = await import('@hapstack/thread-transport/controller');
  const [address = '', ...rest] = addresses;
  return connectThread({ address, port }, listener, options).catch((error: unknown) => {
    if (rest.length === 0) throw error;
    return open({ addresses: rest, port }, listener, options);
  });
}

function rethrow(cause: unknown): never {
  throw ['NOT_DELIVERED', 'SESSION_LOST'].includes(codeOf(cause) ?? '')
    ? unreachable(cause)
    : cause;
}

/** Only its first request shows that a device is not there. */
function withPlainFailures(inner: DeviceConnection): PlainLink['connection'] {
  return {
    pairing: (...request) => inner.pairing(...request).catch(rethrow),
    identify: (signal) => inner.identify(signal).catch(rethrow),
    encrypt: (keys) => inner.encrypt(keys),
    close: () => inner.close(),
  };
}
