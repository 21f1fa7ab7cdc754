export type { DeviceState } from './connection/session.js';
export { Controller, type ControllerOptions } from './controller.js';
export type { Database } from './database/database.js';
export type {
  ItemResult,
  RemoteAccessory,
  RemoteCharacteristic,
  RemoteService,
  WriteOptions,
  WriteRequest,
} from './database/remote-parts.js';
export type { CallOptions } from './deadline.js';
export type { Device, DevicePairing } from './device/device.js';
export type { ServiceFilter } from './device/find-services.js';
export type { DiscoveredDevice, DiscoveryEvent, SearchOptions } from './discovery/discovery.js';
export { ControllerError, type ControllerErrorCode } from './error.js';
export type { PairOptions } from './pairing/pair.js';
export type { CodePrompt, PairStep } from './pairing/setup.js';
export type { ImportResult } from './pairing-files/transfer.js';
export type { PairedDevice } from './store/pairing-record.js';
export type { Change, WatchOptions } from './watch/watch.js';
