import type { Accessory, Characteristic } from '@hapstack/accessory-model';
import { addPoint } from './points.js';
import type { Point, Series } from './shapes.js';
import { addressOf, hasValue } from './views.js';

/** The latest values of each measurement. They go when its accessory does. */
export class History {
  readonly #points = new WeakMap<Characteristic, Point[]>();

  record(characteristic: Characteristic, time: number): void {
    const { value, props } = characteristic;
    if (typeof value !== 'number' || !hasValue(characteristic)) return;
    if (props.validValues || props.perms.includes('pw')) return;
    const points = this.#points.get(characteristic) ?? [];
    this.#points.set(characteristic, points);
    addPoint(points, [time, value]);
  }

  of({ services }: Accessory): Series[] {
    return services
      .flatMap(({ allCharacteristics }) => allCharacteristics)
      .flatMap((characteristic) => {
        const points = this.#points.get(characteristic);
        return points ? { ...addressOf(characteristic), points } : [];
      });
  }
}
