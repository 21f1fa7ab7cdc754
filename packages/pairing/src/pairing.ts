import { constantTimeEqual } from '@hapstack/crypto';
import { equalInAnyCase } from './pairing-id.js';

/** A controller, as an accessory knows it. */
export interface Pairing {
  /** Exactly as the controller sent it: never change its case. */
  readonly id: string;
  /** Its long-term Ed25519 key. */
  readonly publicKey: Uint8Array;
  readonly admin: boolean;
  /**
   * For a pairing imported from software that lost the id's letter case. It matches in any case
   * until the controller next verifies, which reveals the true id.
   */
  readonly anyCase?: boolean;
}

/** An accessory, as a controller knows it. */
export interface PairedAccessory {
  /** The device id, exactly as the accessory sent it. */
  readonly id: string;
  /** Its long-term Ed25519 key. */
  readonly publicKey: Uint8Array;
}

export function findPairing(pairings: readonly Pairing[], id: string): Pairing | undefined {
  return (
    pairings.find((pairing) => pairing.id === id) ??
    pairings.find((pairing) => pairing.anyCase && equalInAnyCase(pairing.id, id))
  );
}

/** The pairing as it is now: `undefined` if it was removed, or its id has another key. */
export function currentPairing(
  pairings: readonly Pairing[],
  earlier: Pairing,
): Pairing | undefined {
  const pairing = findPairing(pairings, earlier.id);
  return pairing && constantTimeEqual(pairing.publicKey, earlier.publicKey) ? pairing : undefined;
}
