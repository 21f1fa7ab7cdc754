import { isButton } from '@hapstack/accessory-model';
import type { Slot, Subscriber } from '../database/slot.js';
import type { EventQueue } from './event-queue.js';

/** What one connection listens to. */
export class Subscriptions implements Subscriber {
  readonly #slots = new Set<Slot>();
  readonly #connection: object;
  readonly #queue: EventQueue;

  constructor(connection: object, queue: EventQueue) {
    this.#connection = connection;
    this.#queue = queue;
  }

  get size(): number {
    return this.#slots.size;
  }

  has(slot: Slot): boolean {
    return this.#slots.has(slot);
  }

  subscribe(slot: Slot): void {
    this.#slots.add(slot);
    slot.subscribers ??= new Set();
    slot.subscribers.add(this);
  }

  unsubscribe(slot: Slot): void {
    this.#slots.delete(slot);
    slot.subscribers?.delete(this);
    this.#queue.drop(slot);
  }

  changed(slot: Slot, echoOf: object | undefined): void {
    if (echoOf !== this.#connection) this.#queue.add(slot);
    // An older value that is still waiting would undo what this controller knows.
    else if (!isButton(slot.characteristic.type)) this.#queue.drop(slot);
  }

  close(): void {
    for (const slot of this.#slots) this.unsubscribe(slot);
    this.#queue.close();
  }
}
