// What the accessory end asks of a radio. Characteristics are known by their iid.
import type { AdvertisingPackets } from '../advertisement/packets.js';

export interface PeripheralService {
  readonly type: string;
  readonly iid: number;
  readonly characteristics: readonly {
    readonly type: string;
    readonly iid: number;
    readonly indicates: boolean;
  }[];
}

/** The one central that is connected. */
export interface ConnectedCentral {
  readonly address: string;
  /** Sends an empty indication. */
  indicate(iid: number): void;
  disconnect(): void;
}

/** Answers that central. */
export interface GattServer {
  write(iid: number, value: Uint8Array): void;
  /** Gives nothing where the link is being dropped. */
  read(iid: number): Promise<Uint8Array | undefined>;
  /** The last byte of the value that was read has left. */
  delivered(): void;
  subscribe(iid: number, on: boolean): void;
  disconnected(): void;
}

export type AcceptCentral = (central: ConnectedCentral) => GattServer;

export interface PeripheralRadio {
  serve(services: readonly PeripheralService[]): void;
  /** Lasts until the next call, or until a central connects. */
  advertise(packets: AdvertisingPackets, interval: number): void;
  close(): Promise<void>;
}
