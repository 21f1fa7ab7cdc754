// Follows Zigbee2MQTT's topics, and keeps an accessory for each of its devices. It has no socket.

import type { Message } from '../../broker/broker.js';
import { quote } from '../../schema/scalar.js';
import type { SourceContext, SourceHealth } from '../../source.js';
import { type DeviceOptions, ZigbeeDevice } from './device.js';
import { hasServices } from './mapping/map-device.js';
import { type ListedDevice, readDeviceList, readOnline, readState } from './payloads.js';
import { Questions } from './questions.js';
import type { Zigbee2MqttConfig } from './schema.js';
import { overridesFor, reasonToSkip, unmatchedKeys } from './selection.js';
import { Unclaimed } from './unclaimed.js';

const AVAILABILITY = '/availability';
/** The device list is retained, so where it takes this long there is none. */
const LIST_PATIENCE = 10_000;

export class Network {
  readonly #config: Zigbee2MqttConfig;
  readonly #context: SourceContext & DeviceOptions;
  readonly #unclaimed = new Unclaimed();
  readonly #questions = new Questions();
  #byAddress = new Map<string, ZigbeeDevice>();
  #byName = new Map<string, ZigbeeDevice>();
  /** What was said about the last list, which is sent again at every change in the mesh. */
  #remarks = new Set<string>();
  /** Why each device of the last list is not served, by address. */
  #skipped = new Map<string, string>();
  #awaitingList: NodeJS.Timeout | undefined;
  #broker: SourceHealth = { state: 'starting', detail: 'connecting to the broker' };
  /** Whether Zigbee2MQTT runs. Unknown at the start of each connection. */
  #online: boolean | undefined;
  #listed = false;

  constructor(config: Zigbee2MqttConfig, context: SourceContext & DeviceOptions) {
    this.#config = config;
    this.#context = context;
  }

