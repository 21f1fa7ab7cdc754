import { type CharacteristicType, isButton } from '../definitions.js';
import type { Perm, WireValue } from '../description.js';
import type { Id } from '../id.js';
import type { Awaitable } from '../link/accessory-link.js';
import type { Logger } from '../logger.js';
import {
  type AuditEntry,
  chainCodecs,
  clamping,
  type Interceptor,
  limiting,
  logging,
  reportFromDevice,
} from '../requests/interceptors.js';
import { assertSuccess } from '../requests/outcome.js';
import { read } from '../requests/read.js';
import { type HandlerRequest, localRequester } from '../requests/request.js';
import { writeLocally } from '../requests/write.js';
import { type CharacteristicProps, changeProps, type PropsChange } from '../values/props.js';
import { defaultValue, fitValue } from '../values/values.js';
import type { Accessory } from './accessory.js';
import { type Change, commit } from './changes.js';
import { claimIid } from './explicit-ids.js';
import { initialise } from './initial-value.js';
import {
  type CharacteristicState,
  type Codec,
  hooksOf,
  internals,
  structureChanged,
} from './internals.js';
import {
  addListener,
  type HandlerOptions,
  type ListenerOptions,
  setHandler,
} from './registration.js';
import { labelOf, mistake } from './reporting.js';
import type { Service } from './service.js';
import { restoreValue } from './stored-state.js';

export interface UpdateOptions {
  /** Sends no event. Reads and listeners still see the value. */
  readonly silent?: boolean;
}

/**
 * One value of a service. `onSet`, `onGet` and `update` face the device, and use its terms where
 * there is a `codec`. Everything else uses HomeKit's.
 */
export class Characteristic<
  Value extends WireValue = WireValue,
  ToDevice = Value,
  FromDevice = ToDevice,
