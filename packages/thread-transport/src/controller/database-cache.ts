// The database is the longest answer that a device gives, so it is kept while its `c#` stays.
import {
  Database,
  endpointTypes,
  ServiceType,
  type SignatureStore,
  type SignedService,
} from '@hapstack/pdu';
import type { Procedures } from './procedures.js';

export interface KnownDatabase {
  readonly database: Database;
  readonly pairingsIid: number | undefined;
  readonly configNumber: number | undefined;
  /** It came from the device in this session. */
  readonly fetched: boolean;
}

interface CacheOptions {
  readonly configNumber?: (() => number | undefined) | undefined;
  readonly signatures?: SignatureStore | undefined;
}

export class DatabaseCache {
  latest: KnownDatabase | undefined;
  readonly #procedures: Procedures;
  readonly #options: CacheOptions;

  constructor(procedures: Procedures, options: CacheOptions) {
    this.#procedures = procedures;
    this.#options = options;
  }

  /** From this session, from the store, or else from the device. */
  async load(signal: AbortSignal): Promise<KnownDatabase> {
    const stored = this.#options.signatures?.stored;
    if (!this.#current() && stored && stored.configNumber === this.#options.configNumber?.()) {
      this.latest = {
        ...index(stored.services),
        configNumber: stored.configNumber,
        fetched: false,
      };
    }
    return this.#current() ?? this.fetch(signal);
  }

  /** From the device, unless it has given it in this session and has not changed since. */
  async fetch(signal: AbortSignal): Promise<KnownDatabase> {
    const current = this.#current();
    if (current?.fetched) return current;
    const configNumber = this.#options.configNumber?.();
    const services = await this.#procedures.readDatabase(signal);
    if (configNumber !== undefined) this.#options.signatures?.save({ configNumber, services });
    this.latest = { ...index(services), configNumber, fetched: true };
    return this.latest;
  }

  #current(): KnownDatabase | undefined {
    const advertised = this.#options.configNumber?.() ?? this.latest?.configNumber;
    return advertised === this.latest?.configNumber ? this.latest : undefined;
  }
}

/** The pairing service is no part of the attribute database. */
function index(
  services: readonly SignedService[],
): Pick<KnownDatabase, 'database' | 'pairingsIid'> {
  const pairing = services.find(({ type }) => type === ServiceType.Pairing);
  return {
    database: new Database(services.filter((service) => service !== pairing)),
    pairingsIid: pairing?.characteristics.find(({ type }) => type === endpointTypes.pairings)?.iid,
  };
}
