// What a request is once its bytes are decoded: the same for both roles and every transport.
import type { WireValue } from '../description.js';
import type { CharacteristicId, Id } from '../id.js';

/** Where a pairing message goes: a path over IP and Thread, a characteristic over Bluetooth. */
export type PairingEndpoint = 'pair-setup' | 'pair-verify' | 'pairings';

/** One end's keys for a verified connection. */
export interface SessionKeys {
  readonly sendKey: Uint8Array;
  readonly receiveKey: Uint8Array;
  /** For a transport that needs a further key from the secret of pair-verify. */
  deriveKey?(salt: string, info: string): Uint8Array;
}

export interface ReadResult extends CharacteristicId {
  readonly status: number;
  /** Present on success. A button reads as `null`. */
  readonly value?: WireValue | null;
}

export interface WriteItem extends CharacteristicId {
  readonly value?: WireValue;
  /** Subscribes or unsubscribes. */
  readonly ev?: boolean;
  readonly authData?: Uint8Array;
  readonly remote?: boolean;
  /** Asks for a write response. */
  readonly response?: boolean;
}

export interface WriteResult extends CharacteristicId {
  readonly status: number;
  /** The write response. */
  readonly value?: WireValue | null;
}

export interface CharacteristicEvent extends CharacteristicId {
  readonly value: WireValue | null;
}

export interface SnapshotRequest {
  readonly aid?: Id;
  readonly width: number;
  readonly height: number;
  readonly reason?: 'periodic' | 'event';
}
