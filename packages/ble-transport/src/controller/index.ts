export { BleError, type BleErrorCode } from '../error.js';
export type { BleSighting } from './adapter.js';
export { BleCentral } from './central.js';
export type { BleConnection, BleConnectionOptions, Handshake } from './connection.js';
export type { SignatureStore, Signatures } from './database-cache.js';
