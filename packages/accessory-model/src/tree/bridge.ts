import { Category } from '../catalog/categories.js';
import { internals, structureChanged } from '../parts/parts.js';
import { labelOf, mistake } from '../parts/reporting.js';
import { Accessory, type AccessoryOptions } from './accessory.js';

/** An accessory that brings others with it, all under one pairing. */
export class Bridge extends Accessory {
  /** HomeKit takes 150 accessories, and the bridge is one of them. */
  static readonly capacity: number = 149;

  readonly #accessories = new Map<string, Accessory>();

  constructor(options: Omit<AccessoryOptions, 'aid'>) {
    super({
      ...options,
      category: options?.category ?? Category.Bridge,
      model: options?.model ?? 'Bridge',
    });
  }

  /** The bridged accessories, in the order in which they were added. */
  get accessories(): readonly Accessory[] {
    return [...this.#accessories.values()];
  }

  getAccessory(id: string): Accessory | undefined {
    return this.#accessories.get(id);
  }

  addAccessory<Added extends Accessory>(accessory: Added): Added {
    this.#checkRoomFor(accessory);
    this.#accessories.set(accessory.id, accessory);
    accessory[internals].bridge = this;
    structureChanged(this);
    return accessory;
  }

  /** HomeKit then forgets its room and automations. For one that is away, use `setAvailable`. */
  removeAccessory(accessory: Accessory): this {
    if (accessory[internals].bridge !== this) {
      throw mistake(this, 'UNKNOWN_PART', `${labelOf(accessory)} is not on this bridge`);
    }
    this.#accessories.delete(accessory.id);
    accessory[internals].bridge = undefined;
    accessory[internals].host?.release(accessory);
    structureChanged(this);
    return this;
  }

  #checkRoomFor(accessory: Accessory): void {
    const { id, aid } = accessory;
    const { bridge, host } = accessory[internals];
    if ('accessories' in accessory)
      throw mistake(accessory, 'INVALID_ARGUMENT', 'a bridge cannot be bridged');
    if (id === this.id || this.#accessories.has(id)) {
      throw mistake(accessory, 'DUPLICATE_ID', `this id is taken on ${labelOf(this)}`);
    }
    if (bridge || host)
      throw mistake(accessory, 'ALREADY_SERVED', 'it is on another bridge or server');
    const twin = aid !== undefined && this.accessories.find((other) => other.aid === aid);
    if (twin)
      throw mistake(accessory, 'DUPLICATE_ID', `the aid ${aid} belongs to ${labelOf(twin)}`);
    if (this.#accessories.size >= Bridge.capacity) {
      throw mistake(
        accessory,
        'LIMIT_EXCEEDED',
        `${labelOf(this)} is full: a bridge holds ${Bridge.capacity} accessories`,
      );
    }
  }
}
