// Event pacing for one connection: at once when it has been quiet, else one batch per interval.
import { isButton } from '@hapstack/accessory-model';
import type { CharacteristicEvent } from '@hapstack/accessory-model/link';
import type { Slot } from '../database/slot.js';

/** Button presses, motion and contact never wait, and take what is waiting along to keep order. */
const URGENT_TYPES = new Set(['73', '126', '22', '6A']);
const MAX_WAITING_PRESSES = 256;
const MAX_WAITING_STATES = 16;

interface Waiting {
  readonly slot: Slot;
  readonly event: CharacteristicEvent;
}

export interface EventOutlet {
  /** Asked as an event leaves, since rights may have been lost while it waited. */
  allows(slot: Slot): boolean;
  send(events: readonly CharacteristicEvent[]): void;
}

export class EventQueue {
  readonly #outlet: EventOutlet;
  readonly #interval: number;
  readonly #inOrder = new Set<Waiting>();
  readonly #bySlot = new Map<Slot, Waiting[]>();
  /** Runs for one interval from each batch. */
  #pause: NodeJS.Timeout | undefined;
  #due = false;

  constructor(outlet: EventOutlet, interval: number) {
    this.#outlet = outlet;
    this.#interval = interval;
  }

  /** Queues the slot's present value. */
  add(slot: Slot): void {
    const { aid, iid, characteristic, description } = slot;
    const waiting = { slot, event: { aid, iid, value: characteristic.value } };
    const earlier = this.#bySlot.get(slot) ?? [];
    this.#bySlot.set(slot, earlier);
    this.#inOrder.add(waiting);
    if (earlier.push(waiting) > capacityFor(slot)) this.#inOrder.delete(earlier.shift() as Waiting);

    if (this.#due || (this.#pause && !URGENT_TYPES.has(description.type))) return;
    this.#due = true;
    // Changes made in one run of code travel together.
    queueMicrotask(() => {
      this.#due = false;
      this.#flush();
    });
  }

  drop(slot: Slot): void {
    for (const waiting of this.#bySlot.get(slot) ?? []) this.#inOrder.delete(waiting);
    this.#bySlot.delete(slot);
  }

  close(): void {
    this.#inOrder.clear();
    this.#bySlot.clear();
    clearTimeout(this.#pause);
    this.#pause = undefined;
  }

  #flush(): void {
    const batch = [...this.#inOrder].filter(({ slot }) => this.#outlet.allows(slot));
    this.close();
    if (batch.length === 0) return;
    if (this.#interval > 0) this.#pause = setTimeout(() => this.#flush(), this.#interval);

    // iOS applies a message from last to first, so none may hold a characteristic twice.
    const message = new Map<Slot, CharacteristicEvent>();
    for (const { slot, event } of batch) {
      if (message.has(slot)) {
        this.#outlet.send([...message.values()]);
        message.clear();
      }
      message.set(slot, event);
    }
    this.#outlet.send([...message.values()]);
  }
}

/** Every press and change of state is sent, but only the latest level or reading. */
function capacityFor({ characteristic: { type, props } }: Slot): number {
  if (isButton(type)) return MAX_WAITING_PRESSES;
  return props.format === 'bool' || props.validValues ? MAX_WAITING_STATES : 1;
}
