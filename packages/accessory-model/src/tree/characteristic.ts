import { ConfiguredName, Name, Version } from '../catalog/general.js';
import { FirmwareRevision, HardwareRevision } from '../catalog/information.js';
import { type CharacteristicType, isButton } from '../definitions.js';
import type { Perm, WireValue } from '../description.js';
import type { Id } from '../id.js';
import type { Awaitable } from '../link/accessory-link.js';
import type { Logger } from '../logger.js';
import { commit, makeUnknown, repair, restoreValue } from '../parts/changes.js';
import {
  type Accessory,
  type AuditEntry,
  type Change,
  type Characteristic,
  type CharacteristicState,
  type Codec,
  type HandlerOptions,
  hooksOf,
  type Interceptor,
  internals,
  type ListenerOptions,
  type Service,
  structureChanged,
  type UpdateOptions,
} from '../parts/parts.js';
import { addListener, setHandler } from '../parts/registration.js';
import { labelOf, mistake } from '../parts/reporting.js';
import type { HandlerRequest } from '../requester.js';
import {
  chainCodecs,
  clamping,
  limiting,
  logging,
  reportFromDevice,
} from '../requests/interceptors.js';
import { assertSuccess } from '../requests/outcome.js';
import { read } from '../requests/read.js';
import { localRequester } from '../requests/request.js';
import { writeLocally } from '../requests/write.js';
import { type CharacteristicProps, changeProps, type PropsChange } from '../values/props.js';
import {
  defaultValue,
  fitValue,
  isNumeric,
  isSameValue,
  showValue,
  valueFromWire,
} from '../values/values.js';
import { claimIid } from './explicit-ids.js';

export class CharacteristicNode implements Characteristic {
  readonly accessory: Accessory;
  readonly service: Service;
  readonly type: CharacteristicType;
  readonly [internals]: CharacteristicState;

  constructor(service: Service, type: CharacteristicType, value?: WireValue, props?: PropsChange) {
    this.accessory = service.accessory;
    this.service = service;
    this.type = type;
    // The type serves as the props of all its instances, until `setProps` gives one its own.
    this[internals] = {
      props: type,
      value: false,
      standing: value === undefined ? 'default' : 'given',
      revision: 0,
      iid: undefined,
      stored: false,
      removed: false,
      hooks: undefined,
    };
    initialise(this, value, props);
  }

  get value(): WireValue {
    return this[internals].value;
  }

  get known(): boolean {
    return this[internals].standing !== 'unknown';
  }

  get available(): boolean {
    return this.accessory.available && !this[internals].hooks?.unavailable;
  }

  get props(): CharacteristicProps {
    return this[internals].props;
  }

  get iid(): Id | undefined {
    return this[internals].iid;
  }

  async get(): Promise<WireValue> {
    const outcome = await read(this, localRequester);
    assertSuccess(this, outcome);
    return outcome.value ?? this.value;
  }

  set(value: WireValue): Promise<void> {
    return writeLocally([{ characteristic: this, value }]);
  }

  update(value: WireValue, options?: UpdateOptions): this {
    reportFromDevice(this, value, options?.silent);
    return this;
  }

  setUnknown(): this {
    if (isButton(this.type)) throw mistake(this, 'INVALID_ARGUMENT', 'a press cannot be unknown');
    makeUnknown(this);
    return this;
  }

  setAvailable(available: boolean): this {
    const hooks = hooksOf(this);
    if (available === !hooks.unavailable) return this;
    hooks.unavailable = !available;
    this.accessory[internals].host?.availabilityChanged(this.accessory);
    return this;
  }

  setProps(change: PropsChange): this {
    const props = changeProps(this.props, change, labelOf(this));
    this[internals].props = props;
    structureChanged(this.accessory);
    const value = fitValue(props, this.value) ?? defaultValue(props);
    if (isButton(this.type) || !this.known) this[internals].value = value;
    else if (!isSameValue(value, this.value)) {
      // A default that has moved to fit is still a default.
      const { standing } = this[internals];
      commit(this, value, { origin: 'update' });
      if (standing === 'default') this[internals].standing = standing;
    }
    return this;
  }

  setIid(iid: Id): this {
    this[internals].iid = claimIid(this, iid);
    structureChanged(this.accessory);
    return this;
  }

  stored(): this {
    if (isButton(this.type)) throw mistake(this, 'INVALID_ARGUMENT', 'a press cannot be stored');
    this[internals].stored = true;
    restoreValue(this);
    return this;
  }

