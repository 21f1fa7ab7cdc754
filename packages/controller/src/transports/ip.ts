import type { DeviceListener } from '@hapstack/accessory-model/link';
import { connectIp } from '@hapstack/ip-transport/controller';
import { codeOf } from '@hapstack/util';
import type { Peer } from '../connection/peer.js';
import {
  type Destination,
  ignoreEvents,
  type Link,
  type PlainLink,
  type Timing,
  type Transport,
  type TransportOptions,
} from '../connection/transport.js';
import { NetworkTransport, unreachable } from './network.js';
import { routeTo, Search } from './search.js';

/** How long after an announcement its configuration number is taken to be still right. */
const announcementLastsMs = 2000;

export class IpTransport extends NetworkTransport implements Transport {
  /** iOS waits 10 s for a read, and HAP-NodeJS answers a late one after 9. */
  readonly timing: Timing = { timeout: 30_000, requestTimeout: 10_000, pollInterval: 30_000 };
  readonly idsPerRead: number = 48;
  /** What a device announced before its last connection ended says nothing about it now. */
  readonly #closedAt = new WeakMap<Peer, number>();

  constructor(options: TransportOptions) {
    super('ip', 'tcp', options);
  }

  async dial(
    destination: Destination,
    signal: AbortSignal,
    hostHeader?: string,
  ): Promise<PlainLink> {
    const { addresses = [], port = 0, featureFlags = 0 } = destination;
    const options = { signal, hostHeader, trace: this.options.trace };
    const connection = await connectIp({ addresses, port }, ignoreEvents, options).catch(
      (cause: unknown) => {
        throw codeOf(cause) === 'CONNECT_FAILED' ? unreachable(cause) : cause;
      },
    );
    return { connection, featureFlags, route: routeTo(connection, addresses) };
  }

  async connect(peer: Peer, listener: DeviceListener, signal: AbortSignal): Promise<Link> {
    const { trace } = this.options;
    const options = {
      crypto: peer.crypto,
      hostHeader: peer.record.hostHeader,
      trace: trace && ((line: string) => trace(`${peer.label} ${line}`)),
    };
    const closed = (cause?: Error): void => {
      this.#closedAt.set(peer, performance.now());
      listener.closed(cause);
    };
    const { connection, route, heard } = await new Search(peer, this, {
      listener: { events: listener.events, closed },
      dial: (endpoint, own, stop) => connectIp(endpoint, own, { ...options, signal: stop }),
    }).run(signal);
    const isRecent = (at: number): boolean => performance.now() - at < announcementLastsMs;
    return {
      connection,
      route,
      justAdvertised: !!heard && isRecent(heard.at) && heard.at > (this.#closedAt.get(peer) ?? 0),
      configNumber: () =>
        (this.sightings.peek(peer.id) ?? (heard && isRecent(heard.at) ? heard : undefined))
          ?.sighting.configNumber,
    };
  }
}
