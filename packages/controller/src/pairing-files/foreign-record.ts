// One pairing in the spelling that aiohomekit and its relatives share.

import {
  type TransportName,
  transportNames,
  transportTraits,
} from '@hapstack/accessory-model/link';
import type { CryptoProvider } from '@hapstack/crypto';
import { quote } from '@hapstack/util';
import { ControllerError } from '../error.js';
import { type Fields, isFields, isPort } from '../shape.js';
import {
  bestRoute,
  fromHex,
  type PairingRecord,
  type Route,
  routedOver,
  toHex,
} from '../store/pairing-record.js';

export type UnnamedRecord = Omit<PairingRecord, 'alias'>;

const longestIdentifier = 36;

/** What the field `Connection` calls each transport. */
const connections: Record<TransportName, string> = { ip: 'IP', thread: 'CoAP', ble: 'BLE' };

/** Gives the reason instead, as text, for a sound record that is of no use to us. */
export function readForeignRecord(fields: unknown, crypto: CryptoProvider): UnnamedRecord | string {
  if (!isFields(fields)) throw fault('it is not an object');
  const spelt = fields.Connection || 'IP';
  const connection = typeof spelt === 'string' ? spelt.trim().toUpperCase() : '';
  if (connection === 'ADDITIONAL_PAIRING') return 'this pairing was prepared but never finished';
  const transport = transportNames.find((name) => connections[name].toUpperCase() === connection);
  if (!transport) {
    throw fault(
      `Connection is not IP, BLE or CoAP${connection && `, but ${quote(String(spelt))}`}`,
    );
  }

  // hap-controller keeps the two ids as hex, and spells one field differently.
  const inHex = 'iOSDevicePairingID' in fields;
  const record: UnnamedRecord = {
    deviceId: identifier(fields, 'AccessoryPairingID', inHex),
    devicePublicKey: key(fields, 'AccessoryLTPK'),
    controllerId: identifier(fields, inHex ? 'iOSDevicePairingID' : 'iOSPairingId', inHex),
    controllerSeed: key(fields, 'iOSDeviceLTSK', 128),
    controllerPublicKey: key(fields, 'iOSDeviceLTPK'),
    ...routesIn(fields, transport),
  };
  const derived = crypto.signingKey(fromHex(record.controllerSeed)).publicKey;
  if (toHex(derived) !== record.controllerPublicKey) {
    throw fault('iOSDeviceLTPK is not the public key of iOSDeviceLTSK');
  }
  if (!crypto.verifyingKey(fromHex(record.devicePublicKey))) {
    throw fault('AccessoryLTPK is not a usable public key');
  }
  return record;
}

export function writeForeignRecord(record: PairingRecord): Fields {
  const { transport, addresses, port } = bestRoute(record);
  const [address] = addresses;
  return {
    AccessoryPairingID: record.deviceId,
    AccessoryLTPK: record.devicePublicKey,
    iOSPairingId: record.controllerId,
    iOSDeviceLTSK: record.controllerSeed,
    iOSDeviceLTPK: record.controllerPublicKey,
    Connection: connections[transport],
    ...(transportTraits[transport].onNetwork
      ? {
          AccessoryIP: address,
          AccessoryIPs: address === undefined ? undefined : addresses,
          AccessoryPort: port,
          AccessoryAddress: record.preferred && record.addresses[0],
        }
      : { AccessoryAddress: address }),
  };
}

function text(fields: Fields, name: string): string {
  const value = fields[name];
  if (typeof value === 'string' && value !== '') return value;
  throw fault(value === undefined ? `${name} is missing` : `${name} is empty or is not text`);
}

/** The long form of a secret key is its seed and then its public key. */
function key(fields: Fields, name: string, longForm?: number): string {
  const hex = text(fields, name).toLowerCase();
  if (/^[0-9a-f]+$/.test(hex) && [64, longForm].includes(hex.length)) return hex.slice(0, 64);
  throw fault(`${name} is not 64 ${longForm ? `or ${longForm} ` : ''}hex digits`);
}

function identifier(fields: Fields, name: string, inHex: boolean): string {
  const stored = text(fields, name);
  const id = inHex ? Buffer.from(stored, 'hex').toString() : stored;
  const bytes = Buffer.from(id);
  if (inHex && toHex(bytes) !== stored.toLowerCase()) throw fault(`${name} is not text in hex`);
  if (bytes.length > longestIdentifier) throw fault(`${name} is over ${longestIdentifier} bytes`);
  return id;
}

/** A device that has moved from Bluetooth to Thread has both kinds of address. */
function routesIn(fields: Fields, transport: TransportName): ReturnType<typeof routedOver> {
  const route = (name: TransportName): Route =>
    transportTraits[name].onNetwork ? networkRoute(fields) : radioRoute(fields);
  const routed = routedOver(transport, route(transport));
  return { ...routed, ...route(routed.transport) };
}

/** Addresses are only hints, so a bad one is left out rather than refused. */
function networkRoute({ AccessoryIP, AccessoryIPs, AccessoryPort }: Fields): Route {
  const port = typeof AccessoryPort === 'string' ? Number(AccessoryPort) : AccessoryPort;
  const addresses = usableAddresses([AccessoryIP, AccessoryIPs].flat());
  return isPort(port) ? { addresses, port } : { addresses };
}

function radioRoute({ AccessoryAddress, AccessoryMAC }: Fields): Route {
  return { addresses: usableAddresses([AccessoryAddress ?? AccessoryMAC]) };
}

function usableAddresses(candidates: readonly unknown[]): string[] {
  const texts = candidates.filter((candidate) => typeof candidate === 'string');
  return [...new Set(texts.filter((address) => /^[\w.:%-]+$/.test(address)))];
}

function fault(reason: string): ControllerError {
  return new ControllerError('INVALID_IMPORT', reason);
}
