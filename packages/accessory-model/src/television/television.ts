import { list, struct, uint32 } from '@hapstack/tlv8';
import { Active } from '../catalog/general.js';
import {
  InputSource,
  InputSourceType,
  RemoteKey,
  SleepDiscoveryMode,
  Television,
  TelevisionSpeaker,
  VolumeControlType,
  VolumeSelector,
} from '../catalog/media.js';
import type { Accessory, HandlerOptions, Service } from '../parts/parts.js';
import { mistake } from '../parts/reporting.js';
import type { HandlerRequest } from '../requester.js';
import { Status, StatusError } from '../status.js';
import { nameOfValue } from '../values/named-values.js';
import { showValue } from '../values/values.js';

const displayOrder = struct({ identifiers: list(1, uint32) });
const ORDER_KEY = 'television:display-order';

export interface InputOptions {
  /** The stable key, and what `ActiveIdentifier` holds while this input is chosen. */
  readonly identifier: number;
  /** Until someone renames it in the Home app. */
  readonly name: string;
  readonly type?: keyof typeof InputSourceType.values;
  /** Until someone shows it in the Home app. */
  readonly hidden?: boolean;
}

export interface TelevisionOptions {
  /** The accessory's name unless given, and until someone renames it in the Home app. */
  readonly name?: string;
  /** In the order in which the Home app is to list them. */
  readonly inputs?: readonly InputOptions[];
  /** `relative`, the default, has mute and volume steps; `absolute` also has a level. */
  readonly speaker?: 'relative' | 'absolute' | 'none';
}

export type InputService = Service<typeof InputSource, 'Identifier' | 'TargetVisibilityState'>;

type Handler<Value> = (value: Value, request: HandlerRequest) => unknown;

/** Makes an accessory a television. Serve it by itself: on a bridge, iOS gives it a plain icon. */
export function addTelevision(
  accessory: Accessory,
  options: TelevisionOptions = {},
): TelevisionSet {
  return new TelevisionSet(accessory, options);
}

/** A television's services, kept in step. Names, visibility and order survive a restart. */
export class TelevisionSet {
  readonly service: Service<typeof Television, 'DisplayOrder'>;
  readonly speaker: Service<typeof TelevisionSpeaker, 'VolumeSelector'> | undefined;
  readonly #inputs = new Map<number, InputService>();
  #order: readonly number[] = [];

