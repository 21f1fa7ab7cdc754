import type { TransportName } from '@hapstack/accessory-model/link';
import { quote } from '@hapstack/util';
import { ControllerError } from '../error.js';
import type { Transport, TransportOptions } from './transport.js';

type Loader = (options: TransportOptions) => Promise<Transport>;

const loaders = new Map<TransportName, Loader>([
  ['ip', async (options) => new (await import('../ip/ip-transport.js')).IpTransport(options)],
  ['ble', async (options) => new (await import('../ble/ble-transport.js')).BleTransport(options)],
]);

/** One controller's transports, each loaded when it is first used. */
export class Transports {
  readonly #options: TransportOptions;
  readonly #loaded = new Map<TransportName, Promise<Transport>>();

  constructor(options: TransportOptions) {
    this.#options = options;
  }

  /** Where to look unless told otherwise, in order of preference. */
  get names(): TransportName[] {
    return process.env.HAPSTACK_BLE === 'off' ? ['ip'] : [...loaders.keys()];
  }

  async get(name: TransportName): Promise<Transport> {
    const transport = this.#loaded.get(name) ?? loaders.get(name)?.(this.#options);
    if (!transport) {
      throw new ControllerError('TRANSPORT_UNAVAILABLE', `There is no transport ${quote(name)}`);
    }
    this.#loaded.set(name, transport);
    return transport;
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.#loaded.values()].map(async (one) => (await one).close()));
  }
}
