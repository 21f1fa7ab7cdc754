import {
  type TransportName,
  transportNames,
  transportTraits,
} from '@hapstack/accessory-model/link';
import { quote } from '@hapstack/util';
import type { Peer } from '../connection/peer.js';
import type { Connector, Transport, TransportOptions } from '../connection/transport.js';
import { ControllerError } from '../error.js';
import { bestRoute, transportsOf } from '../store/pairing-record.js';

type TransportClass = new (options: TransportOptions) => Transport;

const loaders: Record<TransportName, () => Promise<TransportClass>> = {
  ip: async () => (await import('./ip.js')).IpTransport,
  thread: async () => (await import('./thread.js')).ThreadTransport,
  ble: async () => (await import('./ble/transport.js')).BleTransport,
};

/** One controller's transports, each loaded when it is first used. */
export class Transports {
  readonly #options: TransportOptions;
  readonly #loaded = new Map<TransportName, Promise<Transport>>();

  constructor(options: TransportOptions) {
    this.#options = options;
  }

  /** Where to look unless told otherwise, in order of preference. */
  get names(): TransportName[] {
    const hasRadio = process.env.HAPSTACK_BLE !== 'off';
    return transportNames.filter((name) => hasRadio || transportTraits[name].onNetwork);
  }

  async get(name: TransportName): Promise<Transport> {
    if (!transportNames.includes(name)) {
      throw new ControllerError('TRANSPORT_UNAVAILABLE', `There is no transport ${quote(name)}`);
    }
    const transport =
      this.#loaded.get(name) ?? loaders[name]().then((Loaded) => new Loaded(this.#options));
    this.#loaded.set(name, transport);
    return transport;
  }

  /** Over the device's transports, as far as this controller uses them. */
  async connectorFor(peer: Peer): Promise<Connector> {
    const { record } = peer;
    const { transports = this.names, logger } = this.#options;
    const usable = transportsOf(record).filter((name) => transports.includes(name));
    // A paired device is reached where it is known, even if no search would look there.
    const isKnown = usable.some((name) => peer.route(name).addresses.length > 0);
    const best = bestRoute(record).transport;
    const names = transportNames.filter(
      (name) => usable.includes(name) || (name === best && !isKnown),
    );
    const [first, second] = (await Promise.all(names.map((name) => this.get(name)))) as [
      Transport,
      Transport?,
    ];
    if (second)
      return new (await import('./fallback.js')).FallbackConnector(peer, first, second, logger);
    return {
      transport: first,
      connect: (listener, signal) => first.connect(peer, listener, signal),
      follow: (listener, signal) => first.sightings.followIfPossible(listener, signal, logger),
      awaitPreferred: undefined,
    };
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.#loaded.values()].map(async (one) => (await one).close()));
  }
}
