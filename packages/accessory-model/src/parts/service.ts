import {
  type CharacteristicType,
  isCharacteristicType,
  type RequiredOf,
  type ServiceType,
  type ValueOf,
  type ValuesOf,
} from '../definitions.js';
import type { WireValue } from '../description.js';
import type { Id } from '../id.js';
import type { HandlerRequest } from '../requests/request.js';
import { writeLocally } from '../requests/write.js';
import { shortUuid } from '../uuid.js';
import type { PropsChange } from '../values/props.js';
import { quote } from '../values/values.js';
import type { Accessory } from './accessory.js';
import { report } from './changes.js';
import { Characteristic, type UpdateOptions } from './characteristic.js';
import { claimIid } from './explicit-ids.js';
import { internals, type ServiceState, structureChanged } from './internals.js';
import { type HandlerOptions, setHandler } from './registration.js';
import { labelOf, mistake } from './reporting.js';

const MAX_CHARACTERISTICS = 100;
const NONE: readonly never[] = Object.freeze([]);
/** Inherits nothing, so that a characteristic may have any name, `constructor` too. */
const BARE: object = Object.freeze(Object.create(null));

export interface ServiceOptions<Type extends ServiceType = ServiceType> {
  /** The stable key among services of one type, needed from the second on. */
  readonly id?: string;
  /** What the Home app shows. The accessory's name unless given. */
  readonly name?: string;
  readonly primary?: boolean;
  readonly hidden?: boolean;
  /** Without one, the server chooses an iid and keeps it. */
  readonly iid?: Id;
  /** Props by characteristic, applied before the initial values. */
  readonly props?: { readonly [Name in keyof ValuesOf<Type>]?: PropsChange };
}

type Members<Values> = {
  readonly [Name in keyof Values]: Characteristic<Extract<Values[Name], WireValue>>;
};

/** The required characteristics and those named in `Present` are there; the others may be. */
export type CharacteristicsOf<
  Type extends ServiceType,
  Present extends PropertyKey = never,
> = Partial<Members<ValuesOf<Type>>> &
  Members<Pick<ValuesOf<Type>, (RequiredOf<Type> | Present) & keyof ValuesOf<Type>>>;

export class Service<Type extends ServiceType = ServiceType, Present extends PropertyKey = never> {
  readonly accessory: Accessory;
  readonly type: Type;
  readonly id: string | undefined;
  /** The type and the id as one text: what the service's iid and stored values are kept under. */
  readonly key: string;
  /** The iid given when it was added. */
  readonly iid: Id | undefined;
  /** By name. */
  readonly characteristics: CharacteristicsOf<Type, Present> = Object.create(BARE);
  readonly [internals]: ServiceState;

  /** Use `accessory.addService`. */
  constructor(accessory: Accessory, type: Type, { id, iid, hidden = false }: ServiceOptions) {
    this.accessory = accessory;
    this.type = type;
    this.id = id;
    this.key = id === undefined ? shortUuid(type.uuid) : `${shortUuid(type.uuid)}/${id}`;
    this[internals] = { characteristics: NONE, linked: NONE, hidden };
    this.iid = iid === undefined ? undefined : claimIid(this.#self, iid);
  }

  /** In the order in which they were added. */
  get allCharacteristics(): readonly Characteristic[] {
    return this[internals].characteristics;
  }

  get linked(): readonly Service[] {
    return this[internals].linked;
  }

  get primary(): boolean {
    return this.accessory[internals].primary === this.#self;
  }

  /** Also where every one of its characteristics is hidden. */
  get hidden(): boolean {
    const { hidden, characteristics } = this[internals];
    return (
      hidden ||
      (characteristics.length > 0 &&
        characteristics.every(({ props }) => props.perms.includes('hd')))
    );
  }

  /** Adds a characteristic of any type, whether or not the service's type lists it. */
  addCharacteristic<C extends CharacteristicType>(
    type: C,
    value?: ValueOf<C>,
    props?: PropsChange,
  ): Characteristic<ValueOf<C>> {
    this.#checkRoomFor(type);
    const characteristic = new Characteristic<WireValue>(this.#self, type, value, props);
    this.#byName[type.name] = characteristic;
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
    if (!characteristic) throw mistake(this.#self, 'UNKNOWN_PART', `it has no ${type.name}`);
    if (this.type.required.some(({ uuid }) => uuid === type.uuid)) {
      throw mistake(characteristic, 'REQUIRED_PART', 'the service requires it');
    }
    characteristic[internals].removed = true;
    delete this.#byName[characteristic.type.name];
    this[internals].characteristics = this.allCharacteristics.filter((c) => c !== characteristic);
    structureChanged(this.accessory);
    return this;
  }

  /** Reports several of the device's values, in HomeKit's terms. */
  update(values: Partial<ValuesOf<Type>>, options?: UpdateOptions): this {
    for (const { characteristic, value } of this.#resolve(values))
      report(characteristic, value, options?.silent);
    return this;
  }

  /** Writes several values as one request of a controller's would. Rejects with a `StatusError`. */
  async set(values: Partial<ValuesOf<Type>>): Promise<void> {
    await writeLocally(this.#resolve(values));
  }

  /**
   * Carries out all of one request's valid writes to this service together, such as `On` and
   * `Brightness` for "dim to 20%". If it fails, they all do.
   */
  onSet(
    handler: (values: Partial<ValuesOf<Type>>, request: HandlerRequest) => unknown,
    options?: HandlerOptions,
  ): this {
    setHandler(this.#self, this[internals], 'onSet', handler, options);
    return this;
  }

  /** Makes this the accessory's one primary service, in place of any other. */
  setPrimary(primary = true): this {
    if (primary !== this.primary)
      this.accessory[internals].primary = primary ? this.#self : undefined;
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
      (other) => other === this.#self || !this.accessory.services.includes(other),
    );
    if (stray) {
      throw mistake(
        this.#self,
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

  /** This, as the functions that work on a service of any type take it. */
  get #self(): Service {
    return this as unknown as Service;
  }

  get #byName(): Record<string, Characteristic | undefined> {
    return this.characteristics as unknown as Record<string, Characteristic | undefined>;
  }

  #checkRoomFor(type: CharacteristicType): void {
    if (!isCharacteristicType(type)) {
      throw mistake(
        this.#self,
        'INVALID_ARGUMENT',
        'a characteristic needs a type from the catalog or from defineCharacteristic',
      );
    }
    const twin = this.#byName[type.name] ?? this.getCharacteristic(type);
    if (twin) throw mistake(this.#self, 'DUPLICATE_ID', `it already has ${twin.type.name}`);
    if (this.allCharacteristics.length >= MAX_CHARACTERISTICS) {
      throw mistake(
        this.#self,
        'LIMIT_EXCEEDED',
        `no room for ${type.name}: a service holds ${MAX_CHARACTERISTICS} characteristics`,
      );
    }
  }

  #resolve(values: object): { characteristic: Characteristic; value: WireValue }[] {
    return Object.entries(values)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => {
        const characteristic = this.#byName[name];
        if (characteristic) return { characteristic, value };
        throw mistake(this.#self, 'UNKNOWN_PART', `it has no characteristic ${quote(name)}`);
      });
  }
}
