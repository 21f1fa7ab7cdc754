// Which server an accessory is on. To HomeKit, one that changes its server is a new accessory.
import { Bridge } from '@hapstack/accessory-model';

/** The number of a bridge, from 1, or a server of the accessory's own. */
export type Placement = number | 'standalone';

export interface PlacementRequest {
  readonly standalone?: boolean | undefined;
  readonly bridge?: number | undefined;
}

/** Counts the accessories on each bridge, and finds room for more. */
export class Occupancy {
  readonly #counts = new Map<Placement, number>();

  /** What the user asked for, else where it was before, else the first bridge with room. */
  take({ standalone, bridge }: PlacementRequest, earlier?: Placement): Placement {
    if (standalone ?? (earlier === 'standalone' && bridge === undefined)) return 'standalone';
    let place = [bridge, earlier].find((one) => typeof one === 'number' && this.#hasRoom(one));
    for (let number = 1; place === undefined; number++) if (this.#hasRoom(number)) place = number;
    this.#counts.set(place, this.#count(place) + 1);
    return place;
  }

  leave(place: Placement): void {
    if (place !== 'standalone') this.#counts.set(place, this.#count(place) - 1);
  }

  #hasRoom(number: number): boolean {
    return this.#count(number) < Bridge.capacity;
  }

  #count(place: Placement): number {
    return this.#counts.get(place) ?? 0;
  }
}
