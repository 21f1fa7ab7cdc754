export { BleError, type BleErrorCode } from '../error.js';
export type * from './host.js';
export { type BleAccessoryOptions, serveBle } from './transport.js';
