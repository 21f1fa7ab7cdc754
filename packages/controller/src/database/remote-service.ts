import {
  catalog,
  fullUuid,
  type Id,
  isButton,
  isBytesFormat,
  type RequiredOf,
  type ServiceType,
  Status,
  StatusError,
  type ValuesOf,
  type WireValue,
} from '@hapstack/accessory-model';
import type { CharacteristicDescription, ServiceDescription } from '@hapstack/accessory-model/link';
import { quote } from '@hapstack/util';
import type { CallOptions } from '../deadline.js';
import type { Access, WriteDetails, WriteOptions } from './access.js';
import { RemoteCharacteristic, requireSuccess, requireValues } from './remote-characteristic.js';

type Members<Values> = {
  readonly [Name in keyof Values]: RemoteCharacteristic<Values[Name] & WireValue>;
};
type WithRequired<Type extends ServiceType, All> = Partial<All> &
  Pick<All, RequiredOf<Type> & keyof All>;

export interface RemoteAccessory {
  readonly aid: Id;
  readonly name: string | undefined;
  readonly serialNumber: string | undefined;
  readonly services: readonly RemoteService[];
}

/** What the parts of one database share. */
export interface Origin {
  readonly access: Access;
  readonly opaque: ReadonlySet<CharacteristicDescription>;
}

const NAME = '23';
const CONFIGURED_NAME = 'E3';

/** The text that a service lists for one type of characteristic. */
export function textOf(service: ServiceDescription | undefined, type: string): string | undefined {
  const value = service?.characteristics.find((one) => one.type === type)?.value;
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** Whether reading it unasked is harmless. Bytes are mostly control points, and buttons have no state. */
export function holdsState(characteristic: RemoteCharacteristic): boolean {
  const { perms, format } = characteristic.props;
  return perms.includes('pr') && !isBytesFormat(format) && !isButton(characteristic);
}

export class RemoteService<Type extends ServiceType = ServiceType> {
  readonly aid: Id;
  readonly iid: Id;
  /** As HAP spells it: short for Apple's types, else the full UUID. */
  readonly type: string;
  readonly uuid: string;
  /** Such as `Lightbulb`, where the type is known. */
  readonly typeName: string | undefined;
  readonly name: string | undefined;
  readonly primary: boolean;
  readonly hidden: boolean;
  readonly description: ServiceDescription;
  /** In the device's order. */
  readonly all: readonly RemoteCharacteristic[];
  /** By name. Of two with one name, the first. */
  readonly characteristics: WithRequired<Type, Members<ValuesOf<Type>>>;
  readonly #byName: Record<string, RemoteCharacteristic> = Object.create(null);
  readonly #accessory: RemoteAccessory;
  readonly #origin: Origin;

  constructor(
    accessory: RemoteAccessory,
    description: ServiceDescription,
    origin: Origin,
    view?: { readonly type: Type; readonly all: readonly RemoteCharacteristic[] },
  ) {
    this.aid = accessory.aid;
    this.iid = description.iid;
    this.type = description.type;
    this.uuid = fullUuid(this.type) ?? this.type;
    this.typeName = (view?.type ?? catalog.findService(this.uuid))?.name;
    this.name = textOf(description, CONFIGURED_NAME) ?? textOf(description, NAME);
    this.primary = description.primary ?? false;
    this.hidden = description.hidden ?? false;
    this.description = description;
    this.#accessory = accessory;
    this.#origin = origin;
    this.all =
      view?.all ??
      description.characteristics.map(
        (one) =>
          new RemoteCharacteristic(
            this as RemoteService,
            one,
            origin.opaque.has(one),
            origin.access,
          ),
      );
    this.#index(view ? [...view.type.required, ...view.type.optional] : []);
    this.characteristics = this.#byName as typeof this.characteristics;
  }

  get accessory(): RemoteAccessory {
    return this.#accessory;
  }

  get linked(): RemoteService[] {
    return this.accessory.services.filter(({ iid }) => this.description.linked?.includes(iid));
  }

  /** This service under the names and value types of `type`, or `undefined` if it is another. */
  as<Other extends ServiceType>(type: Other): RemoteService<Other> | undefined {
    if (type.uuid !== this.uuid) return undefined;
    return new RemoteService(this.accessory, this.description, this.#origin, {
      type,
      all: this.all,
    });
  }

  /** Reads the named characteristics, or all that hold a state. Throws if any fails. */
  read(names?: undefined, options?: CallOptions): Promise<WithRequired<Type, ValuesOf<Type>>>;
  read<Name extends keyof ValuesOf<Type> & string>(
    names: readonly Name[],
    options?: CallOptions,
  ): Promise<Pick<ValuesOf<Type>, Name>>;
  async read(names?: readonly string[], options?: CallOptions): Promise<unknown> {
    const chosen = names ?? Object.keys(this.#byName).filter((name) => holdsState(this.#get(name)));
    const characteristics = chosen.map((name) => this.#get(name));
    const results = await this.#origin.access.read(characteristics, options);
    if (names) requireValues(characteristics, results);
    else requireSuccess('read', characteristics, results);
    const entries = chosen.map((name, index) => [name, results[index]?.value]);
    return Object.fromEntries(entries.filter(([, value]) => value !== null));
  }

  /** Writes in one request, in the order given. Throws a `StatusError` if any is refused. */
  async write(
    values: Partial<ValuesOf<Type>>,
    options: WriteOptions & Pick<WriteDetails, 'authData'> = {},
  ): Promise<void> {
    const { authData } = options;
    const requests = Object.entries(values as Record<string, WireValue | undefined>).flatMap(
      ([name, value]) =>
        value === undefined ? [] : { characteristic: this.#get(name), value, authData },
    );
    const results = await this.#origin.access.write(requests, options);
    requireSuccess(
      'write',
      requests.map(({ characteristic }) => characteristic),
      results,
    );
  }

  /** A vendor's own description never takes the name of a known type. */
  #index(members: readonly { readonly name: string; readonly uuid: string }[]): void {
    const rest: RemoteCharacteristic[] = [];
    for (const one of this.all) {
      const name = (members.find(({ uuid }) => uuid === one.uuid) ?? one.definition)?.name;
      if (name === undefined) rest.push(one);
      else this.#byName[name] ??= one;
    }
    for (const one of rest) {
      const taken = members.some(({ name }) => name === one.name);
      this.#byName[taken ? one.type : one.name] ??= one;
    }
  }

  #get(name: string): RemoteCharacteristic {
    const characteristic = this.#byName[name];
    if (characteristic) return characteristic;
    const known = Object.keys(this.#byName).map(quote).join(', ');
    throw new StatusError(Status.NotFound, `This service has no ${quote(name)}. It has ${known}`);
  }
}
