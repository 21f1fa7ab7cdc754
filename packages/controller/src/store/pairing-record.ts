import {
  type TransportName,
  transportNames,
  transportTraits,
} from '@hapstack/accessory-model/link';
import type { DocumentFormat } from '@hapstack/storage';
import { isFields, isPort } from '../shape.js';

/** Where a device was last reached over one transport. */
export interface Route {
  /** Host names or IP addresses, or one Bluetooth address. The last that worked comes first. */
  readonly addresses: readonly string[];
  readonly port?: number | undefined;
  /** How long a message may wait until the device wakes, in milliseconds. */
  readonly sleepInterval?: number | undefined;
}

/** What was learnt about a device. All of it may be out of date, and none of it is trusted. */
export interface Hints extends Route {
  readonly name?: string | undefined;
  /** A better way to the device than the record's own transport, which is its fallback. */
  readonly preferred?: (Route & { readonly transport: TransportName }) | undefined;
  /** The most ids that the device answers in one read, and when to try more again. */
  readonly readLimit?: { readonly ids: number; readonly until: number } | undefined;
}

/** One pairing, with a controller identity of its own. Keys are lower-case hex. */
export interface PairingRecord extends Hints {
  readonly alias: string;
  /** The last resort. A device on Thread has Bluetooth here, which the first release can use too. */
  readonly transport: TransportName;
  /** As the device spells it. */
  readonly deviceId: string;
  readonly devicePublicKey: string;
  readonly controllerId: string;
  readonly controllerSeed: string;
  readonly controllerPublicKey: string;
  readonly hostHeader?: string | undefined;
}

/** A stored pairing, without its secret. */
export interface PairedDevice {
  readonly alias: string;
  /** The device id, in upper case. */
  readonly id: string;
  readonly name?: string;
  readonly transport: TransportName;
  /** Where the device was last reached. */
  readonly addresses: readonly string[];
  readonly port?: number;
  readonly controllerId: string;
  readonly controllerPublicKey: Uint8Array;
}

export const toHex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');
export const fromHex = (hex: string): Uint8Array => new Uint8Array(Buffer.from(hex, 'hex'));

export function idOf(record: PairingRecord): string {
  return record.deviceId.toUpperCase();
}

/** The same for one pairing whatever its alias. */
export function keyOf(record: PairingRecord): string {
  return `${record.controllerPublicKey} ${record.devicePublicKey} ${idOf(record)}`;
}

type Routed = Pick<
  PairingRecord,
  'transport' | 'addresses' | 'port' | 'sleepInterval' | 'preferred'
>;

/** The part of a new record that says how to reach its device. */
export function routedOver(transport: TransportName, route: Route): Routed {
  const { fallback } = transportTraits[transport];
  if (!fallback) return { transport, ...route };
  return { transport: fallback, addresses: [], preferred: { transport, ...route } };
}

/** The record's own transport and any that falls back on it, the best first. */
export function transportsOf({ transport }: Routed): TransportName[] {
  return transportNames.filter(
    (name) => name === transport || transportTraits[name].fallback === transport,
  );
}

export function bestRoute(record: Routed): Route & { readonly transport: TransportName } {
  return record.preferred ?? record;
}

export function routeOver(record: Routed, transport: TransportName): Route {
  return (
    [record.preferred, record].find((one) => one?.transport === transport) ?? { addresses: [] }
  );
}

/** The change to a record that stores this about one of its routes. */
export function routeHints(
  record: Routed,
  transport: TransportName,
  change: Partial<Route>,
): Partial<Hints> {
  if (transport === record.transport) return change;
  return { preferred: { ...routeOver(record, transport), ...change, transport } };
}

export function toPairedDevice(record: PairingRecord): PairedDevice {
  const { alias, name, controllerId } = record;
  const { transport, addresses, port } = bestRoute(record);
  return {
    alias,
    id: idOf(record),
    ...(name === undefined ? {} : { name }),
    transport,
    addresses,
    ...(port === undefined ? {} : { port }),
    controllerId,
    controllerPublicKey: fromHex(record.controllerPublicKey),
  };
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isKey = (value: unknown): boolean => isText(value) && /^[0-9a-f]{64}$/.test(value as string);

type Checks<Shape> = Record<keyof Shape, (value: unknown) => boolean>;

const routeChecks: Checks<NonNullable<Hints['preferred']>> = {
  transport: (value) => transportNames.includes(value as TransportName),
  addresses: (value) => Array.isArray(value) && value.every(isText),
  port: (value) => value === undefined || isPort(value),
  sleepInterval: (value) => value === undefined || (typeof value === 'number' && value >= 0),
};

const checks: Checks<PairingRecord> = {
  alias: isText,
  ...routeChecks,
  deviceId: isText,
  devicePublicKey: isKey,
  controllerId: isText,
  controllerSeed: isKey,
  controllerPublicKey: isKey,
  hostHeader: (value) => value === undefined || isText(value),
  name: (value) => value === undefined || isText(value),
  preferred: (value) =>
    value === undefined ||
    (isFields(value) && Object.entries(routeChecks).every(([field, check]) => check(value[field]))),
  readLimit: (value) =>
    value === undefined ||
    (isFields(value) &&
      [value.ids, value.until].every((one) => typeof one === 'number' && one >= 1)),
};
const fields = Object.entries(checks);

export const pairingsFormat: DocumentFormat<readonly PairingRecord[]> = {
  name: 'hapstack-controller-pairings',
  version: 1,
  parse(data) {
    if (!Array.isArray(data)) throw new Error('it is not a list of pairings');
    data.forEach((record: unknown, index) => {
      const bad = fields.find(([field, check]) => !isFields(record) || !check(record[field]));
      if (bad) throw new Error(`pairing ${index + 1} has no valid ${bad[0]}`);
    });
    return data;
  },
};
