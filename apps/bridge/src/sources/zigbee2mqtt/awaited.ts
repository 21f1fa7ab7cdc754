// Zigbee2MQTT sends a device's whole cached state each time. Until a write has come back, that holds
// an older value, which would make a slider jump and end adaptive lighting.
import { isMapping } from '../../schema/scalar.js';
import type { Patience } from './mapping/wiring.js';
import type { Fields } from './payloads.js';

interface Write {
  readonly value: unknown;
  readonly timer: NodeJS.Timeout;
  isOverdue: boolean;
}

export class Awaited {
  readonly #patience: ReadonlyMap<string, Patience>;
  readonly #onGivingUp: () => void;
  readonly #writes = new Map<string, Write>();

  /** `onGivingUp` is called when what was held back turns out to be the truth. */
  constructor(patience: ReadonlyMap<string, Patience>, onGivingUp: () => void) {
    this.#patience = patience;
    this.#onGivingUp = onGivingUp;
  }

  get isEmpty(): boolean {
    return this.#writes.size === 0;
  }

  has(property: string): boolean {
    return this.#writes.has(property);
  }

  add(command: Fields): void {
    for (const [property, value] of Object.entries(command)) {
      const patience = this.#patience.get(property);
      if (!patience) continue;
      this.#end(property);
      const timer = setTimeout(() => {
        this.#end(property);
        if (write.isOverdue || patience.reverts) this.#onGivingUp();
      }, patience.milliseconds).unref();
      const write: Write = { value, timer, isOverdue: false };
      this.#writes.set(property, write);
    }
  }

  /** `state` without the values that a write has overtaken. */
  filter(state: Fields): Fields {
    for (const [property, write] of this.#writes) {
      if (holds(state[property], write.value)) this.#end(property);
      else write.isOverdue = true;
    }
    return Object.fromEntries(Object.entries(state).filter(([key]) => !this.#writes.has(key)));
  }

  close(): void {
    for (const property of this.#writes.keys()) this.#end(property);
  }

  #end(property: string): void {
    clearTimeout(this.#writes.get(property)?.timer);
    this.#writes.delete(property);
  }
}

function holds(whole: unknown, part: unknown): boolean {
  if (!isMapping(part)) return whole === part;
  return isMapping(whole) && Object.keys(part).every((key) => holds(whole[key], part[key]));
}
