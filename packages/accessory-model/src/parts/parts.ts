// Accessory, service and characteristic refer to each other, so their types share this file.
// The classes that implement them are in ../tree.
import type { AccessoryInformation } from '../catalog/information.js';
import type {
  CharacteristicType,
  RequiredOf,
  ServiceType,
  ValueOf,
  ValuesOf,
} from '../definitions.js';
import type { WireValue } from '../description.js';
import type { Id } from '../id.js';
import type { Awaitable } from '../link/accessory-link.js';
import type { SnapshotRequest } from '../link/messages.js';
import type { Logger } from '../logger.js';
import type { HandlerRequest, Requester } from '../requester.js';
import type { CharacteristicProps, PropsChange } from '../values/props.js';

export interface Accessory {
  readonly id: string;
  readonly aid: Id | undefined;
  readonly information: Service<typeof AccessoryInformation>;
  readonly [internals]: AccessoryState;
  /** As HomeKit shows it. */
  readonly name: string;
  readonly category: number;
  /** The information service comes first. */
  readonly services: readonly Service[];
  readonly available: boolean;
  readonly unavailableReason: string | undefined;
  /** When a handler last missed its deadline. */
  readonly lastTimeout: Date | undefined;
  /** Adds a service with its required characteristics, and those that are given a value. */
  addService<
    Type extends ServiceType,
    const Values extends Partial<ValuesOf<Type>> = Record<never, never>,
  >(
    type: Type,
    values?: InitialValues<Type, Values>,
    options?: ServiceOptions<Type>,
  ): Service<Type, Given<Values>>;
  /** The service of that type and id. With no id given, the one that has none, or else the first. */
  getService<Type extends ServiceType>(type: Type, id?: string): Service<Type> | undefined;
  /** Links to it go too. Added again under the same id, it has its old iids. */
  removeService(service: Service): this;
  /** Services that bear the accessory's name follow a new one. */
  setInformation(values: AccessoryInformationValues): this;
  /** While it is off, reads and writes fail and the Home app shows No Response. */
  setAvailable(available: boolean, reason?: string): this;
  /** Takes the place of the server's logger, and is given the warnings that have waited for one. */
  setLogger(logger: Logger): this;
  /** Makes the device show itself, before pairing or after. */
  onIdentify(handler: (request: HandlerRequest) => unknown, options?: HandlerOptions): this;
  /** Gives a camera's picture, as a JPEG. */
  onSnapshot(
    handler: (snapshot: SnapshotRequest, request: HandlerRequest) => Awaitable<Uint8Array>,
    options?: HandlerOptions,
  ): this;
  /** Hears of every new value of every characteristic, present or future. */
  onChange(listener: (change: Change) => unknown, options?: ListenerOptions): this;
  /** Runs each time serving starts, after stored values are back. The signal aborts when it stops. */
  onStart(task: (signal: AbortSignal) => unknown, options?: ListenerOptions): this;
  /** Hears that the last pairing is gone, and when serving starts without one. */
  onUnpaired(listener: () => unknown, options?: ListenerOptions): this;
  /** Runs when serving starts and then at this interval, never twice at once, until it stops. */
  every(
    milliseconds: number,
    task: (signal: AbortSignal) => unknown,
    options?: ListenerOptions,
  ): this;
  /** Keeps a small piece of JSON across restarts. `undefined` forgets it. */
  remember(key: string, value: Json | undefined): this;
  /** What `remember` was given. That of an earlier run is here from `onStart` on. */
  recall(key: string): Json | undefined;
}

export interface Service<
  Type extends ServiceType = ServiceType,
  Present extends PropertyKey = never,
