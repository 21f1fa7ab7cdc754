// A server's two documents. Values change often, so they are kept apart from its identity.
import { exactInteger, type Id } from '@hapstack/accessory-model/link';
import type { StoredAccessory } from '@hapstack/accessory-model/serving';
import { KEY_LENGTH } from '@hapstack/crypto';
import {
  checkControllerId,
  type Pairing,
  parseDeviceId,
  parseSetupCode,
  parseSetupId,
} from '@hapstack/pairing';
import type { DocumentFormat } from '@hapstack/storage';
import type { IdTable, ServerState } from './server-state.js';

export const STATE = 'server';
export const VALUES = 'values';
/** Held by a running server, and by whoever changes the state of a stopped one. */
export const OWNER = 'server';
export const MAX_ID: bigint = 2n ** 64n - 1n;

export const stateFormat: DocumentFormat<ServerState> = {
  name: 'hapstack server state',
  version: 1,
  serialize: (state) => ({
    deviceId: state.deviceId,
    seed: state.seed,
    setupId: state.setupId,
    setupCode: state.setupCode,
    pairings: state.pairings.map(parsePairing),
    failedAttempts: state.failedAttempts,
    port: state.port,
    configNumber: state.configNumber,
    fingerprint: state.fingerprint,
    aids: serializeTable(state.aids),
    ownIids: serializeTable(state.ownIids),
    iids: Object.fromEntries([...state.iids].map(([id, table]) => [id, serializeTable(table)])),
  }),
  parse(data) {
    const state = record(data, 'the state');
    const { port, fingerprint } = state;
    const deviceId = text(state.deviceId, 'the device id');
    parseDeviceId(deviceId);
    return {
      deviceId,
      seed: key(state.seed, 'the secret key'),
      setupId: parseSetupId(text(state.setupId, 'the setup id')),
      setupCode: parseSetupCode(text(state.setupCode, 'the setup code')),
      pairings: parsePairings(state.pairings),
      failedAttempts: whole(state.failedAttempts, 'the count of failed attempts', 0),
      port: port === undefined ? port : whole(port, 'the port', 1, 65535),
      configNumber: whole(state.configNumber, 'the configuration number', 1, 65535),
      fingerprint: fingerprint === undefined ? fingerprint : text(fingerprint, 'the fingerprint'),
      aids: parseAids(state.aids),
      ownIids: parseIids(state.ownIids),
      iids: mapOf(state.iids, 'the list of iids', parseIids),
    };
  },
};

/** By the accessory's `id`, and `''` for aid 1. */
export const valuesFormat: DocumentFormat<Map<string, StoredAccessory>> = {
  name: 'hapstack stored values',
  version: 1,
  serialize: (values) => Object.fromEntries(values),
  parse: (data) => mapOf(data, 'the values', (one) => record(one, 'an entry') as StoredAccessory),
};

function parsePairings(data: unknown): Pairing[] {
  if (!Array.isArray(data)) throw new Error('the pairings are not a list');
  const pairings = data.map(parsePairing);
  if (new Set(pairings.map(({ id }) => id)).size === pairings.length) return pairings;
  throw new Error('two pairings have the same id');
}

function parsePairing(data: unknown): Pairing {
  const { id, publicKey, admin, anyCase } = record(data, 'a pairing');
  if (typeof admin !== 'boolean') throw new Error('a pairing does not say if it is an admin');
  return {
    id: checkControllerId(text(id, "a controller's id")),
    publicKey: key(publicKey, "a controller's key"),
    admin,
    ...(anyCase === true && { anyCase }),
  };
}

function serializeTable({ next, ids }: IdTable): unknown {
  return { next, ids: Object.fromEntries(ids) };
}

function parseAids(data: unknown): IdTable {
  const table = parseTable(data, 'an aid');
  if (new Set(table.ids.values()).size === table.ids.size) return table;
  throw new Error('two accessories have the same aid');
}

/** An import may list one iid under two keys, where it cannot tell which was meant. */
function parseIids(data: unknown): IdTable {
  return parseTable(data, 'an iid');
}

function parseTable(data: unknown, what: string): IdTable {
  const { next, ids } = record(data, 'a table of ids');
  return {
    next: id(next, 'a next id', MAX_ID + 1n),
    ids: mapOf(ids, 'a table of ids', (value) => id(value, what, MAX_ID)),
  };
}

function id(data: unknown, what: string, highest: bigint): Id {
  if (typeof data !== 'bigint') return whole(data, what, 2);
  if (data >= 2n && data <= highest) return exactInteger(data);
  throw new Error(`${what} is not from 2 to 2^64 - 1`);
}

function whole(data: unknown, what: string, low: number, high?: number): number {
  const value = data as number;
  if (Number.isSafeInteger(value) && value >= low && value <= (high ?? value)) return value;
  throw new Error(`${what} is not a whole number from ${low}${high ? ` to ${high}` : ' up'}`);
}

function key(data: unknown, what: string): Uint8Array {
  if (data instanceof Uint8Array && data.length === KEY_LENGTH) return data;
  throw new Error(`${what} is not ${KEY_LENGTH} bytes`);
}

function text(data: unknown, what: string): string {
  if (typeof data === 'string') return data;
  throw new Error(`${what} is missing`);
}

function record(data: unknown, what: string): Record<string, unknown> {
  if (typeof data === 'object' && data && !Array.isArray(data)) return data as never;
  throw new Error(`${what} is missing`);
}

function mapOf<T>(data: unknown, what: string, parse: (value: unknown) => T): Map<string, T> {
  const entries = record(data, what);
  const map = new Map<string, T>();
  for (const name of Object.keys(entries)) map.set(name, parse(entries[name]));
  return map;
}