  onGet(
    handler: (request: HandlerRequest) => Awaitable<WireValue>,
    options?: HandlerOptions,
  ): this {
    this.#handle('onGet', 'pr', handler, options);
    structureChanged(this.accessory);
    return this;
  }

  onSet(
    handler: (value: WireValue, request: HandlerRequest) => unknown,
    options?: HandlerOptions,
  ): this {
    return this.#handle('onSet', 'pw', handler, options);
  }

  onInvalid(
    handler: (value: WireValue, request: HandlerRequest) => WireValue | undefined,
    options?: HandlerOptions,
  ): this {
    return this.#handle('onInvalid', 'pw', handler, options);
  }

  onAuthorize(
    handler: (authData: Uint8Array | undefined, request: HandlerRequest) => boolean,
    options?: HandlerOptions,
  ): this {
    this.#handle('onAuthorize', 'pw', handler, options);
    const { perms } = this.props;
    return perms.includes('aa') ? this : this.setProps({ perms: [...perms, 'aa'] });
  }

  onChange(listener: (change: Change) => unknown, options?: ListenerOptions): this {
    addListener(hooksOf(this), 'changeListeners', listener, options);
    return this;
  }

  log(logger?: Logger): this {
    return this.#intercept(logging(logger));
  }

  audit(record: (entry: AuditEntry) => unknown): this {
    return this.#intercept({ answered: record });
  }

  limit(writes: number, milliseconds: number): this {
    return this.#intercept(limiting(this, writes, milliseconds));
  }

  clamp(low: number | bigint, high: number | bigint): this {
    return this.#intercept(clamping(this, low, high));
  }

  transform(transform: (value: WireValue, request: HandlerRequest) => WireValue): this {
    return this.#intercept({ beforeWrite: transform });
  }

  codec<Decoded, Encodable = Decoded>(codec: {
    decode(value: WireValue): Decoded;
    encode(value: Encodable): WireValue;
  }): Characteristic<WireValue, Decoded, Encodable> {
    const hooks = hooksOf(this);
    hooks.codec = chainCodecs(hooks.codec, codec as Codec<unknown, unknown>);
    return this as unknown as Characteristic<WireValue, Decoded, Encodable>;
  }

  clearInterceptors(): this {
    Object.assign(hooksOf(this), { interceptors: undefined, codec: undefined });
    return this;
  }

  #handle(
    key: 'onGet' | 'onSet' | 'onInvalid' | 'onAuthorize',
    perm: Perm,
    handler: unknown,
    options: HandlerOptions | undefined,
  ): this {
    if (!this.props.perms.includes(perm)) {
      throw mistake(this, 'INVALID_ARGUMENT', `${key} needs the permission ${perm}`);
    }
    setHandler(this, hooksOf(this), key, handler, options);
    return this;
  }

  #intercept(interceptor: Interceptor): this {
    addListener(hooksOf(this), 'interceptors', interceptor);
    return this;
  }
}

/** A value of the wrong kind is the program's mistake; one out of range may be the device's. */
function initialise(
  characteristic: Characteristic,
  value: WireValue | undefined,
  change: PropsChange | undefined,
): void {
  const state = characteristic[internals];
  if (change) state.props = changeProps(state.props, change, labelOf(characteristic));
  const { props } = state;
  state.value = fitValue(props, defaultText(characteristic)) ?? defaultValue(props);
  if (value === undefined) return;
  if (
    valueFromWire(props.format, value) === undefined &&
    !(isNumeric(value) && isNumeric(state.value))
  ) {
    throw mistake(
      characteristic,
      'INVALID_VALUE',
      `${showValue(value)} is not of the format ${props.format}`,
    );
  }
  const repaired = repair(characteristic, value) ?? state.value;
  state.value = typeof repaired === 'object' ? new Uint8Array(repaired) : repaired;
}

/** For the texts that HomeKit does not take empty. */
function defaultText({ type, service, accessory }: Characteristic): string | undefined {
  switch (type.uuid) {
    case Name.uuid:
    case ConfiguredName.uuid:
      return service.getCharacteristic(Name)?.value ?? accessory.name;
    case FirmwareRevision.uuid:
    case HardwareRevision.uuid:
      return '1.0.0';
    case Version.uuid:
      return '1.0';
    default:
      return undefined;
  }
}
