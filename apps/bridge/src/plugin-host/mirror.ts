import {
  type Accessory,
  type Characteristic,
  isButton,
  valueFromJson,
  valueToJson,
} from '@hapstack/accessory-model';
import { type AccessoryData, accessoryFromData } from '@hapstack/accessory-model/data';
import { relayChange, relayIid, relayUnpairing } from '@hapstack/accessory-model/serving';
import { forwardReads, forwardSnapshots, forwardWrites, type Route } from './forward.js';
import type { Said } from './messages.js';
import { characteristicsOf, type JsonValue } from './protocol.js';

/** The key under which the original's whole stored state is kept, as one text. */
const STORED = 'plugin';

interface Copy {
  readonly accessory: Accessory;
  readonly characteristics: ReadonlyMap<string, Characteristic>;
  readonly structure: string;
  readonly iids: Map<string, JsonValue>;
}

/**
 * What the bridge serves for one accessory of a plugin. It outlasts the plugin's restarts, and is
 * built anew when the structure changes.
 */
export class Mirror {
  readonly bridgeId: string;
  /** Whether the running process has it. */
  isPresent = false;
  readonly #route: Route;
  #latest: Copy | undefined;
  /** Until the latest has taken its place, this one goes on sending events. */
  #served: Copy | undefined;
  #outage: string | undefined = 'the plugin is starting';
  #stored: string | undefined;
  #unpaired = false;

  constructor(bridgeId: string, route: Route) {
    this.bridgeId = bridgeId;
    this.#route = route;
  }

  /** Gives an accessory where there is a new one to publish. */
  describe(message: Said<'accessory'>): Accessory | undefined {
    const { data, asked, unknown, hasSnapshot, standalone, live } = message;
    const accessory = accessoryFromData(this.#ownData(data));
    const characteristics = characteristicsOf(accessory);
    for (const key of unknown) characteristics.get(key)?.setUnknown();
    const structure = JSON.stringify([data, asked, hasSnapshot, standalone], without('value'));
    this.isPresent = true;
    // Until it is live its values are defaults, which would set off automations.
    if (live) this.#takeValues(characteristics, asked);
    if (structure === this.#latest?.structure) {
      if (!live) this.#tellServed();
      return undefined;
    }
    this.#latest = { accessory, characteristics, structure, iids: new Map() };
    this.#connect(this.#latest, new Set(asked));
    if (hasSnapshot) forwardSnapshots(accessory, this.#route);
    this.setOutage(this.#outage);
    return accessory;
  }

  change({ key, value, origin, connection, echo, silent }: Said<'change'>): void {
    const cause = { origin, echo, silent, requester: this.#route.calls.requesterOf(connection) };
    for (const { characteristics } of this.#copies) {
      const copy = characteristics.get(key);
      if (copy) relayChange(copy, valueFromJson(copy.props.format, value), cause);
    }
  }

  setUnknown(key: string): void {
    for (const { characteristics } of this.#copies) characteristics.get(key)?.setUnknown();
  }

  setOutage(reason: string | undefined): void {
    this.#outage = reason;
    for (const { accessory } of this.#copies) accessory.setAvailable(reason === undefined, reason);
  }

  store(state: string): void {
    this.#stored = state;
    this.#served?.accessory.remember(STORED, state);
  }

  get #copies(): Copy[] {
    return [...new Set([this.#served, this.#latest])].filter((copy) => copy !== undefined);
  }

  /** Drops the aid, which could be another accessory's, and `stored`, which the plugin handles. */
  #ownData(data: object): AccessoryData {
    const own = { ...data, id: this.bridgeId, aid: undefined };
    return JSON.parse(JSON.stringify(own, without('stored')));
  }

  /** A characteristic with an `onGet` gets its value from the first answer instead. */
  #takeValues(described: ReadonlyMap<string, Characteristic>, asked: readonly string[]): void {
    for (const { characteristics } of this.#copies) {
      for (const [key, copy] of characteristics) {
        const original = described.get(key);
        if (!original || isButton(copy.type) || asked.includes(key)) continue;
        if (original.known) relayChange(copy, original.value, { origin: 'update' });
        else copy.setUnknown();
      }
    }
  }

  #connect(copy: Copy, asked: ReadonlySet<string>): void {
    const { accessory, characteristics, iids } = copy;
    for (const [key, characteristic] of characteristics) {
      if (characteristic.props.perms.includes('pw'))
        forwardWrites(characteristic, key, this.#route);
      if (asked.has(key) && characteristic.props.perms.includes('pr'))
        forwardReads(characteristic, key, this.#route);
      relayIid(characteristic, (iid) => iids.set(key, valueToJson(iid)));
    }
    relayUnpairing(accessory, () => {
      this.#unpaired = true;
      this.#tellServed();
    });
    accessory.onStart(() => {
      this.#served = copy;
      const earlier = this.#stored ?? accessory.recall(STORED);
      if (typeof earlier === 'string') this.store(earlier);
      this.#tellServed();
    });
  }

  /** The original starts only now, since its iids and its stored state come from the server. */
  #tellServed(): void {
    if (!this.#served || !this.isPresent) return;
    const { calls, id } = this.#route;
    const iids = [...this.#served.iids];
    if (calls.send({ type: 'served', id, iids, stored: this.#stored, unpaired: this.#unpaired }))
      this.#unpaired = false;
  }
}

function without(unwanted: string): (key: string, value: unknown) => unknown {
  return (key, value) => (key === unwanted ? undefined : value);
}
