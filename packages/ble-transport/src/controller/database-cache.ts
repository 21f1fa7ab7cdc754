// Reading a device's signatures takes hundreds of round trips, so they are kept for as long as its
// configuration number stays the same.
import { Database, type SignatureStore, type SignedService } from '@hapstack/pdu';
import type { LinkKeeper } from './link-keeper.js';
import { readSignatures } from './signatures.js';

export class DatabaseCache {
  /** Unknown while the device has only been heard broadcasting. */
  advertised: number | undefined;
  readonly #keeper: LinkKeeper;
  readonly #store: SignatureStore | undefined;
  #known: { readonly configNumber: number | undefined; readonly database: Database } | undefined;

  constructor(keeper: LinkKeeper, store: SignatureStore | undefined) {
    this.#keeper = keeper;
    this.#store = store;
    const stored = store?.stored;
    this.#known = stored && { ...stored, database: new Database(stored.services) };
  }

  /** Nothing where the device has changed since. */
  get current(): Database | undefined {
    const known = this.#known;
    const holds = this.advertised === undefined || this.advertised === known?.configNumber;
    return holds ? known?.database : undefined;
  }

  async load(signal: AbortSignal): Promise<Database> {
    while (!this.current) {
      const count = await this.#keeper.use(signal, async (link) => link.directory.serviceCount);
      const configNumber = this.advertised;
      const services: SignedService[] = [];
      // One service at a time, so that a link that drops does not undo the others.
      for (let index = 0; index < count; index++) {
        const service = await this.#keeper.use(signal, (link) => readSignatures(link, index));
        if (service) services.push(service);
      }
      this.#known = { configNumber, database: new Database(services) };
      if (configNumber !== undefined && this.current) this.#store?.save({ configNumber, services });
    }
    return this.current;
  }
}
