import {
  type TransportName,
  transportNames,
  transportTraits,
} from '@hapstack/accessory-model/link';
import { quote } from '@hapstack/util';
import type { Transport, TransportOptions } from '../connection/transport.js';
import { ControllerError } from '../error.js';

type TransportClass = new (options: TransportOptions) => Transport;

const loaders: Record<TransportName, () => Promise<TransportClass>> = {
  ip: async () => (await import('./ip.js')).IpTransport,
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

  async close(): Promise<void> {
    await Promise.allSettled([...this.#loaded.values()].map(async (one) => (await one).close()));
  }
}
