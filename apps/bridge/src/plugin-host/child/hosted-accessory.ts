import {
  type Accessory,
  type Change,
  type Characteristic,
  type Id,
  isButton,
  type Logger,
  type Requester,
  Status,
  valueFromJson,
  valueToJson,
} from '@hapstack/accessory-model';
import { accessoryToData } from '@hapstack/accessory-model/data';
import {
  describeAccessory,
  Hosting,
  hasReadHandler,
  hasSnapshot,
  holdsDefault,
  isControlPoint,
  labelOf,
  localRequester,
  type Outcome,
  read,
  storedStateOf,
} from '@hapstack/accessory-model/serving';
import { isMeasurement } from '../../binding/measurement.js';
import type { FromPlugin } from '../messages.js';
import { characteristicsOf, keyOf, LARGEST_STORED_STATE, type Served } from '../protocol.js';
import type { Connections } from './connections.js';

/** Just inside the bridge's own deadlines, so that a slow handler is reported once, from here. */
const DEADLINES = { readTimeout: 2800, writeTimeout: 7800 };

type ChangeReport = Omit<Change, 'previous' | 'requester'> & { readonly requester?: Requester };

export interface HostLink {
  readonly logger: Logger;
  readonly connections: Connections;
  deadlines?: Partial<typeof DEADLINES> | undefined;
  send(message: FromPlugin): void;
}

/** One accessory of the plugin. It reports each change to the bridge. */
export class HostedAccessory {
  readonly accessory: Accessory;
  readonly #standalone: boolean;
  readonly #link: HostLink;
  #characteristics: ReadonlyMap<string, Characteristic> = new Map();
  #hosting: Hosting | undefined;
  #live = false;
  #storeIsDue = false;
  #wasTooLarge = false;
  #closed = false;

  constructor(accessory: Accessory, standalone: boolean, link: HostLink) {
    this.accessory = accessory;
    this.#standalone = standalone;
    this.#link = link;
  }

  characteristic(key: string): Characteristic | undefined {
    return this.#characteristics.get(key);
  }

  /** Offers the accessory to the bridge, which answers with `served`. */
  announce(): void {
    this.#describe();
  }

  async read(characteristic: Characteristic, requester: Requester): Promise<Outcome> {
    const outcome = await read(characteristic, requester);
    // Sent even if unchanged, since the bridge may hold the value of an earlier run.
    if (outcome.status === Status.Success && isKept(characteristic)) {
      const { value } = characteristic;
      this.#tellChange({ characteristic, value, origin: 'read', echo: false, silent: false });
    }
    return outcome;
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
    if (isFirst) this.#tellAvailability();
  }

  close(): void {
    this.#hosting?.close();
    this.#store();
    this.#closed = true;
  }

  #host(stored: string | undefined): Hosting {
    return new Hosting(this.accessory, {
      ...DEADLINES,
      ...this.#link.deadlines,
      bridged: !this.#standalone,
      logger: this.#link.logger,
      restore: () => stored && JSON.parse(stored),
      valueChanged: (change) => this.#tellChange(change),
      structureChanged: () => this.#describe(),
      // Deferred, so that values set in the same turn reach the bridge first.
      availabilityChanged: () => queueMicrotask(() => this.#tellAvailability()),
      storedStateChanged: () => {
        if (!this.#storeIsDue) queueMicrotask(() => this.#store());
        this.#storeIsDue = true;
      },
    });
  }

  #describe(): void {
    const { accessory } = this;
    this.#characteristics = characteristicsOf(accessory);
    for (const one of this.#characteristics.values()) if (isUnreported(one)) one.setUnknown();
    const keysWhere = (test: (one: Characteristic) => boolean) =>
      [...this.#characteristics].flatMap(([key, one]) => (test(one) ? key : []));
    this.#send({
      type: 'accessory',
      id: accessory.id,
      data: { ...accessoryToData(accessory) },
      asked: keysWhere(hasReadHandler),
      unknown: keysWhere(({ known }) => !known),
      hasSnapshot: hasSnapshot(accessory),
      standalone: this.#standalone,
      live: this.#live,
    });
  }

  #tellChange({ characteristic, value, origin, requester, echo, silent }: ChangeReport): void {
    const address = { id: this.accessory.id, key: keyOf(characteristic) };
    if (!characteristic.known) return void this.#send({ type: 'unknown', ...address });
    // The bridge may have answered the reader with the old value, so the reader needs the event too.
    const cause =
      origin === 'read'
        ? { origin: 'update' as const }
        : { origin, connection: this.#link.connections.numberOf(requester) };
    this.#send({ type: 'change', ...address, value: valueToJson(value), echo, silent, ...cause });
  }

  #tellAvailability(): void {
    const { id, unavailableReason } = this.accessory;
    if (unavailableReason === undefined && !this.#live && !this.#closed) this.#goLive();
    // A plugin in JavaScript may pass an error as the reason.
    const reason = unavailableReason === undefined ? undefined : String(unavailableReason);
    this.#send({ type: 'availability', id, reason });
  }

  /** Each `onGet` is asked once, so that the first controller to read does not get a default. */
  #goLive(): void {
    this.#live = true;
    this.#describe();
    for (const one of this.#characteristics.values())
      if (hasReadHandler(one) && isKept(one)) void this.read(one, localRequester);
  }

  #store(): void {
    if (!this.#storeIsDue) return;
    this.#storeIsDue = false;
    const { accessory } = this;
    const state = JSON.stringify(storedStateOf(accessory) ?? {});
    const isTooLarge = state.length > LARGEST_STORED_STATE;
    if (!isTooLarge) this.#send({ type: 'stored', id: accessory.id, state });
    else if (!this.#wasTooLarge)
      this.#link.logger.warn(`${labelOf(accessory)}: its state is over 64 KiB, so it is not saved`);
    this.#wasTooLarge = isTooLarge;
  }

  #send(message: FromPlugin): void {
    if (!this.#closed) this.#link.send(message);
  }
}

/** Its default must not pass for a fact: it is a measurement, or its `onGet` has yet to answer. */
function isUnreported(one: Characteristic): boolean {
  return holdsDefault(one) && isKept(one) && (isMeasurement(one.type) || hasReadHandler(one));
}

function isKept(characteristic: Characteristic): boolean {
  return !isControlPoint(characteristic) && !isButton(characteristic.type);
}
