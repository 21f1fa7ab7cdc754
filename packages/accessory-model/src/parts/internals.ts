// The state behind the public classes. It sits under a symbol, out of a program's way.
import type { WireValue } from '../description.js';
import type { Id } from '../id.js';
import type { SnapshotRequest } from '../link/messages.js';
import type { Logger } from '../logger.js';
import type { Interceptor } from '../requests/interceptors.js';
import type { HandlerRequest, Requester } from '../requests/request.js';
import type { CharacteristicProps } from '../values/props.js';
import type { Accessory } from './accessory.js';
import type { Change } from './changes.js';
import type { Characteristic } from './characteristic.js';
import type { Service } from './service.js';
import type { StoredState } from './stored-state.js';
import type { Task } from './tasks.js';

/** Registered, so that a plugin with its own copy of this package can still hand over its parts. */
export const internals: unique symbol = Symbol.for('hapstack.accessory-model.internals');

/** Converts between HomeKit's value and the device's. A TLV8 schema is one. */
export interface Codec<Value, ToDevice, FromDevice = ToDevice> {
  decode(value: Value): ToDevice;
  encode(value: FromDevice): Value;
}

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

/** What most characteristics never need. */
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
  /** A bad value has been reported. */
  warned?: boolean;
  /** A handler's failure has been reported, and none has succeeded since. */
  failing?: boolean;
}

export interface CharacteristicState {
  props: CharacteristicProps;
  value: WireValue;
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

export interface AccessoryState {
  services: readonly Service[];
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