  get health(): SourceHealth {
    if (this.#broker.state !== 'up') return this.#broker;
    if (this.#online === false) return { state: 'down', detail: 'Zigbee2MQTT is offline' };
    if (this.#online && this.#listed)
      return { state: 'up', detail: `${this.#broker.detail}; devices: ${this.#byAddress.size}` };
    const detail = `waiting for Zigbee2MQTT under the base topic ${quote(this.#config.baseTopic)}`;
    return { state: 'starting', detail };
  }

  brokerChanged(health: SourceHealth): void {
    this.#broker = health;
    for (const device of this.#byAddress.values()) device.online = undefined;
    this.#setOnline(undefined);
    clearTimeout(this.#awaitingList);
    if (health.state === 'up' && !this.#listed)
      this.#awaitingList = setTimeout(() => this.#missList(), LIST_PATIENCE);
  }

  /** The topic is relative to the base topic. */
  hear({ topic, payload, retained }: Message): void {
    if (topic === 'bridge/state') this.#hearBridge(readOnline(payload));
    else if (topic === 'bridge/devices') this.#hearList(payload);
    else if (this.#deliver(topic, payload, !retained)) return;
    else if (!/^bridge\/|\/[gs]et$/.test(topic)) this.#unclaimed.keep(topic, payload);
  }

  close(): void {
    clearTimeout(this.#awaitingList);
    this.#questions.clear();
    for (const device of this.#byAddress.values()) device.close();
  }

  #missList(): void {
    if (this.#listed) return;
    const topic = quote(`${this.#config.baseTopic}/bridge/devices`);
    this.#remark([
      `There is no device list at ${topic}. Is Zigbee2MQTT running, with this baseTopic?`,
    ]);
  }

  #hearBridge(online: boolean | undefined): void {
    if (online === undefined || online === this.#online) return;
    if (!online) this.#context.logger.warn('Zigbee2MQTT is offline.');
    else if (this.#online === false) this.#context.logger.info('Zigbee2MQTT is back.');
    this.#setOnline(online);
  }

  #setOnline(online: boolean | undefined): void {
    this.#online = online;
    for (const device of this.#byAddress.values()) this.#showAvailability(device);
  }

  /** Gives whether the topic is a device's. A name may hold slashes, so topics are never split. */
  #deliver(topic: string, payload: string, fresh: boolean): boolean {
    const device = this.#byName.get(topic);
    if (device) {
      const state = readState(payload);
      if (state) device.hear(state, fresh);
      else if (payload !== '') device.warnOnce('a message is not a JSON object, and is ignored');
      if (state && fresh && this.#online === undefined) this.#setOnline(true);
      return true;
    }
    const owner =
      topic.endsWith(AVAILABILITY) && this.#byName.get(topic.slice(0, -AVAILABILITY.length));
    if (!owner) return false;
    owner.online = readOnline(payload);
    this.#showAvailability(owner);
    return true;
  }

  #showAvailability(device: ZigbeeDevice): void {
    const { accessory } = device;
    const { state, detail } = this.health;
    const available = state === 'up' && device.online !== false;
    if (available && !accessory.available) this.#questions.add(device);
    if (!available) device.doubt();
    accessory.setAvailable(available, state === 'up' ? 'Zigbee2MQTT says it is offline' : detail);
  }

  #hearList(payload: string): void {
    const list = readDeviceList(payload);
    if (!list) {
      if (payload !== '') this.#remark(['The device list is not a JSON array, and is ignored.']);
      return;
    }
    const { publisher } = this.#context;
    const before = this.#byAddress;
    this.#follow(list.devices);
    for (const [address, device] of before) {
      if (this.#byAddress.get(address) === device) continue;
      this.#questions.remove(device);
      device.close();
    }
    this.#listed = true;
    this.#setOnline(this.#online ?? true);
    for (const [address, { accessory, listed }] of this.#byAddress) {
      if (before.get(address)?.accessory === accessory) continue;
      for (const topic of [listed.name, listed.name + AVAILABILITY]) {
        const early = this.#unclaimed.take(topic);
        if (early !== undefined) this.#deliver(topic, early, false);
      }
      publisher.publish(accessory);
    }
    for (const id of publisher.ids()) {
      if (this.#byAddress.has(id)) continue;
      publisher.withdraw(id, this.#skipped.get(id) ?? 'Zigbee2MQTT no longer lists it');
    }
    this.#remark([
      ...(list.unreadable > 0
        ? [`Entries of the device list without an address: ${list.unreadable}.`]
        : []),
      ...unmatchedKeys(list.devices, this.#config).map(
        (key) => `The config names ${quote(key)}, but Zigbee2MQTT lists no such device.`,
      ),
    ]);
  }

  /** Makes the devices match the list. */
  #follow(list: readonly ListedDevice[]): void {
    const served = new Map<string, ZigbeeDevice>();
    const skipped = new Map<string, string>();
    for (const listed of list) {
      if (served.has(listed.address)) continue;
      const reason = reasonToSkip(listed, this.#config);
      const device = reason === undefined ? this.#deviceFor(listed) : undefined;
      if (device && hasServices(device.accessory)) served.set(listed.address, device);
      else skipped.set(listed.address, this.#skip(listed, reason));
    }
    this.#skipped = skipped;
    this.#byAddress = served;
    this.#byName = new Map([...served.values()].map((device) => [device.listed.name, device]));
  }

  #skip({ address, name }: ListedDevice, reason = 'it exposes nothing that HomeKit has'): string {
    if (this.#skipped.get(address) !== reason)
      this.#context.logger.info(`${quote(name)} is not served: ${reason}.`);
    return reason;
  }

  #deviceFor(listed: ListedDevice): ZigbeeDevice {
    const earlier = this.#byAddress.get(listed.address);
    if (earlier && JSON.stringify(earlier.listed) === JSON.stringify(listed)) return earlier;
    const device = new ZigbeeDevice(listed, overridesFor(listed, this.#config), this.#context);
    if (earlier) device.succeed(earlier);
    device.accessory.setAvailable(false);
    return device;
  }

  #remark(remarks: readonly string[]): void {
    for (const remark of remarks) if (!this.#remarks.has(remark)) this.#context.logger.warn(remark);
    this.#remarks = new Set(remarks);
  }
}
