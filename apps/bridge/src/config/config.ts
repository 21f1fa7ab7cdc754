// A config once it is read and checked. It is plain data: two loads compare equal as JSON.
// Durations are in milliseconds, paths are absolute and secrets are filled in.
import type { Scalar } from '../schema/scalar.js';
import type { AccessoryEntry, ServiceEntry } from './schema/accessory.js';
import type { BridgeEntry } from './schema/bridge.js';
import type { CharacteristicEntry } from './schema/characteristic.js';

export interface CharacteristicConfig
  extends Omit<CharacteristicEntry, 'value' | 'validValues' | 'valid-values'> {
  /** The catalog's name, or the key of a custom characteristic. Only a custom one has a `uuid`. */
  name: string;
  /** Of the characteristic's own kind; bytes as base64, and a uint64 past 2^53 as its digits. */
  value?: Scalar;
  validValues?: number[];
}

export interface ServiceConfig extends Omit<ServiceEntry, 'type' | 'characteristics' | 'linked'> {
  /** The catalog's name, or the full UUID of a custom service. */
  type: string;
  /** Those that the file names or implies. The model adds the required ones that are left. */
  characteristics: CharacteristicConfig[];
  /** Indexes in the accessory's `services`. */
  linked?: number[];
}

export interface TelevisionConfig {
  /** `type` is a value of `InputSourceType`. */
  inputs: { id: string; name: string; type: number; identifier: number }[];
  service: ServiceConfig;
  speaker?: ServiceConfig;
}

export interface AccessoryConfig
  extends Omit<AccessoryEntry, 'name' | 'category' | 'services' | 'television'> {
  name: string;
  /** A value of `Category`. */
  category?: number;
  services: ServiceConfig[];
  television?: TelevisionConfig;
}

export interface Config extends Omit<BridgeEntry, '$schema' | 'accessories'> {
  accessories: AccessoryConfig[];
}
