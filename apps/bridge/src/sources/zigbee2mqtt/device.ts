import type { Accessory, Logger } from '@hapstack/accessory-model';
import { isMapping, quote } from '../../schema/scalar.js';
import { type MappedDevice, mapDevice } from './mapping/map-device.js';
import type { Timer } from './mapping/wiring.js';
import type { Fields, ListedDevice } from './payloads.js';
import type { ZigbeeOverrides } from './schema.js';

const STORED_STATE = 'zigbee2mqtt';
/** Measurements drift all day, and storing each would wear out a memory card. */
const MEASUREMENT_STORE_DELAY = 5 * 60_000;

export interface DeviceOptions {
  readonly logger: Logger;
  /** The topic is relative to the base topic. */
  publish(topic: string, payload: Fields): Promise<void>;
}

/** One Zigbee device while it is served: what it has said, in this run and earlier ones. */
export class ZigbeeDevice {
  readonly listed: ListedDevice;
  /** By its own availability topic, which Zigbee2MQTT has only if it is turned on. */
  online: boolean | undefined;
  readonly #options: DeviceOptions;
  readonly #mapped: MappedDevice;
  readonly #timers: Timer[] = [];
  readonly #warned = new Set<string>();
  readonly #storing = this.#timer();
  /** What was last stored, apart from the amounts of measurements. */
  #storedGist: string | undefined;
  /** The properties that may have changed unheard. */
  #doubted = new Set<string>();

  constructor(listed: ListedDevice, overrides: ZigbeeOverrides, options: DeviceOptions) {
    this.listed = listed;
    this.#options = options;
    this.#mapped = mapDevice(listed, overrides, {
      send: (command) => options.publish(`${listed.name}/set`, command),
      timer: () => this.#timer(),
      onStart: () => this.#restore(),
    });
    for (const problem of this.#mapped.problems) this.warnOnce(`leaving out ${problem}`);
    this.doubt();
  }

  get accessory(): Accessory {
    return this.#mapped.accessory;
  }

  /** Goes on where the same device under another name or definition left off. */
  succeed(earlier: ZigbeeDevice): void {
    this.online = earlier.online;
    this.#mapped.state.merge(earlier.#mapped.state.toFields());
    this.#mapped.show();
  }

  /** What is not `fresh` was published some time ago. */
  hear(payload: Fields, fresh: boolean): void {
    for (const property of this.#mapped.state.merge(payload))
      this.warnOnce(`its ${property} makes no sense, so the last good value is kept`);
    this.#mapped.show();
    this.#storeSoon();
    if (!fresh) return;
    for (const property of this.#doubted) {
      if ((payload[property] ?? null) !== null) this.#doubted.delete(property);
    }
    this.#mapped.announce(payload);
  }

  doubt(): void {
    this.#doubted = new Set(this.#mapped.state.exposes.map(({ property }) => property));
  }

  /** Asks for what is in doubt and can be got. Gives whether there was anything. */
  ask(): boolean {
    const { state } = this.#mapped;
    const wanted = state.exposes.filter((expose) => {
      // A sensor on a battery sleeps through the question, which then only burdens its router.
      const mayAnswer =
        !this.listed.onBattery || expose.settable || state.get(expose) === undefined;
      return expose.gettable && mayAnswer && this.#doubted.has(expose.property);
    });
    if (wanted.length === 0 || !this.accessory.available) return false;
    const question = Object.fromEntries(wanted.map(({ property }) => [property, '']));
    // The outage that makes this fail ends with another round of questions.
    this.#options.publish(`${this.listed.name}/get`, question).catch(() => {});
    return true;
  }

  warnOnce(problem: string): void {
    if (this.#warned.has(problem)) return;
    this.#warned.add(problem);
    this.#options.logger.warn(`${quote(this.listed.name)}: ${problem}.`);
  }

  close(): void {
    if (this.#storing.running) this.#store();
    for (const timer of this.#timers) timer.stop();
  }

  /** What has been heard since the start is newer than what was stored. */
  #restore(): void {
    const { state } = this.#mapped;
    const stored = this.accessory.recall(STORED_STATE);
    if (isMapping(stored)) state.merge({ ...stored, ...state.toFields() });
    this.#mapped.show();
    this.#store();
  }

  #storeSoon(): void {
    if (this.#gist() !== this.#storedGist) this.#store();
    else if (!this.#storing.running)
      this.#storing.start(MEASUREMENT_STORE_DELAY, () => this.#store());
  }

  #gist(): string {
    const { state } = this.#mapped;
    const gist = state.exposes.map((expose) =>
      expose.type === 'numeric' && !expose.settable ? typeof state.get(expose) : state.get(expose),
    );
    return JSON.stringify(gist);
  }

  #store(): void {
    this.#storing.stop();
    this.#storedGist = this.#gist();
    this.accessory.remember(STORED_STATE, this.#mapped.state.toFields());
  }

  #timer(): Timer {
    let timeout: NodeJS.Timeout | undefined;
    const timer: Timer = {
      get running() {
        return timeout !== undefined;
      },
      start(milliseconds, action) {
        timer.stop();
        timeout = setTimeout(() => {
          timeout = undefined;
          action();
        }, milliseconds).unref();
      },
      stop() {
        clearTimeout(timeout);
        timeout = undefined;
      },
    };
    this.#timers.push(timer);
    return timer;
  }
}