> {
  readonly accessory: Accessory;
  readonly service: Service;
  readonly type: CharacteristicType;
  readonly [internals]: CharacteristicState;

  /** Use `accessory.addService` or `service.addCharacteristic`. */
  constructor(service: Service, type: CharacteristicType, value?: WireValue, props?: PropsChange) {
    this.accessory = service.accessory;
    this.service = service;
    this.type = type;
    // The type serves as the props of all its instances, until `setProps` gives one its own.
    this[internals] = {
      props: type,
      value: false,
      revision: 0,
      iid: undefined,
      stored: false,
      removed: false,
      hooks: undefined,
    };
    initialise(this.#self, value, props);
  }

  /** The last known value. */
  get value(): Value {
    return this[internals].value as Value;
  }

  get props(): CharacteristicProps {
    return this[internals].props;
  }

  /** The iid given with `setIid`. Without one, the server chooses an iid and keeps it. */
  get iid(): Id | undefined {
    return this[internals].iid;
  }

  /** Reads as a controller would, through `onGet`. Rejects with a `StatusError`. */
  async get(): Promise<Value> {
    const outcome = await read(this.#self, localRequester);
    assertSuccess(this.#self, outcome);
    return (outcome.value ?? this.value) as Value;
  }

  /** Writes as a controller would, through interceptors and `onSet`. Rejects with a `StatusError`. */
  set(value: Value): Promise<void> {
    return writeLocally([{ characteristic: this.#self, value }]);
  }

  /**
   * Reports the device's value, and calls no handler. A number is clamped and rounded; nonsense
   * leaves the last good value in place. The first bad value gives a warning.
   */
  update(value: FromDevice, options?: UpdateOptions): this {
    reportFromDevice(this.#self, value, options?.silent);
    return this;
  }

  /** Changes the range, valid values, permissions and so on. The value moves to fit. */
  setProps(change: PropsChange): this {
    const props = changeProps(this.props, change, labelOf(this.#self));
    this[internals].props = props;
    structureChanged(this.accessory);
    const value = fitValue(props, this.value) ?? defaultValue(props);
    if (isButton(this.type)) this[internals].value = value;
    else commit(this.#self, value, { origin: 'update' });
    return this;
  }

  setIid(iid: Id): this {
    this[internals].iid = claimIid(this.#self, iid);
    structureChanged(this.accessory);
    return this;
  }

  /** Keeps the value across restarts. It comes back when the accessory is served. */
  stored(): this {
    if (isButton(this.type))
      throw mistake(this.#self, 'INVALID_ARGUMENT', 'a press cannot be stored');
    this[internals].stored = true;
    restoreValue(this.#self);
    return this;
  }

  /** Asks the device at every read. Without this, reads give the last known value at once. */
  onGet(
    handler: (request: HandlerRequest) => Awaitable<FromDevice>,
    options?: HandlerOptions,
  ): this {
    this.#handle('onGet', 'pr', handler, options);
    structureChanged(this.accessory);
    return this;
  }

  /**
   * Carries out a write; the value is taken once this succeeds. Throw a `StatusError` to answer
   * with its status. With the `wr` permission, what this returns is the write response.
   */
  onSet(
    handler: (value: ToDevice, request: HandlerRequest) => unknown,
    options?: HandlerOptions,
  ): this {
    return this.#handle('onSet', 'pw', handler, options);
  }

  /** Maps a written value that the props forbid to one they allow. `undefined` refuses it. */
  onInvalid(
    handler: (
      value: Value extends number ? number : Value,
      request: HandlerRequest,
    ) => Value | undefined,
    options?: HandlerOptions,
  ): this {
    return this.#handle('onInvalid', 'pw', handler, options);
  }

  /** Lets a write through only where this gives `true`. It adds the `aa` permission. */
  onAuthorize(
    handler: (authData: Uint8Array | undefined, request: HandlerRequest) => boolean,
    options?: HandlerOptions,
  ): this {
    this.#handle('onAuthorize', 'pw', handler, options);
    const { perms } = this.props;
    return perms.includes('aa') ? this : this.setProps({ perms: [...perms, 'aa'] });
  }

  /** Hears of every new value, from any origin, and of every press of a button. */
  onChange(listener: (change: Change<Value>) => unknown, options?: ListenerOptions): this {
    addListener(
      hooksOf(this.#self),
      'changeListeners',
      listener as (change: Change) => unknown,
      options,
    );
    return this;
  }

  /** Logs every read and write, to the accessory's logger unless one is given. */
  log(logger?: Logger): this {
    return this.#intercept(logging(logger));
  }

  /** Hands over a record of every read and write, failed ones too. */
  audit(record: (entry: AuditEntry) => unknown): this {
    return this.#intercept({ answered: record });
  }

  /** Answers `Busy` to more than `writes` writes within any `milliseconds`. */
  limit(writes: number, milliseconds: number): this {
    return this.#intercept(limiting(this.#self, writes, milliseconds));
  }

  /** Moves a valid written value into a narrower range. */
  clamp(low: Value & (number | bigint), high: Value & (number | bigint)): this {
    return this.#intercept(clamping(this.#self, low, high));
  }

  /** Replaces a valid written value, both for the handler and as the new value. */
  transform(transform: (value: Value, request: HandlerRequest) => Value): this {
    return this.#intercept({ beforeWrite: transform });
  }

  /**
   * Decodes for `onSet`, and encodes for `update`, `onGet` and write responses. A write that does
   * not decode is refused. Go on with the result, which has the device's types.
   */
  codec<Decoded, Encodable = Decoded>(codec: {
    decode(value: ToDevice): Decoded;
    encode(value: Encodable): FromDevice;
  }): Characteristic<Value, Decoded, Encodable> {
    const hooks = hooksOf(this.#self);
    hooks.codec = chainCodecs(hooks.codec, codec as Codec<unknown, unknown>);
    return this as unknown as Characteristic<Value, Decoded, Encodable>;
  }

  /** Removes every interceptor, codecs too. Handlers and listeners stay. */
  clearInterceptors(): Characteristic<Value> {
    Object.assign(hooksOf(this.#self), { interceptors: undefined, codec: undefined });
    return this as unknown as Characteristic<Value>;
  }

  /** This, as the functions that work on a characteristic of any type take it. */
  get #self(): Characteristic {
    return this as unknown as Characteristic;
  }

  #handle(
    key: 'onGet' | 'onSet' | 'onInvalid' | 'onAuthorize',
    perm: Perm,
    handler: unknown,
    options: HandlerOptions | undefined,
  ): this {
    if (!this.props.perms.includes(perm)) {
      throw mistake(this.#self, 'INVALID_ARGUMENT', `${key} needs the permission ${perm}`);
    }
    setHandler(this.#self, hooksOf(this.#self), key, handler, options);
    return this;
  }

  #intercept(interceptor: Interceptor): this {
    addListener(hooksOf(this.#self), 'interceptors', interceptor);
    return this;
  }
}
