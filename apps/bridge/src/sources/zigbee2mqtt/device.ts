// One Zigbee device. To its accessory's bindings it is the broker, so that they hear its state as
// the truth is: checked, kept across restarts, without stale values, and one word for each gesture.
import type { Accessory, Logger } from '@hapstack/accessory-model';
import { onAbort, quote } from '@hapstack/util';
import type { Broker, BrokerHealth, Listener } from '../../broker/broker.js';
import type { FoundDevice } from '../../finder/description.js';
import type { DeviceLink } from '../../finder/found-devices.js';
import { isMapping } from '../../schema/scalar.js';
import type { Attachment } from '../../source.js';
import { Awaited } from './awaited.js';
import { Gestures } from './gestures.js';
import { restrictModes } from './mapping/climate.js';
import { isColored, withWhitesAsColors } from './mapping/light.js';
import { mapDevice } from './mapping/map-device.js';
import { Wiring } from './mapping/wiring.js';
import { type Fields, type ListedDevice, readAttribute, readState } from './payloads.js';
import { ReportedState } from './reported-state.js';
import type { ZigbeeOverrides } from './schema.js';

const STORED_STATE = 'zigbee2mqtt';
/** Measurements drift all day, and storing each would wear out a memory card. */
const MEASUREMENT_STORE_DELAY = 5 * 60_000;

export interface DeviceOptions {
  readonly logger: Logger;
  readonly broker: Broker;
  /** The base topic, with its slash. */
  readonly prefix: string;
}

export class ZigbeeDevice implements DeviceLink, Broker {
  readonly listed: ListedDevice;
  readonly found: FoundDevice;
  readonly broker: Broker = this;
  /** By its own availability topic, which Zigbee2MQTT has only if it is turned on. */
  online: boolean | undefined;
  health: BrokerHealth = { state: 'starting', detail: 'waiting for Zigbee2MQTT' };
  readonly #options: DeviceOptions;
  readonly #topic: string;
  readonly #wiring: Wiring;
  readonly #state: ReportedState;
  readonly #awaited: Awaited;
  readonly #gestures = new Map<string, Gestures>();
  readonly #listeners = new Set<Listener>();
  readonly #healthListeners = new Set<(health: BrokerHealth) => void>();
  readonly #warned = new Set<string>();
  #attachment: Attachment | undefined;
  #storing: NodeJS.Timeout | undefined;
  #storedGist: string | undefined;

