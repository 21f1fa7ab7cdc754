import type { Logger } from '@hapstack/accessory-model/link';
import { asError } from '@hapstack/util';

/** A listener that throws is logged, and disturbs neither the others nor the connection. */
export class Listeners<Arguments extends unknown[]> {
  readonly #listeners = new Set<(...values: Arguments) => void>();
  readonly #logger: Logger | undefined;

  constructor(logger: Logger | undefined) {
    this.#logger = logger;
  }

  add(listener: (...values: Arguments) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  emit(...values: Arguments): void {
    for (const listener of [...this.#listeners]) guarded(() => listener(...values), this.#logger);
  }
}

export function guarded(callback: () => void, logger: Logger | undefined): void {
  try {
    callback();
  } catch (error) {
    logger?.error(`A listener failed: ${asError(error).message}`);
  }
}
