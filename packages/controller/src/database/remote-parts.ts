// The accessories, services and characteristics of a paired device, as a program holds them.

import {
  type CharacteristicProps,
  type CharacteristicType,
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
import type {
  CharacteristicDescription,
  CharacteristicId,
  ServiceDescription,
} from '@hapstack/accessory-model/link';
import { quote } from '@hapstack/util';
import type { CallOptions } from '../deadline.js';
import { propsOf } from './values.js';

export interface ItemResult extends CharacteristicId {
  /** 0 for success, else the device's HAP status, which may be one that no table lists. */
  readonly status: number;
  /** What was read, or a write response. A button reads as `null`. */
  readonly value?: WireValue | null;
  /** A failure in words. */
  readonly error?: string;
}

export interface WriteDetails {
  readonly authData?: Uint8Array | undefined;
  /** Whether to ask for a write response. By default, where the `wr` permission is listed. */
  readonly response?: boolean | undefined;
  /** Sends a number as it is, where by default it is moved to the nearest step. */
  readonly exact?: boolean | undefined;
}

export type WriteRequest = (CharacteristicId | { readonly characteristic: RemoteCharacteristic }) &
  WriteDetails & { readonly value: WireValue };

export interface WriteOptions extends CallOptions {
  /** Makes it a timed write even where no `tw` permission asks for one. */
  readonly timed?: boolean | undefined;
}

/** How the parts of a database reach their device. */
export interface Access {
  read(targets: readonly CharacteristicId[], options?: CallOptions): Promise<ItemResult[]>;
  write(requests: readonly WriteRequest[], options?: WriteOptions): Promise<ItemResult[]>;
  lastValue(characteristic: RemoteCharacteristic): WireValue | undefined;
}

export function idKey({ aid, iid }: CharacteristicId): string {
  return `${aid}.${iid}`;
}

/**
 * A characteristic of a paired device. Calls follow it when the device gives it other ids,
 * and fail with -70409 when it is gone.
 */
export class RemoteCharacteristic<Value extends WireValue = WireValue> {
  readonly aid: Id;
  readonly iid: Id;
  /** As HAP spells it: short for Apple's types, else the full UUID. */
  readonly type: string;
  readonly uuid: string;
  /** Its entry in the catalog. */
  readonly definition: CharacteristicType | undefined;
  /** The catalog's name for it, else the device's description, else its type. */
  readonly name: string;
  /** In HAP's own shape, without the value. */
  readonly description: CharacteristicDescription;
  readonly props: CharacteristicProps;
  /** The device names no format for it, so its values pass unchanged. */
  readonly opaque: boolean;
  readonly #service: RemoteService;
  readonly #access: Access;

  /** @internal */
  constructor(
    service: RemoteService,
    { value: _value, ...description }: CharacteristicDescription,
    opaque: boolean,
    access: Access,
  ) {
    this.aid = service.aid;
    this.iid = description.iid;
    this.type = description.type;
    this.uuid = fullUuid(this.type) ?? this.type;
    this.definition = catalog.findCharacteristic(this.uuid);
    this.name = this.definition?.name ?? (description.description?.trim() || this.type);
    this.description = description;
    this.props = propsOf(description);
    this.opaque = opaque;
    this.#service = service;
    this.#access = access;
  }

  get service(): RemoteService {
    return this.#service;
  }

  /** The last value that was listed, read, written or notified. None after a read that got -70402. */
  get value(): Value | undefined {
    return this.#access.lastValue(this) as Value | undefined;
  }

  /** Throws a `StatusError` where the device gives no value. */
  async read(options?: CallOptions): Promise<Value> {
    const [value] = requireValues([this], await this.#access.read([this], options));
    return value as Value;
  }

  /** Gives the write response, if any. Throws a `StatusError` where the device refuses. */
  async write(value: Value, options: WriteOptions & WriteDetails = {}): Promise<Value | undefined> {
    const { authData, response, exact } = options;
    const request = { characteristic: this, value, authData, response, exact };
    const results = await this.#access.write([request], options);
    requireSuccess('write', [this], results);
    return (results[0]?.value ?? undefined) as Value | undefined;
  }
}

function requireSuccess(
  verb: 'read' | 'write',
  characteristics: readonly RemoteCharacteristic[],
  results: readonly ItemResult[],
): void {
  const faults = results.flatMap(({ status, error }, index) =>
    status === Status.Success ? [] : `${quote(characteristics[index]?.name ?? '')}: ${error}`,
  );
  const failure = results.find(({ status }) => status !== Status.Success);
  if (failure) throw new StatusError(failure.status, `Cannot ${verb} ${faults.join('; ')}`);
}

function requireValues(
  characteristics: readonly RemoteCharacteristic[],
  results: readonly ItemResult[],
): WireValue[] {
  requireSuccess('read', characteristics, results);
  return characteristics.map(({ name }, index) => {
    const value = results[index]?.value ?? null;
    if (value !== null) return value;
    throw new StatusError(Status.NotReadable, `Cannot read ${quote(name)}: it has no value now`);
  });
}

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
export interface SharedParts {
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

/** Whether it can be read at any time. Bytes are mostly control points, and a button has no state. */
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
  readonly #shared: SharedParts;

  /** @internal */
  constructor(
    accessory: RemoteAccessory,
    description: ServiceDescription,
    shared: SharedParts,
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
    this.#shared = shared;
    this.all =
      view?.all ??
      description.characteristics.map(
        (one) =>
          new RemoteCharacteristic(
            this as RemoteService,
            one,
            shared.opaque.has(one),
            shared.access,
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
    return new RemoteService(this.accessory, this.description, this.#shared, {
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
    const results = await this.#shared.access.read(characteristics, options);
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
    const results = await this.#shared.access.write(requests, options);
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
