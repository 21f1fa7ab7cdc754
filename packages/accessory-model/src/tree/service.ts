import { quote } from '@hapstack/util';
import {
  type CharacteristicType,
  isCharacteristicType,
  type ServiceType,
  type ValueOf,
  type ValuesOf,
} from '../definitions.js';
import type { WireValue } from '../description.js';
import type { Id } from '../id.js';
import { report } from '../parts/changes.js';
import {
  type Accessory,
  type Characteristic,
  type HandlerOptions,
  internals,
  type Service,
  type ServiceOptions,
  type ServiceState,
  structureChanged,
  type UpdateOptions,
} from '../parts/parts.js';
import { setHandler } from '../parts/registration.js';
import { labelOf, mistake } from '../parts/reporting.js';
import type { HandlerRequest } from '../requester.js';
import { writeLocally } from '../requests/write.js';
import { shortUuid } from '../uuid.js';
import type { PropsChange } from '../values/props.js';
import { CharacteristicNode } from './characteristic.js';
import { claimIid } from './explicit-ids.js';

const MAX_CHARACTERISTICS = 100;
const NONE: readonly never[] = Object.freeze([]);
/** Inherits nothing, so that a characteristic may have any name, `constructor` too. */
const BARE: object = Object.freeze(Object.create(null));

export class ServiceNode implements Service {
  readonly accessory: Accessory;
  readonly type: ServiceType;
  readonly id: string | undefined;
  readonly key: string;
  readonly iid: Id | undefined;
  readonly characteristics: Record<string, Characteristic | undefined> = Object.create(BARE);
  readonly [internals]: ServiceState;

  constructor(
    accessory: Accessory,
    type: ServiceType,
    { id, iid, hidden = false }: ServiceOptions,
  ) {
    this.accessory = accessory;
    this.type = type;
    this.id = id;
    this.key = id === undefined ? shortUuid(type.uuid) : `${shortUuid(type.uuid)}/${id}`;
    this[internals] = { characteristics: NONE, linked: NONE, hidden };
    this.iid = iid === undefined ? undefined : claimIid(this, iid);
  }

  get allCharacteristics(): readonly Characteristic[] {
    return this[internals].characteristics;
  }

  get linked(): readonly Service[] {
    return this[internals].linked;
  }

  get primary(): boolean {
    return this.accessory[internals].primary === this;
  }

  get hidden(): boolean {
    const { hidden, characteristics } = this[internals];
    return (
      hidden ||
      (characteristics.length > 0 &&
        characteristics.every(({ props }) => props.perms.includes('hd')))
    );
  }

  addCharacteristic<C extends CharacteristicType>(
    type: C,
    value?: ValueOf<C>,
    props?: PropsChange,
  ): Characteristic<ValueOf<C>> {
    this.#checkRoomFor(type);
    const characteristic = new CharacteristicNode(this, type, value, props);
    this.characteristics[type.name] = characteristic;
    this[internals].characteristics = this.allCharacteristics.concat(characteristic);
    structureChanged(this.accessory);
    return characteristic as unknown as Characteristic<ValueOf<C>>;
  }

  getCharacteristic<C extends CharacteristicType>(type: C): Characteristic<ValueOf<C>> | undefined {
    const found = this.allCharacteristics.find((other) => other.type.uuid === type.uuid);
    return found as unknown as Characteristic<ValueOf<C>> | undefined;
  }

  removeCharacteristic(type: CharacteristicType): this {
    const characteristic = this.getCharacteristic(type);
    if (!characteristic) throw mistake(this, 'UNKNOWN_PART', `it has no ${type.name}`);
    if (this.type.required.some(({ uuid }) => uuid === type.uuid)) {
      throw mistake(characteristic, 'REQUIRED_PART', 'the service requires it');
    }
    characteristic[internals].removed = true;
    delete this.characteristics[characteristic.type.name];
    this[internals].characteristics = this.allCharacteristics.filter((c) => c !== characteristic);
    structureChanged(this.accessory);
    return this;
  }

  update(values: Partial<ValuesOf<ServiceType>>, options?: UpdateOptions): this {
    for (const { characteristic, value } of this.#resolve(values))
      report(characteristic, value, options?.silent);
    return this;
  }

  async set(values: Partial<ValuesOf<ServiceType>>): Promise<void> {
    await writeLocally(this.#resolve(values));
  }

  onSet(
    handler: (values: Partial<ValuesOf<ServiceType>>, request: HandlerRequest) => unknown,
    options?: HandlerOptions,
  ): this {
    setHandler(this, this[internals], 'onSet', handler, options);
    return this;
  }

  setPrimary(primary = true): this {
    if (primary !== this.primary) this.accessory[internals].primary = primary ? this : undefined;
    structureChanged(this.accessory);
    return this;
  }

  setHidden(hidden = true): this {
    this[internals].hidden = hidden;
    structureChanged(this.accessory);
    return this;
  }

  link(...services: readonly Service[]): this {
    const stray = services.find(
      (other) => other === this || !this.accessory.services.includes(other),
    );
    if (stray) {
      throw mistake(
        this,
        'INVALID_ARGUMENT',
        `it can link only to other services of its accessory, not to ${labelOf(stray)}`,
      );
    }
    this[internals].linked = [...new Set([...this.linked, ...services])];
    structureChanged(this.accessory);
    return this;
  }

  unlink(...services: readonly Service[]): this {
    this[internals].linked = this.linked.filter((other) => !services.includes(other));
    structureChanged(this.accessory);
    return this;
  }

  #checkRoomFor(type: CharacteristicType): void {
    if (!isCharacteristicType(type)) {
      throw mistake(
        this,
        'INVALID_ARGUMENT',
        'a characteristic needs a type from the catalog or from defineCharacteristic',
      );
    }
    const twin = this.characteristics[type.name] ?? this.getCharacteristic(type);
    if (twin) throw mistake(this, 'DUPLICATE_ID', `it already has ${twin.type.name}`);
    if (this.allCharacteristics.length >= MAX_CHARACTERISTICS) {
      throw mistake(
        this,
        'LIMIT_EXCEEDED',
        `no room for ${type.name}: a service holds ${MAX_CHARACTERISTICS} characteristics`,
      );
    }
  }

  #resolve(values: object): { characteristic: Characteristic; value: WireValue }[] {
    return Object.entries(values)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => {
        const characteristic = this.characteristics[name];
        if (characteristic) return { characteristic, value };
        throw mistake(this, 'UNKNOWN_PART', `it has no characteristic ${quote(name)}`);
      });
  }
}
