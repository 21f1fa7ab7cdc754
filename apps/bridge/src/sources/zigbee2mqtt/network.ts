// Follows Zigbee2MQTT's topics, and keeps a found device for each that it lists. It has no socket.
import { quote } from '@hapstack/util';
import type { Broker, BrokerHealth, Message } from '../../broker/broker.js';
import { type FinderContext, FoundDevices } from '../../finder/found-devices.js';
import { ZigbeeDevice } from './device.js';
import { groupAsDevice } from './groups.js';
import {
  type DeviceList,
  type Fields,
  type ListedDevice,
  type ListedGroup,
  readDeviceList,
  readGroupList,
  readOnline,
  readState,
} from './payloads.js';
import { Questions } from './questions.js';
import type { Zigbee2MqttConfig, ZigbeeOverrides } from './schema.js';
import { Unclaimed } from './unclaimed.js';

/** The device list is retained, so where it takes this long there is none. */
const LIST_PATIENCE = 10_000;
/** The list of groups comes this close to that of the devices. */
const GROUPS_PATIENCE = 500;
/** Zigbee2MQTT sends every cached state within this long of its start. */
const REPLAY_TIME = 10_000;
const GONE = 'Zigbee2MQTT no longer lists it';
const ATTRIBUTE_OUTPUT =
  'Zigbee2MQTT sends each value on a topic of its own (output: attribute). They are read, but what comes before its device list is missed. Set its advanced.output to json or attribute_and_json.';

type Context = FinderContext & { readonly broker: Broker };

export class Network {
  /** The base topic, with its slash. */
  readonly prefix: string;
  readonly finder: FoundDevices<ZigbeeOverrides>;
  readonly #config: Zigbee2MqttConfig;
  readonly #context: Context;
  readonly #unclaimed = new Unclaimed();
  readonly #questions = new Questions();
  readonly #warned = new Set<string>();
  #list: DeviceList | undefined;
  #groups: readonly ListedGroup[] = [];
  #byAddress = new Map<string, ZigbeeDevice>();
  /** Those that are served. */
  #byName = new Map<string, ZigbeeDevice>();
  #awaitingList: NodeJS.Timeout | undefined;
  #broker: BrokerHealth = { state: 'starting', detail: 'connecting to the broker' };
  /** Whether Zigbee2MQTT runs. Unknown at the start of each connection. */
  #online: boolean | undefined;
  /** The devices whose cached state is still to come, after a start of Zigbee2MQTT. */
  #replay: { readonly until: number; readonly pending: Set<ZigbeeDevice> } | undefined;
  #sendsJson = false;

  constructor(config: Zigbee2MqttConfig, context: Context) {
    this.prefix = config.baseTopic.replace(/\/?$/, '/');
    this.finder = new FoundDevices(config, context);
    this.#config = config;
    this.#context = context;
  }