  constructor(listed: ListedDevice, overrides: ZigbeeOverrides, options: DeviceOptions) {
    this.listed = listed;
    this.#options = options;
    this.#topic = options.prefix + listed.name;
    this.#wiring = new Wiring(this.#topic);
    this.found = mapDevice(listed, overrides, this.#wiring);
    this.#state = new ReportedState(this.#wiring.tracked);
    this.#awaited = new Awaited(this.#wiring.patience, () => this.#show());
    for (const [property, { words, buttons }] of this.#wiring.actions) {
      const press = (word: string) => this.#tell({ [property]: word }, false);
      this.#gestures.set(property, new Gestures(words, buttons, press));
    }
  }

  /** Goes on where the same device under another name or definition left off. */
  succeed(earlier: ZigbeeDevice): void {
    this.online = earlier.online;
    this.#state.merge(earlier.#state.toFields());
  }

  prepare(attachment: Attachment): void {
    const { accessory } = attachment;
    this.#attachment = attachment;
    for (const { service } of attachment.services) restrictModes(service);
    accessory.onStart(() => this.#restore(accessory));
    this.#show();
  }

  /** What is not `fresh` was published some time ago. */
  hear(payload: Fields, fresh: boolean): void {
    for (const property of this.#state.merge(payload))
      this.warnOnce(`its ${property} makes no sense, so the last good value is kept`);
    const isUnused = ([key]: [string, unknown]) =>
      !this.#state.exposes.has(key) && !this.#gestures.has(key);
    // The config may add a characteristic that reads one of these.
    this.#show(Object.fromEntries(Object.entries(payload).filter(isUnused)), fresh);
    this.#storeSoon();
    for (const [property, gestures] of fresh ? this.#gestures : []) {
      const word = payload[property];
      if (typeof word === 'string') gestures.hear(word);
    }
  }

  /** The state that a message on a topic of one value stands for, if that value is in use. */
  readAttribute(key: string, text: string): Fields | undefined {
    if (this.#gestures.has(key)) return { [key]: text };
    const [property = '', part] = this.#state.exposes.has(key) ? [key] : key.split('-');
    const expose = this.#state.exposes.get(property);
    if (!expose) return undefined;
    const value = readAttribute(expose, text);
    return { [property]: part ? { ...Object(this.#state.get(property)), [part]: value } : value };
  }

  /** Asks for what can be got. Gives whether there was anything. */
  ask(): boolean {
    const wanted = [...this.#state.exposes.values()].filter(
      ({ property, gettable, settable }) =>
        // A sensor on a battery sleeps through the question, which then only burdens its router.
        gettable && (!this.listed.onBattery || settable || this.#state.get(property) === undefined),
    );
    if (wanted.length === 0 || this.health.state !== 'up') return false;
    const question = Object.fromEntries(wanted.map(({ property }) => [property, '']));
    // The outage that makes this fail ends with another round of questions.
    this.#options.broker.publish(`${this.#topic}/get`, JSON.stringify(question)).catch(() => {});
    return true;
  }

  setHealth(health: BrokerHealth): void {
    this.health = health;
    for (const listener of this.#healthListeners) listener(health);
  }

  warnOnce(problem: string): void {
    if (this.#warned.has(problem)) return;
    this.#warned.add(problem);
    this.#options.logger.warn(`${quote(this.listed.name)}: ${problem}.`);
  }

  close(): void {
    if (this.#storing) this.#store();
    this.#awaited.close();
    for (const gestures of this.#gestures.values()) gestures.close();
  }

  onHealth(listener: (health: BrokerHealth) => void, signal: AbortSignal): void {
    this.#healthListeners.add(listener);
    onAbort(signal, () => this.#healthListeners.delete(listener));
  }

  subscribe(filter: string, listener: Listener, signal: AbortSignal): void {
    if (filter !== this.#topic)
      return void this.#options.broker.subscribe(filter, listener, signal);
    this.#listeners.add(listener);
    onAbort(signal, () => this.#listeners.delete(listener));
  }

  publish(...message: Parameters<Broker['publish']>): Promise<void> {
    const [topic, payload] = message;
    if (topic === `${this.#topic}/set`) this.#awaited.add(readState(payload) ?? {});
    return this.#options.broker.publish(...message);
  }

  allowPackets(bytes: number): void {
    this.#options.broker.allowPackets(bytes);
  }

  #show(others: Fields = {}, fresh = false): void {
    const lights = this.#wiring.colorLights;
    const state = this.#awaited.filter(this.#state.toFields());
    const whites = lights.filter(({ color }) => !this.#awaited.has(color.property));
    this.#tell({ ...others, ...withWhitesAsColors(state, whites) }, !fresh);
    if (!fresh || !this.#awaited.isEmpty) return;
    // A colour from elsewhere ends adaptive lighting, as one from HomeKit does.
    for (const { service, adaptiveLighting } of this.#attachment?.services ?? []) {
      const light = lights.find(({ id }) => id === service.id) ?? lights[0];
      if (adaptiveLighting?.active && light && isColored(state, light)) adaptiveLighting.stop();
    }
  }

  #tell(fields: Fields, retained: boolean): void {
    const message = { topic: this.#topic, payload: JSON.stringify(fields), retained };
    for (const listener of this.#listeners) listener(message);
  }

  /** What has been heard since the start is newer than what was stored. */
  #restore(accessory: Accessory): void {
    const stored = accessory.recall(STORED_STATE);
    if (isMapping(stored)) this.#state.merge({ ...stored, ...this.#state.toFields() });
    this.#show();
    this.#store();
  }

  #storeSoon(): void {
    if (this.#state.gist !== this.#storedGist) this.#store();
    else this.#storing ??= setTimeout(() => this.#store(), MEASUREMENT_STORE_DELAY).unref();
  }

  #store(): void {
    clearTimeout(this.#storing);
    this.#storing = undefined;
    this.#storedGist = this.#state.gist;
    this.#attachment?.accessory.remember(STORED_STATE, this.#state.toFields());
  }
}