> {
  readonly accessory: Accessory;
  readonly type: Type;
  readonly id: string | undefined;
  /** The type and the id as one text: what the service's iid and stored values are kept under. */
  readonly key: string;
  /** The iid given when it was added. */
  readonly iid: Id | undefined;
  /** By name. */
  readonly characteristics: CharacteristicsOf<Type, Present>;
  readonly [internals]: ServiceState;
  /** In the order in which they were added. */
  readonly allCharacteristics: readonly Characteristic[];
  readonly linked: readonly Service[];
  readonly primary: boolean;
  /** Also where every one of its characteristics is hidden. */
  readonly hidden: boolean;
  /** Adds a characteristic of any type, whether or not the service's type lists it. */
  addCharacteristic<C extends CharacteristicType>(
    type: C,
    value?: ValueOf<C>,
    props?: PropsChange,
  ): Characteristic<ValueOf<C>>;
  getCharacteristic<C extends CharacteristicType>(type: C): Characteristic<ValueOf<C>> | undefined;
  removeCharacteristic(type: CharacteristicType): this;
  /** Reports several of the device's values, in HomeKit's terms. */
  update(values: Partial<ValuesOf<Type>>, options?: UpdateOptions): this;
  /** Writes several values as one request of a controller's would. Rejects with a `StatusError`. */
  set(values: Partial<ValuesOf<Type>>): Promise<void>;
  /**
   * Carries out all of one request's valid writes to this service together, such as `On` and
   * `Brightness` for "dim to 20%". If it fails, they all do.
   */
  onSet(
    handler: (values: Partial<ValuesOf<Type>>, request: HandlerRequest) => unknown,
    options?: HandlerOptions,
  ): this;
  /** Makes this the accessory's one primary service, in place of any other. */
  setPrimary(primary?: boolean): this;
  setHidden(hidden?: boolean): this;
  link(...services: readonly Service[]): this;
  unlink(...services: readonly Service[]): this;
}

/**
 * One value of a service. `onSet`, `onGet` and `update` face the device, and use its terms where
 * there is a `codec`. Everything else uses HomeKit's.
 */
export interface Characteristic<
  Value extends WireValue = WireValue,
  ToDevice = Value,
  FromDevice = ToDevice,
> {
  readonly accessory: Accessory;
  readonly service: Service;
  readonly type: CharacteristicType;
  readonly [internals]: CharacteristicState;
  /** The last known value. While `known` is false it is only a placeholder. */
  readonly value: Value;
  /** False from `setUnknown` until the next value. */
  readonly known: boolean;
  /** False while it, or its accessory, has been set unavailable. */
  readonly available: boolean;
  readonly props: CharacteristicProps;
  /** The iid given with `setIid`. Without one, the server chooses an iid and keeps it. */
  readonly iid: Id | undefined;
  /** Reads as a controller would, through `onGet`. Rejects with a `StatusError`. */
  get(): Promise<Value>;
  /** Writes as a controller would, through interceptors and `onSet`. Rejects with a `StatusError`. */
  set(value: Value): Promise<void>;
  /**
   * Reports the device's value, and calls no handler. A number is clamped and rounded; nonsense
   * leaves the last good value in place. The first bad value gives a warning.
   */
  update(value: FromDevice, options?: UpdateOptions): this;
  /**
   * Says that nobody knows the value. Reads fail until an update, a write or a stored value gives
   * one, and writes are still taken. Listeners hear of it, and controllers get no event.
   */
  setUnknown(): this;
  /** While it is off, reads and writes of this characteristic alone fail. */
  setAvailable(available: boolean): this;
  /** Changes the range, valid values, permissions and so on. The value moves to fit. */
  setProps(change: PropsChange): this;
  setIid(iid: Id): this;
  /** Keeps the value across restarts. It comes back when the accessory is served. */
  stored(): this;
  /** Asks the device at every read. Without this, reads give the last known value at once. */
  onGet(
    handler: (request: HandlerRequest) => Awaitable<FromDevice>,
    options?: HandlerOptions,
  ): this;
  /**
   * Carries out a write; the value is taken once this succeeds. Throw a `StatusError` to answer
   * with its status. With the `wr` permission, what this returns is the write response.
   */
  onSet(
    handler: (value: ToDevice, request: HandlerRequest) => unknown,
    options?: HandlerOptions,
  ): this;
  /** Maps a written value that the props forbid to one they allow. `undefined` refuses it. */
  onInvalid(
    handler: (
      value: Value extends number ? number : Value,
      request: HandlerRequest,
    ) => Value | undefined,
    options?: HandlerOptions,
  ): this;
  /** Lets a write through only where this gives `true`. It adds the `aa` permission. */
  onAuthorize(
    handler: (authData: Uint8Array | undefined, request: HandlerRequest) => boolean,
    options?: HandlerOptions,
  ): this;
  /** Hears of every new value, from any origin, and of every press of a button. */
  onChange(listener: (change: Change<Value>) => unknown, options?: ListenerOptions): this;
  /** Logs every read and write, to the accessory's logger unless one is given. */
  log(logger?: Logger): this;
  /** Hands over a record of every read and write, failed ones too. */
  audit(record: (entry: AuditEntry) => unknown): this;
  /** Answers `Busy` to more than `writes` writes within any `milliseconds`. */
  limit(writes: number, milliseconds: number): this;
  /** Moves a valid written value into a narrower range. */
  clamp(low: Value & (number | bigint), high: Value & (number | bigint)): this;
  /** Replaces a valid written value, both for the handler and as the new value. */
  transform(transform: (value: Value, request: HandlerRequest) => Value): this;
  /**
   * Decodes for `onSet`, and encodes for `update`, `onGet` and write responses. A write that does
   * not decode is refused. Go on with the result, which has the device's types.
   */
  codec<Decoded, Encodable = Decoded>(codec: {
    decode(value: ToDevice): Decoded;
    encode(value: Encodable): FromDevice;
  }): Characteristic<Value, Decoded, Encodable>;
  /** Removes every interceptor, codecs too. Handlers and listeners stay. */
  clearInterceptors(): Characteristic<Value>;
}