  get health(): BrokerHealth {
    if (this.#broker.state !== 'up') return this.#broker;
    if (this.#online === false) return { state: 'down', detail: 'Zigbee2MQTT is offline' };
    if (this.#online && this.#list)
      return { state: 'up', detail: `${this.#broker.detail}; devices: ${this.#byName.size}` };
    const detail = `waiting for Zigbee2MQTT under the base topic ${quote(this.#config.baseTopic)}`;
    return { state: 'starting', detail };
  }

  brokerChanged(health: BrokerHealth): void {
    this.#broker = health;
    for (const device of this.#byName.values()) device.online = undefined;
    this.#setOnline(undefined);
    if (health.state === 'up') this.#takeStockIn(LIST_PATIENCE);
    else clearTimeout(this.#awaitingList);
  }

  /** The topic is relative to the base topic. */
  hear({ topic, payload, retained }: Message): void {
    if (topic === 'bridge/state') this.#hearBridge(readOnline(payload));
    else if (topic === 'bridge/devices') this.#hearList(payload);
    else if (topic === 'bridge/groups') this.#hearGroups(payload);
    else if (this.#deliver(topic, payload, !retained)) return;
    else if (!/^bridge\/|\/[gs]et$/.test(topic)) this.#unclaimed.keep(topic, payload);
  }

  close(): void {
    clearTimeout(this.#awaitingList);
    this.#questions.clear();
    for (const device of this.#byAddress.values()) device.close();
    this.finder.close();
  }

  #takeStockIn(delay: number): void {
    clearTimeout(this.#awaitingList);
    this.#awaitingList = setTimeout(() => this.#takeStock(), delay);
  }

  #takeStock(): void {
    const topic = quote(`${this.prefix}bridge/devices`);
    if (this.#list) this.finder.warnOfUnmatched();
    else
      this.#warnOnce(
        `There is no device list at ${topic}. Is Zigbee2MQTT running, with this baseTopic?`,
      );
  }

  #hearBridge(online: boolean | undefined): void {
    if (online === undefined || online === this.#online) return;
    if (!online) this.#context.logger.warn('Zigbee2MQTT is offline.');
    else if (this.#online === false) {
      this.#context.logger.info('Zigbee2MQTT is back.');
      this.#replay = { until: Date.now() + REPLAY_TIME, pending: new Set(this.#byName.values()) };
    }
    // It may come back with other settings.
    this.#sendsJson &&= online;
    this.#setOnline(online);
  }

  #setOnline(online: boolean | undefined): void {
    this.#online = online;
    for (const device of this.#byName.values()) this.#showAvailability(device);
  }

  /** Gives whether the topic is a device's. A name may hold slashes, so only its end is split off. */
  #deliver(topic: string, payload: string, fresh: boolean): boolean {
    const device = this.#byName.get(topic);
    if (device) {
      const state = readState(payload);
      this.#sendsJson ||= fresh && state !== undefined;
      if (state) this.#hearState(device, state, fresh);
      else if (payload !== '') device.warnOnce('a message is not a JSON object, and is ignored');
      return true;
    }
    const slash = topic.lastIndexOf('/');
    const [owner, key] = [this.#byName.get(topic.slice(0, slash)), topic.slice(slash + 1)];
    if (!owner || slash < 0) return false;
    if (key === 'availability') {
      owner.online = readOnline(payload);
      this.#showAvailability(owner);
      return true;
    }
    // Beside JSON, these would make each press two.
    const state = this.#sendsJson ? undefined : owner.readAttribute(key, payload);
    if (!state) return false;
    if (fresh) this.#warnOnce(ATTRIBUTE_OUTPUT);
    this.#hearState(owner, state, fresh);
    return true;
  }

  #hearState(device: ZigbeeDevice, state: Fields, fresh: boolean): void {
    device.hear(state, fresh);
    if (!fresh) return;
    if (this.#online === undefined) this.#setOnline(true);
    const isReplayed = this.#replay?.pending.delete(device) && Date.now() < this.#replay.until;
    // `offline` stays retained when Zigbee2MQTT's availability is turned off, and a live device refutes it.
    if (device.online !== false || isReplayed) return;
    device.online = true;
    this.#showAvailability(device);
  }

  #showAvailability(device: ZigbeeDevice): void {
    const isOffline = this.health.state === 'up' && device.online === false;
    const health = isOffline
      ? ({ state: 'down', detail: 'Zigbee2MQTT says it is offline' } as const)
      : this.health;
    // A state that comes unasked is no answer: it may be Zigbee2MQTT's cache.
    if (health.state === 'up' && device.health.state !== 'up') this.#questions.add(device);
    device.setHealth(health);
  }

  #hearList(payload: string): void {
    const list = readDeviceList(payload);
    if (list) {
      this.#list = list;
      this.#online ??= true;
      this.#follow();
      this.#takeStockIn(GROUPS_PATIENCE);
    } else if (payload !== '')
      this.#warnOnce('The device list is not a JSON array, and is ignored.');
    if (list?.unreadable)
      this.#warnOnce(`Entries of the device list without an address: ${list.unreadable}.`);
  }

  #hearGroups(payload: string): void {
    if (this.#config.groups === false) return;
    this.#groups = readGroupList(payload);
    this.#follow();
  }

  /** Makes the devices match the lists. */
  #follow(): void {
    if (!this.#list) return;
    const listed = new Map(this.#list.devices.map((device) => [device.address, device]));
    const groups = this.#groups.map((group) => groupAsDevice(group, listed));
    const before = this.#byAddress;
    this.#byAddress = new Map(
      [...listed.values(), ...groups].map((one) => [one.address, this.#deviceFor(one, before)]),
    );
    for (const [address, device] of before) {
      if (this.#byAddress.get(address) === device) continue;
      this.#questions.remove(device);
      device.close();
      if (!this.#byAddress.has(address)) this.finder.remove(address, GONE);
    }
    const changed = [...this.#byAddress.values()].filter(
      (device) => before.get(device.listed.address) !== device,
    );
    for (const device of changed) this.finder.put(device.found, device);
    const served = [...this.#byAddress.values()].filter(({ found }) =>
      this.finder.isServed(found.id),
    );
    this.#byName = new Map(served.map((device) => [device.listed.name, device]));
    for (const { listed } of changed) this.#deliverEarly(listed.name);
    this.#setOnline(this.#online);
    this.finder.withdrawOthers(GONE);
  }

  #deviceFor(listed: ListedDevice, before: ReadonlyMap<string, ZigbeeDevice>): ZigbeeDevice {
    const earlier = before.get(listed.address);
    if (earlier && JSON.stringify(earlier.listed) === JSON.stringify(listed)) return earlier;
    const overrides = this.finder.selection.overridesFor({ id: listed.address, name: listed.name });
    const device = new ZigbeeDevice(listed, overrides, { ...this.#context, prefix: this.prefix });
    if (earlier) device.succeed(earlier);
    return device;
  }

  #deliverEarly(name: string): void {
    for (const topic of [name, `${name}/availability`]) {
      const early = this.#unclaimed.take(topic);
      if (early !== undefined) this.#deliver(topic, early, false);
    }
  }

  #warnOnce(warning: string): void {
    if (!this.#warned.has(warning)) this.#context.logger.warn(warning);
    this.#warned.add(warning);
  }
}
