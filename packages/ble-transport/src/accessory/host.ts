// What the accessory role gives the Bluetooth transport, beyond what it gives every transport.
import type {
  AccessoryDescription,
  AccessoryHost,
  AccessorySession,
  AccessoryTransport,
  CharacteristicEvent,
  ControllerConnection,
} from '@hapstack/accessory-model/link';

export interface BleAccessorySession extends AccessorySession {
  /** Derives a broadcast key from the secret of this verified connection. */
  broadcastKey(): Uint8Array;
}

/** What has to outlive a restart. */
export interface BleAccessoryState {
  readonly stateNumber: number;
  /** The key, and how many more times the state number may rise under it. */
  readonly broadcast?: { readonly key: Uint8Array; readonly usesLeft: number } | undefined;
  readonly advertisingId?: Uint8Array | undefined;
  /** The characteristics that are broadcast, with the number of their interval. */
  readonly broadcasts: readonly { readonly iid: number; readonly interval: number }[];
}

export interface BleAccessoryHost extends AccessoryHost {
  open(connection: ControllerConnection): BleAccessorySession;
  /** Resolves once the state is durable. */
  save(state: BleAccessoryState): Promise<void>;
}

export interface BleAccessoryTransport extends AccessoryTransport {
  /** Serves this database from now on. A controller that is connected has to connect again. */
  describe(accessory: AccessoryDescription): void;
  /**
   * Hears every change of a value, and whether the connected controller made it. Every controller
   * can have the broadcast key, so a value that is `adminOnly` only raises the state number.
   */
  changed(event: CharacteristicEvent, own: boolean, adminOnly?: boolean): void;
  /** For when a controller that may know the key is removed. The others are called in for a new one. */
  discardBroadcastKey(): void;
}
