import {
  type DocumentFormat,
  decodeDocument,
  encodeDocument,
  openEnvelope,
  refuseNewer,
} from './document.js';
import { StorageError } from './errors.js';
import type { Lock, Medium, Replica } from './medium.js';

export interface StoreOptions {
  /** Called when a document is read from its copy. */
  readonly logger?: { warn(message: string): void };
}

/** How long a write waits for another process's write to the same document. */
const writeWaitMs = 30_000;
/** Processes that ask at once may all withdraw, so an owner's lock is tried a few times. */
const ownerWaitMs = 150;

type Decode<T> = (text: string, source: string) => T;
type Outcome<T> = { readonly value: T } | { readonly damage: StorageError } | undefined;

/** Named documents, each in a declared format. A name may be any text. */
export class Store {
  readonly #medium: Medium;
  readonly #options: StoreOptions;
  #prefix = '';
  #turns = new Map<string, Promise<unknown>>();

  constructor(medium: Medium, options: StoreOptions = {}) {
    this.#medium = medium;
    this.#options = options;
  }

  /** The folder, for messages. */
  get location(): string {
    return this.#medium.locate();
  }

  /** A store of the documents and locks that this one knows as `scope/name`. */
  within(scope: string): Store {
    const inner = new Store(this.#medium, this.#options);
    inner.#prefix = `${this.#prefix}${scope}/`;
    inner.#turns = this.#turns;
    return inner;
  }

  /** Gives `undefined` only when neither the document nor its copy exists. */
  read<T>(name: string, format: DocumentFormat<T>): Promise<T | undefined> {
    return this.#read(name, (text, source) => decodeDocument(format, text, source));
  }

  /** Resolves once the value is durable. Touches nothing when it is stored already. */
  async write<T>(name: string, format: DocumentFormat<T>, value: T): Promise<void> {
    const text = encodeDocument(format, value);
    await this.#exclusively(name, (key) => this.#save(key, text, format));
  }

  /** Reads, changes and writes with no other writer, in any process, in between. */
  update<T>(
    name: string,
    format: DocumentFormat<T>,
    change: (current: T | undefined) => T | Promise<T>,
  ): Promise<T> {
    return this.#exclusively(name, async (key) => {
      const current = await this.#recover(key, (text, at) => decodeDocument(format, text, at));
      const value = await change(current);
      await this.#save(key, encodeDocument(format, value), format);
      return value;
    });
  }

  remove(name: string): Promise<void> {
    return this.#exclusively(name, (key) => this.#medium.delete(key));
  }

  async list(): Promise<string[]> {
    const keys = (await this.#medium.list()).filter((key) => key.startsWith(this.#prefix));
    return keys.map((key) => key.slice(this.#prefix.length)).sort();
  }

  /** A document's text whatever its format, for a backup. */
  readRaw(name: string): Promise<string | undefined> {
    return this.#read(name, (text, source) => openEnvelope(text, source) && text);
  }

  /** Puts back what `readRaw` gave, in place of whatever is there. */
  async writeRaw(name: string, text: string): Promise<void> {
    openEnvelope(text, `The text for ${JSON.stringify(name)}`);
    await this.#exclusively(name, (key) => this.#save(key, text));
  }

  /** Makes the caller the only owner of `name`, until it releases the lock or its process ends. */
  lock(name: string = 'owner'): Promise<Lock> {
    return this.#acquire(`owner/${this.#prefix}${name}`, ownerWaitMs);
  }

  /** Rejects with the error that a write would meet. */
  checkWritable(): Promise<void> {
    return this.#medium.checkWritable();
  }

  async #read<T>(name: string, decode: Decode<T>): Promise<T | undefined> {
    const key = this.#prefix + name;
    const main = await this.#load(key, 'main', decode);
    if (main && 'value' in main) return main.value;
    if (!main && !(await this.#load(key, 'copy', decode))) return undefined;
    // The main file is also missing during a first write, so look again after any write.
    return this.#exclusively(name, () => this.#recover(key, decode));
  }

  async #recover<T>(key: string, decode: Decode<T>): Promise<T | undefined> {
    const main = await this.#load(key, 'main', decode);
    if (main && 'value' in main) return main.value;
    const copy = await this.#load(key, 'copy', decode);
    if (!main && !copy) return undefined;

    const problem = main?.damage.message ?? `${this.#medium.locate(key, 'main')} is missing`;
    if (copy && 'value' in copy) {
      const finished = !main && (await this.#medium.finishSave?.(key));
      if (!finished) this.#options.logger?.warn(`${problem}. Using its copy`);
      return copy.value;
    }
    const copyProblem = copy?.damage.message ?? 'It has no copy';
    throw new StorageError('STORAGE_DAMAGED', `${problem}. ${copyProblem}. Restore a backup`);
  }

  async #load<T>(key: string, replica: Replica, decode: Decode<T>): Promise<Outcome<T>> {
    try {
      const text = await this.#medium.load(key, replica);
      if (text === undefined) return undefined;
      return { value: decode(text, this.#medium.locate(key, replica)) };
    } catch (error) {
      if (error instanceof StorageError && error.code === 'STORAGE_DAMAGED') {
        return { damage: error };
      }
      throw error;
    }
  }

  async #save<T>(key: string, text: string, format?: DocumentFormat<T>): Promise<void> {
    const same: Decode<boolean> = (stored, source) => {
      if (stored === text) return true;
      if (format) refuseNewer(format, openEnvelope(stored, source), source);
      return false;
    };
    for (const replica of ['main', 'copy'] as const) {
      const found = await this.#load(key, replica, same);
      if (!found || !('value' in found) || !found.value) return this.#medium.save(key, text);
    }
  }

  /** Writers take turns: in order within this process, and by a lock between processes. */
  #exclusively<T>(name: string, work: (key: string) => Promise<T>): Promise<T> {
    const key = this.#prefix + name;
    const result = (this.#turns.get(key) ?? Promise.resolve()).then(async () => {
      const lock = await this.#acquire(`write/${key}`, writeWaitMs);
      try {
        return await work(key);
      } finally {
        await lock.release();
      }
    });
    const forget = (): unknown => this.#turns.get(key) === turn && this.#turns.delete(key);
    const turn: Promise<unknown> = result.then(forget, forget);
    this.#turns.set(key, turn);
    return result;
  }

  async #acquire(name: string, waitMs: number): Promise<Lock> {
    for (let waited = 0; waited <= waitMs; ) {
      const lock = await this.#medium.tryLock(name);
      if (lock) return lock;
      const pause = 2 + Math.random() * 20;
      await new Promise((resolve) => setTimeout(resolve, pause));
      waited += pause;
    }
    const message = `${this.location} is in use: is another copy of this program running?`;
    throw new StorageError('STORAGE_IN_USE', message);
  }
}
