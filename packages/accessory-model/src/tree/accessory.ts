import { categoryFor } from '../catalog/categories.js';
import type { AccessoryInformation } from '../catalog/information.js';
import type { ServiceType, ValuesOf } from '../definitions.js';
import type { Id } from '../id.js';
import type { Awaitable } from '../link/accessory-link.js';
import type { SnapshotRequest } from '../link/messages.js';
import type { Logger } from '../logger.js';
import { ModelError } from '../model-error.js';
import {
  type AccessoryInformationValues,
  type Accessory as AccessoryInterface,
  type AccessoryState,
  type Change,
  type Given,
  type HandlerOptions,
  type InitialValues,
  internals,
  type Json,
  type ListenerOptions,
  type Service,
  type ServiceOptions,
  structureChanged,
} from '../parts/parts.js';
import { addListener, setHandler } from '../parts/registration.js';
import { flushWarnings, mistake } from '../parts/reporting.js';
import { store } from '../parts/stored-state.js';
import { addTask, periodic } from '../parts/tasks.js';
import type { HandlerRequest } from '../requester.js';
import { showValue } from '../values/values.js';
import { checkId } from './explicit-ids.js';
import { createInformation, setInformation } from './information.js';
import { addMembers, insertService, withdrawService } from './service-list.js';

const MAX_INTERVAL = 2 ** 31 - 1;

export interface AccessoryOptions extends AccessoryInformationValues {
  /** The stable key. HomeKit's ids follow it, so the name may change freely and this may not. */
  readonly id: string;
  readonly name: string;
  /** Follows from the services unless given. */
  readonly category?: number;
  /** For use on a bridge. Without one, the server chooses an aid and keeps it. */
  readonly aid?: Id;
  /** Takes the place of the server's logger for this accessory. */
  readonly logger?: Logger;
}

/** Its members are documented on the interface, which services and characteristics refer to. */
export class Accessory implements AccessoryInterface {
  readonly id: string;
  readonly aid: Id | undefined;
  readonly information: Service<typeof AccessoryInformation>;
  readonly [internals]: AccessoryState;

  constructor(options: AccessoryOptions) {
    if (typeof options?.id !== 'string' || options.id === '') {
      throw new ModelError(
        'INVALID_ARGUMENT',
        `Accessory ${showValue(options?.name)}: it needs an id, as text`,
      );
    }
    const { id, aid, category, logger } = options;
    this.id = id;
    if (category !== undefined && !(Number.isInteger(category) && category > 0 && category < 256)) {
      throw mistake(this, 'INVALID_ARGUMENT', `${showValue(category)} is not a category`);
    }
    this.aid = aid === undefined ? undefined : checkId(this, 'aid', aid);
    this[internals] = { services: [], running: false, category, logger };
    this.information = createInformation(this, 'Accessory');
    this[internals].services = [this.information];
    setInformation(this, options);
  }

  get name(): string {
    return (this.information as this['information'] | undefined)?.characteristics.Name.value ?? '';
  }

  get category(): number {
    const { category, primary, services } = this[internals];
    return (
      category ??
      categoryFor((primary ? [primary, ...services] : services).map(({ type }) => type.name))
    );
  }

  get services(): readonly Service[] {
    return this[internals].services;
  }

  get available(): boolean {
    return this[internals].unavailable === undefined;
  }

  get unavailableReason(): string | undefined {
    return this[internals].unavailable;
  }

  get lastTimeout(): Date | undefined {
    return this[internals].lastTimeout;
  }

  addService<
    Type extends ServiceType,
    const Values extends Partial<ValuesOf<Type>> = Record<never, never>,
  >(
    type: Type,
    values?: InitialValues<Type, Values>,
    options?: ServiceOptions<Type>,
  ): Service<Type, Given<Values>>;
  addService(type: ServiceType, values = {}, options: ServiceOptions = {}): unknown {
    return insertService(this, type, options, (service) => addMembers(service, values, options));
  }

  getService<Type extends ServiceType>(type: Type, id?: string): Service<Type> | undefined {
    const ofType = this.services.filter((service) => service.type.uuid === type.uuid);
    const found =
      ofType.find((service) => service.id === id) ?? (id === undefined ? ofType[0] : undefined);
    return found as unknown as Service<Type> | undefined;
  }

  removeService(service: Service): this {
    withdrawService(this, service);
    return this;
  }

  setInformation(values: AccessoryInformationValues): this {
    setInformation(this, values);
    return this;
  }

  setAvailable(available: boolean, reason = 'the device cannot be reached'): this {
    const state = this[internals];
    const previous = state.unavailable;
    state.unavailable = available ? undefined : reason;
    if (state.unavailable !== previous) state.host?.availabilityChanged(this);
    return this;
  }

  setLogger(logger: Logger): this {
    this[internals].logger = logger;
    flushWarnings(this);
    return this;
  }

  onIdentify(handler: (request: HandlerRequest) => unknown, options?: HandlerOptions): this {
    this.information.characteristics.Identify.onSet((_, request) => handler(request), options);
    return this;
  }

  onSnapshot(
    handler: (snapshot: SnapshotRequest, request: HandlerRequest) => Awaitable<Uint8Array>,
    options?: HandlerOptions,
  ): this {
    setHandler(this, this[internals], 'onSnapshot', handler, options);
    structureChanged(this);
    return this;
  }

  onChange(listener: (change: Change) => unknown, options?: ListenerOptions): this {
    addListener(this[internals], 'changeListeners', listener, options);
    return this;
  }

  onStart(task: (signal: AbortSignal) => unknown, options?: ListenerOptions): this {
    addTask(this, task, options);
    return this;
  }

  onUnpaired(listener: () => unknown, options?: ListenerOptions): this {
    addListener(this[internals], 'resetListeners', listener, options);
    return this;
  }

  every(
    milliseconds: number,
    task: (signal: AbortSignal) => unknown,
    options?: ListenerOptions,
  ): this {
    if (!(milliseconds >= 1 && milliseconds <= MAX_INTERVAL)) {
      throw mistake(this, 'INVALID_ARGUMENT', `an interval must be 1 to ${MAX_INTERVAL} ms`);
    }
    return this.onStart(periodic(this, milliseconds, task), options);
  }

  remember(key: string, value: Json | undefined): this {
    store(
      this,
      `state:${key}`,
      value === undefined ? undefined : JSON.parse(JSON.stringify(value)),
    );
    return this;
  }

  recall(key: string): Json | undefined {
    return this[internals].stored?.get(`state:${key}`);
  }
}
