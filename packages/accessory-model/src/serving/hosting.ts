import type { Logger } from '../logger.js';
import { restoreValue } from '../parts/changes.js';
import { type Accessory, type Change, type Host, internals, type Json } from '../parts/parts.js';
import { flushWarnings, mistake, tell } from '../parts/reporting.js';
import { startTasks, stopTasks } from '../parts/tasks.js';
import type { Bridge } from '../tree/bridge.js';
import { checkRoomForProtocol } from '../tree/service-list.js';

/** An accessory's stored values and remembered state. It is JSON, and opaque to its keeper. */
export type StoredAccessory = Readonly<Record<string, Json>>;

export interface HostingOptions {
  readonly logger?: Logger;
  /** Controllers reach the accessory through a bridge that is elsewhere. */
  readonly bridged?: boolean;
  /** How long an `onGet` handler may take, in milliseconds: 3000 unless given. */
  readonly readTimeout?: number;
  /** How long an `onSet` handler may take, in milliseconds: 8000 unless given. */
  readonly writeTimeout?: number;
  /** What `storedStateOf` gave for the accessory of this id in an earlier run. */
  restore?(accessory: Accessory): StoredAccessory | undefined;
  /** Called at once. It may be of a part that `structureChanged` has yet to tell of. */
  valueChanged?(change: Change): void;
  /**
   * Called once for all changes made in one run of synchronous code, with the accessories that are
   * new or whose description may differ. `hosting.accessories` is up to date by then.
   */
  structureChanged?(changed: ReadonlySet<Accessory>): void;
  /** Called at once, for every change: `storedStateOf` now gives something else. */
  storedStateChanged?(accessory: Accessory): void;
  /** Called at once, also when only the reason differs. */
  availabilityChanged?(accessory: Accessory): void;
}

/** `undefined` where the accessory has nothing to keep. */
export function storedStateOf(accessory: Accessory): StoredAccessory | undefined {
  const { stored } = accessory[internals];
  return stored?.size ? Object.fromEntries(stored) : undefined;
}

/** Ties an accessory, and all that it bridges now or later, to whoever serves it. */
export class Hosting {
  readonly #root: Accessory;
  readonly #options: HostingOptions;
  readonly #host: Host;
  readonly #changed = new Set<Accessory>();
  #accessories: readonly Accessory[] = [];
  #started = false;

  /** Brings back what is stored. Tasks wait for `start`. */
  constructor(root: Accessory, options: HostingOptions = {}) {
    if (root[internals].host || root[internals].bridge) {
      throw mistake(root, 'ALREADY_SERVED', 'it is on another bridge or server');
    }
    if (!options.bridged) checkRoomForProtocol(root, root.services);
    this.#root = root;
    this.#options = options;
    this.#host = {
      first: options.bridged ? undefined : root,
      logger: options.logger,
      readTimeout: options.readTimeout,
      writeTimeout: options.writeTimeout,
      valueChanged: (change) =>
        change.origin === 'restore' && !this.#started ? undefined : options.valueChanged?.(change),
      storedStateChanged: (accessory) => options.storedStateChanged?.(accessory),
      availabilityChanged: (accessory) => options.availabilityChanged?.(accessory),
      structureChanged: (accessory) => this.#note(accessory),
      release,
    };
    this.#attachNewcomers();
  }

  /** The served accessory, then the bridged ones, as of the last `structureChanged`. */
  get accessories(): readonly Accessory[] {
    return this.#accessories;
  }

  /** Starts the tasks, and from here on those of each accessory that is added. */
  start(): void {
    this.#started = true;
    for (const accessory of this.#accessories) if (this.#holds(accessory)) startTasks(accessory);
  }

  /** Tells the accessories that the last pairing is gone. */
  unpaired(): void {
    for (const accessory of this.#accessories)
      tell(accessory, accessory[internals].resetListeners, undefined);
  }

  /** Stops the tasks and releases the accessories, which can then be served again. */
  close(): void {
    for (const accessory of this.#accessories) if (this.#holds(accessory)) release(accessory);
    this.#changed.clear();
  }

  #holds(accessory: Accessory): boolean {
    return accessory[internals].host === this.#host;
  }

  #note(accessory: Accessory): void {
    if (this.#changed.size === 0) queueMicrotask(() => this.#flush());
    this.#changed.add(accessory);
  }

  #flush(): void {
    if (!this.#holds(this.#root)) return;
    const newcomers = this.#attachNewcomers();
    const changed = new Set([...this.#changed, ...newcomers].filter((one) => this.#holds(one)));
    this.#changed.clear();
    this.#options.structureChanged?.(changed);
    if (this.#started) this.start();
  }

  #attachNewcomers(): readonly Accessory[] {
    const root = this.#root;
    this.#accessories = 'accessories' in root ? [root, ...(root as Bridge).accessories] : [root];
    const newcomers = this.#accessories.filter((accessory) => !this.#holds(accessory));
    for (const accessory of newcomers) this.#attach(accessory);
    return newcomers;
  }

  #attach(accessory: Accessory): void {
    const state = accessory[internals];
    const earlier = this.#options.restore?.(accessory);
    const remembered = [...(state.stored ?? [])];
    if (earlier) state.stored = new Map([...remembered, ...Object.entries(earlier)]);
    state.host = this.#host;
    flushWarnings(accessory);
    if (!state.stored) return;
    for (const service of accessory.services) {
      for (const one of service.allCharacteristics) if (one[internals].stored) restoreValue(one);
    }
    if (remembered.length > 0) this.#options.storedStateChanged?.(accessory);
  }
}

function release(accessory: Accessory): void {
  stopTasks(accessory);
  accessory[internals].host = undefined;
}
