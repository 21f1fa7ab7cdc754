import { type TransportName, transportNames } from '@hapstack/accessory-model/link';
import type { DocumentFormat } from '@hapstack/storage';
import { isFields, isPort } from '../shape.js';

/** What was learnt about a device. All of it may be out of date, and none of it is trusted. */
export interface Hints {
  readonly name?: string | undefined;
  /** Host names or IP addresses, or one Bluetooth address. The last that worked comes first. */
  readonly addresses: readonly string[];
  readonly port?: number | undefined;
  /** The most ids that the device answers in one read, and when to try more again. */
  readonly readLimit?: { readonly ids: number; readonly until: number } | undefined;
}

/** One pairing, with a controller identity of its own. Keys are lower-case hex. */
export interface PairingRecord extends Hints {
  readonly alias: string;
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

export function toPairedDevice(record: PairingRecord): PairedDevice {
  const { alias, name, transport, addresses, port, controllerId } = record;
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

const checks: Record<keyof PairingRecord, (value: unknown) => boolean> = {
  alias: isText,
  transport: (value) => transportNames.includes(value as TransportName),
  deviceId: isText,
  devicePublicKey: isKey,
  controllerId: isText,
  controllerSeed: isKey,
  controllerPublicKey: isKey,
  hostHeader: (value) => value === undefined || isText(value),
  name: (value) => value === undefined || isText(value),
  addresses: (value) => Array.isArray(value) && value.every(isText),
  port: (value) => value === undefined || isPort(value),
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
