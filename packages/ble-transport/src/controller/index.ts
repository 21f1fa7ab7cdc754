export type { SignatureStore, Signatures } from '@hapstack/pdu';
export { BleError, type BleErrorCode } from '../error.js';
export type { BleSighting } from './adapter.js';
export { BleCentral } from './central.js';
export type { BleConnection, BleConnectionOptions, Handshake } from './connection.js';
