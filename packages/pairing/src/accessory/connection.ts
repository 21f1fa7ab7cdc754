import { TlvError } from '@hapstack/tlv8';
import { currentPairing, type Pairing } from '../pairing.js';
import type { PairSetup } from './pair-setup.js';
import type { PairVerify } from './pair-verify.js';
import { handlePairings } from './pairings.js';
import type { SessionCache } from './session-cache.js';
import { MALFORMED, type PairingStep } from './step.js';

export type PairingEndpoint = 'pair-setup' | 'pair-verify' | 'pairings';

/** The pairing state of one connection to an accessory. */
export interface PairingConnection {
  /** The verified controller's pairing as it stands now: gone if it has since been removed. */
  readonly controller: Pairing | undefined;
  /** Never throws for bad bytes. Once encrypted, setup and verify count as malformed. */
  handle(endpoint: PairingEndpoint, request: Uint8Array): PairingStep;
  /** Frees pair-setup for other connections, and ends this one's rights. */
  close(): void;
}

interface Parts {
  readonly setup: PairSetup;
  readonly verify: PairVerify;
  readonly cache: SessionCache;
  pairings(): readonly Pairing[];
}

export class Connection implements PairingConnection {
  readonly #parts: Parts;
  #phase: 'plain' | 'encrypted' | 'closed' = 'plain';

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  get controller(): Pairing | undefined {
    const verified = this.#phase === 'encrypted' ? this.#parts.verify.controller : undefined;
    return verified && currentPairing(this.#parts.pairings(), verified);
  }

  handle(endpoint: PairingEndpoint, request: Uint8Array): PairingStep {
    try {
      const step = this.#route(endpoint, request);
      if (step.malformed) return step;
      if (step.session || step.transientKeys) this.#phase = 'encrypted';
      if (step.removed && step.pairings) this.#parts.cache.keepOnly(step.pairings);
      return step;
    } catch (error) {
      if (error instanceof TlvError) return MALFORMED;
      throw error;
    }
  }

  close(): void {
    this.#phase = 'closed';
    this.#parts.setup.release(this);
  }

  #route(endpoint: PairingEndpoint, request: Uint8Array): PairingStep {
    const { setup, verify, pairings } = this.#parts;
    if (endpoint === 'pairings') return handlePairings(request, pairings(), this.controller);
    if (this.#phase !== 'plain') return MALFORMED;
    if (endpoint === 'pair-setup') return setup.handle(this, request);
    return verify.handle(request, pairings());
  }
}