  constructor(
    accessory: Accessory,
    { name, inputs = [], speaker = 'relative' }: TelevisionOptions,
  ) {
    const values = {
      SleepDiscoveryMode: SleepDiscoveryMode.values.AlwaysDiscoverable,
      DisplayOrder: new Uint8Array(),
    };
    this.service = accessory.addService(Television, values, { name }).setPrimary();
    this.speaker = speaker === 'none' ? undefined : addSpeaker(this.service, speaker);
    const { ActiveIdentifier, ConfiguredName, DisplayOrder } = this.service.characteristics;
    ConfiguredName.stored();
    ActiveIdentifier.transform((identifier) => {
      if (this.#inputs.has(identifier)) return identifier;
      throw new StatusError(Status.InvalidValue);
    });
    DisplayOrder.codec(displayOrder).onSet(({ identifiers }) => {
      accessory.remember(ORDER_KEY, identifiers);
      this.setDisplayOrder(identifiers);
    });
    accessory.onStart(() => {
      const order = accessory.recall(ORDER_KEY);
      if (Array.isArray(order)) this.setDisplayOrder(order);
    });
    for (const input of inputs) this.addInput(input);
  }

  /** By identifier. */
  get inputs(): ReadonlyMap<number, InputService> {
    return this.#inputs;
  }

  addInput({ identifier, name, type = 'Other', hidden = false }: InputOptions): InputService {
    if (identifier !== identifier >>> 0) {
      throw mistake(
        this.service,
        'INVALID_ARGUMENT',
        `the identifier ${showValue(identifier)} is not a uint32`,
      );
    }
    if (!Object.hasOwn(InputSourceType.values, type)) {
      throw mistake(this.service, 'INVALID_ARGUMENT', `there is no input type ${showValue(type)}`);
    }
    const visibility = hidden ? 1 : 0;
    const input = this.service.accessory.addService(
      InputSource,
      {
        Identifier: identifier,
        InputSourceType: InputSourceType.values[type],
        IsConfigured: 1,
        CurrentVisibilityState: visibility,
        TargetVisibilityState: visibility,
      },
      { id: String(identifier), name },
    );
    const { ConfiguredName, CurrentVisibilityState, TargetVisibilityState } = input.characteristics;
    ConfiguredName.stored();
    TargetVisibilityState.onChange(({ value }) => CurrentVisibilityState.update(value)).stored();
    this.service.link(input);
    this.#inputs.set(identifier, input);
    this.#inputsChanged();
    return input;
  }

  removeInput(identifier: number): this {
    const input = this.#inputs.get(identifier);
    if (!input)
      throw mistake(this.service, 'UNKNOWN_PART', `it has no input ${showValue(identifier)}`);
    this.service.accessory.removeService(input);
    this.#inputs.delete(identifier);
    this.#inputsChanged();
    return this;
  }

  /** Inputs that are not listed come last. One that is added later takes its listed place. */
  setDisplayOrder(order: readonly number[]): this {
    this.#order = [...order];
    const identifiers = [...new Set([...order, ...this.#inputs.keys()])].filter((one) =>
      this.#inputs.has(one),
    );
    this.service.update({ DisplayOrder: displayOrder.encode({ identifiers }) });
    return this;
  }

  onPower(handler: Handler<boolean>, options?: HandlerOptions): this {
    this.service.characteristics.Active.onSet(
      (value, request) => handler(value === Active.values.Active, request),
      options,
    );
    return this;
  }

  /** Gets the identifier of the input that was chosen. */
  onInput(handler: Handler<number>, options?: HandlerOptions): this {
    this.service.characteristics.ActiveIdentifier.onSet(handler, options);
    return this;
  }

  /** Gets the keys of the remote in Control Center. A key that has no name is refused. */
  onKey(handler: Handler<keyof typeof RemoteKey.values>, options?: HandlerOptions): this {
    this.service.characteristics.RemoteKey.onSet((value, request) => {
      const key = nameOfValue(RemoteKey, value) as keyof typeof RemoteKey.values | undefined;
      if (key === undefined) throw new StatusError(Status.InvalidValue);
      return handler(key, request);
    }, options);
    return this;
  }

  /** Gets the phone's volume buttons. Mute and the level are characteristics of `speaker`. */
  onVolume(handler: Handler<'up' | 'down'>, options?: HandlerOptions): this {
    if (!this.speaker) throw mistake(this.service, 'UNKNOWN_PART', 'it has no speaker');
    this.speaker.characteristics.VolumeSelector.onSet(
      (value, request) =>
        handler(value === VolumeSelector.values.Increment ? 'up' : 'down', request),
      options,
    );
    return this;
  }

  #inputsChanged(): void {
    this.setDisplayOrder(this.#order);
    const [first] = this.#inputs.keys();
    const chosen = this.service.characteristics.ActiveIdentifier.value;
    if (!this.#inputs.has(chosen)) this.service.update({ ActiveIdentifier: first });
  }
}

function addSpeaker(
  television: Service,
  control: 'relative' | 'absolute',
): Service<typeof TelevisionSpeaker, 'VolumeSelector'> {
  const { Absolute, Relative } = VolumeControlType.values;
  const speaker = television.accessory.addService(TelevisionSpeaker, {
    Active: Active.values.Active,
    VolumeControlType: control === 'absolute' ? Absolute : Relative,
    VolumeSelector: VolumeSelector.values.Increment,
    Volume: control === 'absolute' ? 0 : undefined,
  });
  television.link(speaker);
  return speaker;
}
