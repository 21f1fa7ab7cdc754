// What Zigbee2MQTT publishes, read with no trust in its shape.
import { isMapping } from '../../schema/scalar.js';

export type Fields = Readonly<Record<string, unknown>>;

/** One thing that a device can report or do, or a group of them, such as a light. */
export interface Expose {
  readonly type: string;
  /** What it means. Empty for a group. */
  readonly name: string;
  /** Its key in a payload. Empty for a group. */
  readonly property: string;
  readonly endpoint?: string | undefined;
  readonly published: boolean;
  readonly settable: boolean;
  readonly gettable: boolean;
  readonly on?: unknown;
  readonly off?: unknown;
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  readonly step?: number | undefined;
  readonly unit?: string | undefined;
  readonly values: readonly string[];
  readonly features: readonly Expose[];
}

export interface ListedDevice {
  /** The IEEE address, in lower case, or the id of a group. */
  readonly address: string;
  /** The friendly name, which its topics are made of. */
  readonly name: string;
  readonly disabled: boolean;
  readonly onBattery: boolean;
  readonly vendor?: string | undefined;
  readonly model?: string | undefined;
  readonly firmware?: string | undefined;
  /** Absent where Zigbee2MQTT has no definition for the device. */
  readonly exposes?: readonly Expose[] | undefined;
}

export interface DeviceList {
  readonly devices: readonly ListedDevice[];
  /** How many entries were not devices at all. */
  readonly unreadable: number;
}

/** `bridge/devices`, without the coordinator. `undefined` where it is not a list. */
export function readDeviceList(payload: string): DeviceList | undefined {
  const entries = parse(payload);
  if (!Array.isArray(entries)) return undefined;
  const read = entries.filter((entry) => entry?.type !== 'Coordinator').map(readDevice);
  const devices = read.filter((device) => device !== undefined);
  return { devices, unreadable: read.length - devices.length };
}

export interface ListedGroup {
  readonly id: number;
  readonly name: string;
  /** IEEE addresses. */
  readonly members: readonly string[];
}

/** `bridge/groups`, without the one that Zigbee2MQTT keeps for itself. */
export function readGroupList(payload: string): ListedGroup[] {
  return mappings(parse(payload)).flatMap((group) => {
    const [id, name] = [number(group.id), text(group.friendly_name)];
    if (id === undefined || !name || name === 'default_bind_group') return [];
    const addresses = mappings(group.members).map((member) => text(member.ieee_address));
    return { id, name, members: addresses.flatMap((address) => address?.toLowerCase() ?? []) };
  });
}

/** With `output: attribute`, each value comes as text on a topic of its own. */
export function readAttribute({ type, on, off }: Expose, payload: string): unknown {
  if (payload === '') return null;
  if (type === 'binary') return [on, off].find((value) => String(value) === payload) ?? payload;
  return type === 'enum' ? payload : Number(payload);
}

/** A device's state. `undefined` where it is not an object. */
export function readState(payload: string): Fields | undefined {
  const state = parse(payload);
  return isMapping(state) ? state : undefined;
}

/** `bridge/state` or a device's `availability`. `undefined` where it says neither. */
export function readOnline(payload: string): boolean | undefined {
  const word = readState(payload)?.state ?? payload.trim();
  return word === 'online' || word === 'offline' ? word === 'online' : undefined;
}

function parse(payload: string): unknown {
  try {
    return JSON.parse(payload);
  } catch {
    return undefined;
  }
}

function readDevice(entry: unknown): ListedDevice | undefined {
  if (!isMapping(entry)) return undefined;
  const address = text(entry.ieee_address)?.toLowerCase();
  if (!address || !/^0x[\da-f]{16}$/.test(address)) return undefined;
  const definition = isMapping(entry.definition) ? entry.definition : undefined;
  return {
    address,
    name: text(entry.friendly_name) ?? address,
    disabled: entry.disabled === true,
    onBattery: entry.power_source === 'Battery',
    vendor: text(definition?.vendor),
    model: text(definition?.model),
    firmware: text(entry.software_build_id),
    exposes: definition && mappings(definition.exposes).map(readGroup),
  };
}

function readGroup(raw: Fields): Expose {
  const group = readExpose(raw);
  const features = mappings(raw.features).map((feature) => readExpose(feature, group.endpoint));
  return { ...group, features };
}

function readExpose(raw: Fields, groupEndpoint?: string): Expose {
  const access = number(raw.access) ?? 0;
  return {
    type: text(raw.type) ?? '',
    name: text(raw.name) ?? '',
    property: text(raw.property) ?? '',
    endpoint: text(raw.endpoint) ?? number(raw.endpoint)?.toString() ?? groupEndpoint,
    published: (access & 1) !== 0,
    settable: (access & 2) !== 0,
    gettable: (access & 4) !== 0,
    on: scalar(raw.value_on),
    off: scalar(raw.value_off),
    min: number(raw.value_min),
    max: number(raw.value_max),
    step: number(raw.value_step),
    unit: text(raw.unit),
    values: Array.isArray(raw.values) ? raw.values.flatMap((value) => text(value) ?? []) : [],
    features: [],
  };
}

function mappings(list: unknown): Fields[] {
  return Array.isArray(list) ? list.filter(isMapping) : [];
}

function text(value: unknown): string | undefined {
  return typeof value === 'string' && value.trim() !== '' ? value : undefined;
}

function number(value: unknown): number | undefined {
  return Number.isFinite(value) ? (value as number) : undefined;
}

function scalar(value: unknown): unknown {
  return typeof value === 'object' ? undefined : value;
}
