import type { Accessory, Logger } from '@hapstack/accessory-model';
import { type StoredAccessory, storedStateOf } from '@hapstack/accessory-model/serving';
import type { StorageError, Store } from '@hapstack/storage';
import { VALUES, valuesFormat } from './formats.js';
import { Saver } from './saver.js';

const SAVE_DELAY_MS = 1000;

export type Values = Map<string, StoredAccessory>;

/** Damaged values do not stop a start. Values written by a newer release do. */
export async function readValues(store: Store, logger: Logger | undefined): Promise<Values> {
  try {
    return (await store.read(VALUES, valuesFormat)) ?? new Map();
  } catch (error) {
    if ((error as StorageError).code !== 'STORAGE_DAMAGED') throw error;
    logger?.warn(`${(error as Error).message}. Going on without the stored values`);
    return new Map();
  }
}

/** What accessories keep across restarts, also those that are not being served at present. */
export class StoredValues {
  readonly saver: Saver;
  readonly #root: Accessory;
  readonly #values: Values;
  /** Accessories with unsaved changes. Their state is copied only when it is written. */
  readonly #changed = new Set<Accessory>();
  #started = false;

  constructor(store: Store, values: Values, root: Accessory, report: (error: Error) => void) {
    this.#root = root;
    this.#values = values;
    this.saver = new Saver(() => store.write(VALUES, valuesFormat, this.#current()), report);
  }

  /** Nothing is written before this, so that a start that fails changes nothing. */
  start(): void {
    this.#started = true;
    // With no change to write, this repairs a damaged file from its copy.
    if (this.#current().size > 0) this.#saveSoon();
  }

  of(accessory: Accessory): StoredAccessory | undefined {
    return this.#current().get(this.#keyOf(accessory));
  }

  changed(accessory: Accessory): void {
    this.#changed.add(accessory);
    this.#saveSoon();
  }

  forget(id: string): void {
    if (this.#current().delete(id)) this.#saveSoon();
  }

  #saveSoon(): void {
    if (this.#started) this.saver.saveWithin(SAVE_DELAY_MS);
  }

  #current(): Values {
    for (const accessory of this.#changed) {
      const stored = storedStateOf(accessory);
      if (stored) this.#values.set(this.#keyOf(accessory), stored);
      else this.#values.delete(this.#keyOf(accessory));
    }
    this.#changed.clear();
    return this.#values;
  }

  #keyOf(accessory: Accessory): string {
    return accessory === this.#root ? '' : accessory.id;
  }
}