/** What HomeKit would refuse is repaired, with a warning. */
export interface AccessoryInformationValues {
  readonly name?: string;
  readonly manufacturer?: string;
  readonly model?: string;
  /** The accessory's `id` unless given. */
  readonly serialNumber?: string;
  /** `x`, `x.y` or `x.y.z`. */
  readonly firmwareRevision?: string;
  readonly hardwareRevision?: string;
}

/** `Values`, if it names only characteristics of this type of service. */
export type InitialValues<Type extends ServiceType, Values> = Values &
  NoInfer<Partial<ValuesOf<Type>> & Record<Exclude<keyof Values, keyof ValuesOf<Type>>, never>>;

/** The names in `Values` that are sure to have a value. */
export type Given<Values> = {
  [Name in keyof Values]-?: undefined extends Values[Name]
    ? never
    : string extends Name
      ? never
      : Name;
}[keyof Values];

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

export interface UpdateOptions {
  /** Sends no event. Reads and listeners still see the value. */
  readonly silent?: boolean;
}

export interface HandlerOptions {
  /** Takes the place of an earlier handler. Without this, a second handler is an error. */
  readonly replace?: boolean;
}

export interface ListenerOptions {
  /** Removes the listener. */
  readonly signal?: AbortSignal;
}

export interface Change<Value extends WireValue = WireValue> {
  readonly characteristic: Characteristic;
  readonly value: Value;
  readonly previous: Value;
  /** A write, the program's `update`, an answer of `onGet`, or a stored value coming back. */
  readonly origin: 'write' | 'update' | 'read' | 'restore';
  /** Who wrote or read. */
  readonly requester: Requester | undefined;
  /** The value is not what the requester was led to expect, so it needs the event too. */
  readonly echo: boolean;
  /** No event is to be sent. */
  readonly silent: boolean;
}

/** One read or write, once it is answered. */
export interface AuditEntry {
  readonly time: Date;
  readonly characteristic: Characteristic;
  readonly operation: 'read' | 'write';
  /** What was read, or what the requester asked to write. */
  readonly value: WireValue | null | undefined;
  readonly status: number;
  readonly controllerId: string | undefined;
  readonly transport: HandlerRequest['transport'];
}

/** Converts between HomeKit's value and the device's. A TLV8 schema is one. */
export interface Codec<Value, ToDevice, FromDevice = ToDevice> {
  decode(value: Value): ToDevice;
  encode(value: FromDevice): Value;
}

export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

// The rest is the parts' private state.

/** The key of a part's state. It is registered, as a plugin may have its own copy of this package. */
export const internals: unique symbol = Symbol.for('hapstack.accessory-model.internals');

