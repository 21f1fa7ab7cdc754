// What the controller end asks of a radio. UUIDs are lower-case digits without dashes.
import type { BleError } from '../error.js';

export interface GattCharacteristic {
  readonly uuid: string;
  readonly indicates: boolean;
  read(): Promise<Uint8Array>;
  write(value: Uint8Array): Promise<void>;
  readDescriptor(uuid: string): Promise<Uint8Array | undefined>;
  subscribe(indicated: () => void): Promise<void>;
}

export interface GattService {
  readonly uuid: string;
  /** Discovered on first use, since each costs round trips. */
  characteristics(): Promise<readonly GattCharacteristic[]>;
}

/** A link to a peripheral. Once it has ended, every call rejects with `BLE_LINK_LOST`. */
export interface GattClient {
  readonly mtu: number;
  /** In the peripheral's order. A UUID may repeat. */
  readonly services: readonly GattService[];
  /** Why the link ended, if it has. */
  readonly lost: BleError | undefined;
  readonly ended: Promise<void>;
  disconnect(): Promise<void>;
}

export interface Advertisement {
  /** A Bluetooth address, or a UUID on hosts that hide it. */
  readonly address: string;
  readonly name: string | undefined;
  readonly rssi: number;
  readonly manufacturerData: Uint8Array;
  connect(): Promise<GattClient>;
}

export interface CentralRadio {
  /** Hears every advertisement, repeats included. Gives a function that stops listening. */
  scan(listener: (advertisement: Advertisement) => void): () => void;
  close(): Promise<void>;
}
