import type { Characteristic } from '@hapstack/accessory-model';
import type { AccessoryConfig } from '../config/index.js';
import type { Attachment, BuiltAccessory } from '../source.js';

/** The outages of one accessory, from all its sources. */
export class Outages {
  readonly #built: BuiltAccessory;
  readonly #config: AccessoryConfig;
  readonly #mask: (text: string) => string;
  readonly #whole = new Map<unknown, string>();
  readonly #partial = new Map<unknown, readonly Characteristic[]>();

  constructor(built: BuiltAccessory, config: AccessoryConfig, mask: (text: string) => string) {
    this.#built = built;
    this.#config = config;
    this.#mask = mask;
  }

  /** What one source is handed. */
  attachment(signal: AbortSignal): Attachment {
    const config = this.#config;
    const dependents = new Set<Characteristic>();
    return {
      ...this.#built,
      config,
      signal,
      dependents,
      setOutage: (cause, reason, only) => {
        // A camera's picture does not depend on the source of its doorbell.
        const failing =
          only ?? (config.camera && dependents.size > 0 ? [...dependents] : undefined);
        if (failing) this.#setPartial(cause, reason, failing);
        else this.#setWhole(cause, reason);
      },
    };
  }

  #setWhole(cause: unknown, reason: string | undefined): void {
    if (reason === undefined) this.#whole.delete(cause);
    else this.#whole.set(cause, this.#mask(reason));
    const [first] = this.#whole.values();
    this.#built.accessory.setAvailable(first === undefined, first);
  }

  #setPartial(
    cause: unknown,
    reason: string | undefined,
    affected: readonly Characteristic[],
  ): void {
    if (reason === undefined) this.#partial.delete(cause);
    else this.#partial.set(cause, affected);
    const failing = new Set([...this.#partial.values()].flat());
    for (const one of affected) one.setAvailable(!failing.has(one));
  }
}
