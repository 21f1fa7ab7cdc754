import { type CharacteristicId, Status } from '@hapstack/accessory-model/link';
import type { Link } from '../connection/transport.js';
import { idKey, type RemoteCharacteristic } from '../database/remote-parts.js';

/** Keeps a request within one frame, even with ids of twenty digits. */
const itemsPerRequest = 12;

export interface SubscriptionChange {
  readonly characteristics: readonly RemoteCharacteristic[];
  readonly ev: boolean;
}

/** What one connection is subscribed to, under one database. */
export class Subscriptions {
  readonly link: Link;
  readonly #active = new Set<RemoteCharacteristic>();

  constructor(link: Link) {
    this.link = link;
  }

  has(characteristic: RemoteCharacteristic): boolean {
    return this.#active.has(characteristic);
  }

  /** The requests that lead to `wanted`. Each is for one accessory, as some bridges demand. */
  changesFor(wanted: ReadonlySet<RemoteCharacteristic>): SubscriptionChange[] {
    const added = [...wanted].filter((one) => one.props.perms.includes('ev') && !this.has(one));
    const dropped = [...this.#active].filter((one) => !wanted.has(one));
    // Those of an earlier database lapse by themselves, or are replaced at the same ids.
    const reused = new Set(added.map(idKey));
    for (const one of dropped) if (reused.has(idKey(one))) this.#active.delete(one);
    return [
      ...perAccessory(dropped.filter((one) => this.has(one))).map((characteristics) => ({
        characteristics,
        ev: false,
      })),
      ...perAccessory(added).map((characteristics) => ({ characteristics, ev: true })),
    ];
  }

  /** What the device refuses stays unsubscribed: it is polled, and asked for again next time. */
  async apply({ characteristics, ev }: SubscriptionChange, signal: AbortSignal): Promise<void> {
    const items = characteristics.map(({ aid, iid }) => ({ aid, iid, ev }));
    if (!ev) for (const one of characteristics) this.#active.delete(one);
    const results = await this.link.connection.write(items, signal);
    for (const [index, one] of characteristics.entries()) {
      if (ev && results[index]?.status === Status.Success) this.#active.add(one);
    }
  }
}

function perAccessory<Item extends CharacteristicId>(items: readonly Item[]): Item[][] {
  const groups: Item[][] = [];
  const open = new Map<unknown, Item[]>();
  for (const item of items) {
    let group = open.get(item.aid);
    if (!group || group.length >= itemsPerRequest) {
      group = [];
      groups.push(group);
      open.set(item.aid, group);
    }
    group.push(item);
  }
  return groups;
}
