import { categoryFor } from '../catalog/categories.js';
import type { AccessoryInformation } from '../catalog/information.js';
import type { ServiceType, ValuesOf } from '../definitions.js';
import type { Id } from '../id.js';
import type { Awaitable } from '../link/accessory-link.js';
import type { SnapshotRequest } from '../link/messages.js';
import type { Logger } from '../logger.js';
import { ModelError } from '../model-error.js';
import type { HandlerRequest } from '../requests/request.js';
import { showValue } from '../values/values.js';
import type { Change } from './changes.js';
import { checkId } from './explicit-ids.js';
import {
  type AccessoryInformationValues,
  createInformation,
  setInformation,
} from './information.js';
import { type AccessoryState, internals, structureChanged } from './internals.js';
import { addMembers } from './members.js';
import {
  addListener,
  type HandlerOptions,
  type ListenerOptions,
  setHandler,
} from './registration.js';
import { flushWarnings, mistake } from './reporting.js';
import type { Service, ServiceOptions } from './service.js';
import { insertService, withdrawService } from './service-list.js';
import { type Json, store } from './stored-state.js';
import { addTask, periodic } from './tasks.js';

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

/** The names in `Values` that are sure to have a value. */
type Given<Values> = {
  [Name in keyof Values]-?: undefined extends Values[Name]
    ? never
    : string extends Name
      ? never
      : Name;
}[keyof Values];

export class Accessory {
  readonly id: string;
  readonly aid: Id | undefined;
  readonly information: Service<typeof AccessoryInformation>;
  readonly [internals]: AccessoryState;
  readonly #category: number | undefined;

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
    this.#category = category;
    this.aid = aid === undefined ? undefined : checkId(this, 'aid', aid);
    this[internals] = { services: [], running: false, logger };
    this.information = createInformation(this, 'Accessory');
    this[internals].services = [this.information];
    setInformation(this, options);
  }

  /** As HomeKit shows it. */
  get name(): string {
    return (this.information as this['information'] | undefined)?.characteristics.Name.value ?? '';
  }

  get category(): number {
    const { primary, services } = this[internals];
    return (
      this.#category ??
      categoryFor((primary ? [primary, ...services] : services).map(({ type }) => type.name))
    );
  }

  /** The information service comes first. */
  get services(): readonly Service[] {
    return this[internals].services;
  }

  get available(): boolean {
    return this[internals].unavailable === undefined;
  }

  get unavailableReason(): string | undefined {
    return this[internals].unavailable;
  }

  /** When a handler last missed its deadline. */
  get lastTimeout(): Date | undefined {
    return this[internals].lastTimeout;
  }

  /** Adds a service with its required characteristics, and those that are given a value. */
  addService<
    Type extends ServiceType,
    const Values extends Partial<ValuesOf<Type>> = Record<never, never>,
  >(
    type: Type,
    values?: Values &
      NoInfer<Partial<ValuesOf<Type>> & Record<Exclude<keyof Values, keyof ValuesOf<Type>>, never>>,
    options?: ServiceOptions<Type>,
  ): Service<Type, Given<Values>>;
  addService(type: ServiceType, values = {}, options: ServiceOptions = {}): unknown {
    return insertService(this, type, options, (service) => addMembers(service, values, options));
  }

  /** The service of that type and id. With no id given, the one that has none, or else the first. */
  getService<Type extends ServiceType>(type: Type, id?: string): Service<Type> | undefined {
    const ofType = this.services.filter((service) => service.type.uuid === type.uuid);
    const found =
      ofType.find((service) => service.id === id) ?? (id === undefined ? ofType[0] : undefined);
    return found as unknown as Service<Type> | undefined;
  }

  /** Links to it go too. Added again under the same id, it has its old iids. */
  removeService(service: Service): this {
    withdrawService(this, service);
    return this;
  }

  /** Services that bear the accessory's name follow a new one. */
  setInformation(values: AccessoryInformationValues): this {
    setInformation(this, values);
    return this;
  }

  /** While it is off, reads and writes fail and the Home app shows No Response. */
  setAvailable(available: boolean, reason = 'the device cannot be reached'): this {
    const state = this[internals];
    const previous = state.unavailable;
    state.unavailable = available ? undefined : reason;
    if (state.unavailable !== previous) state.host?.availabilityChanged(this);
    return this;
  }

  /** Takes the place of the server's logger, and is given the warnings that have waited for one. */
  setLogger(logger: Logger): this {
    this[internals].logger = logger;
    flushWarnings(this);
    return this;
  }

  /** Makes the device show itself, before pairing or after. */
  onIdentify(handler: (request: HandlerRequest) => unknown, options?: HandlerOptions): this {
    this.information.characteristics.Identify.onSet((_, request) => handler(request), options);
    return this;
  }

  /** Gives a camera's picture, as a JPEG. */
  onSnapshot(
    handler: (snapshot: SnapshotRequest, request: HandlerRequest) => Awaitable<Uint8Array>,
    options?: HandlerOptions,
  ): this {
    setHandler(this, this[internals], 'onSnapshot', handler, options);
    structureChanged(this);
    return this;
  }

  /** Hears of every new value of every characteristic, present or future. */
  onChange(listener: (change: Change) => unknown, options?: ListenerOptions): this {
    addListener(this[internals], 'changeListeners', listener, options);
    return this;
  }

  /** Runs each time serving starts, after stored values are back. The signal aborts when it stops. */
  onStart(task: (signal: AbortSignal) => unknown, options?: ListenerOptions): this {
    addTask(this, task, options);
    return this;
  }

  /** Runs when serving starts and then at this interval, never twice at once, until it stops. */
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

  /** Keeps a small piece of JSON across restarts. `undefined` forgets it. */
  remember(key: string, value: Json | undefined): this {
    store(
      this,
      `state:${key}`,
      value === undefined ? undefined : JSON.parse(JSON.stringify(value)),
    );
    return this;
  }

  /** What `remember` was given. That of an earlier run is here from `onStart` on. */
  recall(key: string): Json | undefined {
    return this[internals].stored?.get(`state:${key}`);
  }
}