/** A write whose handlers are running. */
export interface WriteInProgress {
  readonly value: WireValue;
  readonly requester: Requester;
  readonly silent: boolean;
  /** No handler has yet given up the thread, so an `update` can only be a handler's own. */
  calling: boolean;
  /** The program reported a value meanwhile, and that one stands. */
  overtaken: boolean;
}

export interface Interceptor {
  /** Gives the value to write instead, or throws a `StatusError`. */
  beforeWrite?(value: WireValue, request: HandlerRequest): unknown;
  answered?(entry: AuditEntry): unknown;
}

/** Made on first use, as most characteristics need none of it. */
export interface Hooks {
  onGet?(request: HandlerRequest): unknown;
  onSet?(value: unknown, request: HandlerRequest): unknown;
  onInvalid?(value: WireValue, request: HandlerRequest): unknown;
  onAuthorize?(authData: Uint8Array | undefined, request: HandlerRequest): boolean;
  codec?: Codec<unknown, unknown>;
  interceptors?: readonly Interceptor[];
  changeListeners?: readonly ((change: Change) => unknown)[];
  /** Hear of every valid write before its handlers do, also of an equal value. */
  writeListeners?: readonly ((requester: Requester) => unknown)[];
  /** Hear the iid that the characteristic is served under. */
  iidListeners?: readonly ((iid: Id) => unknown)[];
  writing?: WriteInProgress;
  /** It stands for a characteristic elsewhere, which judges each write and says what it leaves. */
  relayed?: boolean;
  /** Its device cannot be reached, though the rest of the accessory may be. */
  unavailable?: boolean;
  /** A bad value has been reported. */
  warned?: boolean;
  /** A handler's failure has been reported, and none has succeeded since. */
  failing?: boolean;
}

export interface CharacteristicState {
  props: CharacteristicProps;
  value: WireValue;
  /** Whether `value` is still the type's default, has been given, or must not be shown. */
  standing: 'default' | 'given' | 'unknown';
  /** Rises when a write or an update gives a new value, so that a slow read can tell that it is stale. */
  revision: number;
  iid: Id | undefined;
  stored: boolean;
  removed: boolean;
  hooks: Hooks | undefined;
}

export interface ServiceState {
  characteristics: readonly Characteristic[];
  linked: readonly Service[];
  hidden: boolean;
  onSet?(values: Record<string, WireValue>, request: HandlerRequest): unknown;
}

/** What an accessory tells, and learns from, whoever serves it. */
export interface Host {
  /** The accessory that is served with the aid 1. */
  readonly first: Accessory | undefined;
  readonly logger: Logger | undefined;
  readonly readTimeout: number | undefined;
  readonly writeTimeout: number | undefined;
  valueChanged(change: Change): void;
  structureChanged(accessory: Accessory): void;
  storedStateChanged(accessory: Accessory): void;
  availabilityChanged(accessory: Accessory): void;
  /** The accessory has left the bridge. */
  release(accessory: Accessory): void;
}

/** Entries outlive their part, since a part that is missing today may be back tomorrow. */
export type StoredState = Map<string, Json>;

export type Work = (signal: AbortSignal) => unknown;

export interface Task {
  readonly work: Work;
  running?: AbortController;
}

export interface AccessoryState {
  services: readonly Service[];
  category?: number;
  primary?: Service;
  unavailable?: string;
  lastTimeout?: Date;
  bridge?: Accessory;
  host?: Host;
  logger?: Logger;
  /** Warnings that wait for a logger. */
  warnings?: string[];
  changeListeners?: readonly ((change: Change) => unknown)[];
  /** Hear that the last pairing is gone. */
  resetListeners?: readonly (() => unknown)[];
  stored?: StoredState;
  tasks?: Set<Task>;
  running: boolean;
  onSnapshot?(snapshot: SnapshotRequest, request: HandlerRequest): Uint8Array | Promise<Uint8Array>;
}

export function hooksOf(characteristic: Characteristic): Hooks {
  characteristic[internals].hooks ??= {};
  return characteristic[internals].hooks;
}

export function structureChanged(accessory: Accessory): void {
  accessory[internals].host?.structureChanged(accessory);
}
