import type { Store } from '@hapstack/storage';
import { type Hints, keyOf, type PairingRecord, pairingsFormat } from './pairing-record.js';

type Records = readonly PairingRecord[];

/**
 * Every pairing, in one document, so that an import or a rename happens whole or not at all.
 * Nothing is kept between calls, because other processes use the same folder.
 */
export class KeyRing {
  readonly #store: Store;
  #nextRead: Promise<Records> | undefined;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Calls that are made together share one read. */
  all(): Promise<Records> {
    this.#nextRead ??= Promise.resolve().then(async () => {
      this.#nextRead = undefined;
      return (await this.#store.read('pairings', pairingsFormat)) ?? [];
    });
    return this.#nextRead;
  }

  change(edit: (records: Records) => Records): Promise<Records> {
    return this.#store.update('pairings', pairingsFormat, (records = []) => edit(records));
  }

  remove(record: PairingRecord): Promise<Records> {
    return this.change((records) => records.filter((other) => keyOf(other) !== keyOf(record)));
  }

  /** Does not bring back a pairing that was removed meanwhile. */
  async note(record: PairingRecord, hints: Partial<Hints>): Promise<void> {
    await this.change((records) =>
      records.map((other) => (keyOf(other) === keyOf(record) ? { ...other, ...hints } : other)),
    );
  }
}
