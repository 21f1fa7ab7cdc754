import {
  type Accessory,
  type Change,
  type Characteristic,
  type Id,
  type Logger,
  valueFromJson,
  valueToJson,
} from '@hapstack/accessory-model';
import { accessoryToData } from '@hapstack/accessory-model/data';
import {
  describeAccessory,
  Hosting,
  hasReadHandler,
  labelOf,
  storedStateOf,
} from '@hapstack/accessory-model/serving';
import { characteristicsOf, keyOf } from '../keys.js';
import { LARGEST_STORED_STATE } from '../limits.js';
import type { FromPlugin, Served } from '../messages.js';
import type { Connections } from './connections.js';

/** Just inside the bridge's own deadlines, so that a slow handler is reported once, from here. */
const DEADLINES = { readTimeout: 2800, writeTimeout: 7800 };

export interface Surroundings {
  readonly logger: Logger;
  readonly connections: Connections;
  send(message: FromPlugin): void;
}

/** One accessory of the plugin, and the news of it that the bridge needs. */
export class Hosted {
  readonly accessory: Accessory;
  readonly #standalone: boolean;
  readonly #surroundings: Surroundings;
  #characteristics: ReadonlyMap<string, Characteristic> = new Map();
  #hosting: Hosting | undefined;
  #storeIsDue = false;
  #wasTooLarge = false;
  #closed = false;

  constructor(accessory: Accessory, standalone: boolean, surroundings: Surroundings) {
    this.accessory = accessory;
    this.#standalone = standalone;
    this.#surroundings = surroundings;
    // A program may add an accessory first and its services after.
    queueMicrotask(() => this.#describe());
  }

  characteristic(key: string): Characteristic | undefined {
    return this.#characteristics.get(key);
  }

  served({ iids, stored, unpaired }: Served): void {
    const isFirst = !this.#hosting;
    this.#hosting ??= this.#host(stored);
    const known = new Map(iids);
    // Adaptive lighting names iids in its values, and learns them from a description.
    describeAccessory(this.accessory, 0, (part) =>
      'service' in part ? (valueFromJson('uint64', known.get(keyOf(part)) ?? 0) as Id) : 0,
    );
    this.#hosting.start();
    if (unpaired) this.#hosting.unpaired();
    if (!isFirst) return;
    this.#describe();
    this.#tellAvailability();
  }

  close(): void {
    this.#hosting?.close();
    this.#store();
    this.#closed = true;
  }

  #host(stored: string | undefined): Hosting {
    return new Hosting(this.accessory, {
      ...DEADLINES,
      logger: this.#surroundings.logger,
      restore: () => stored && JSON.parse(stored),
      valueChanged: (change) => this.#tellChange(change),
      structureChanged: () => this.#describe(),
      availabilityChanged: () => this.#tellAvailability(),
      storedStateChanged: () => {
        if (!this.#storeIsDue) queueMicrotask(() => this.#store());
        this.#storeIsDue = true;
      },
    });
  }

  #describe(): void {
    const { accessory } = this;
    this.#characteristics = characteristicsOf(accessory);
    this.#send({
      type: 'accessory',
      id: accessory.id,
      data: { ...accessoryToData(accessory) },
      asked: [...this.#characteristics].flatMap(([key, one]) => (hasReadHandler(one) ? key : [])),
      standalone: this.#standalone,
      started: this.#hosting !== undefined,
    });
  }

  #tellChange({ characteristic, value, origin, requester, echo, silent }: Change): void {
    // A reader has had its answer from the bridge already, so the new value is news to it too.
    const cause =
      origin === 'read'
        ? { origin: 'update' as const }
        : { origin, connection: this.#surroundings.connections.numberOf(requester) };
    const news = { key: keyOf(characteristic), value: valueToJson(value), echo, silent };
    this.#send({ type: 'change', id: this.accessory.id, ...news, ...cause });
  }

  #tellAvailability(): void {
    const { id, unavailableReason } = this.accessory;
    // People pass the error that they caught.
    const reason = unavailableReason === undefined ? undefined : String(unavailableReason);
    this.#send({ type: 'availability', id, reason });
  }

  #store(): void {
    if (!this.#storeIsDue) return;
    this.#storeIsDue = false;
    const { accessory } = this;
    const state = JSON.stringify(storedStateOf(accessory) ?? {});
    const isTooLarge = state.length > LARGEST_STORED_STATE;
    if (!isTooLarge) this.#send({ type: 'stored', id: accessory.id, state });
    else if (!this.#wasTooLarge)
      this.#surroundings.logger.warn(
        `${labelOf(accessory)}: its state is over 64 KiB, so it is not saved`,
      );
    this.#wasTooLarge = isTooLarge;
  }

  #send(message: FromPlugin): void {
    if (!this.#closed) this.#surroundings.send(message);
  }
}
