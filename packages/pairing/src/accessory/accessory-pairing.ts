import { PairingError } from '../error.js';
import { Identity, type IdentityOptions } from '../identity.js';
import type { Pairing } from '../pairing.js';
import { fitsOnTheWire, MAX_ID_LENGTH } from '../pairing-id.js';
import { parseSetupCode } from '../setup-code/code.js';
import { Connection, type PairingConnection } from './connection.js';
import { PairSetup } from './pair-setup.js';
import { PairVerify } from './pair-verify.js';
import { SessionCache } from './session-cache.js';

export interface AccessoryPairingOptions extends IdentityOptions {
  /** Eight digits, in any grouping. */
  readonly setupCode: string;
  /** Gives the stored pairings. It is asked at every request. */
  readonly pairings: () => readonly Pairing[];
  /** The stored count of wrong setup codes. */
  readonly failedAttempts?: number;
  /** A clock in milliseconds that never runs backwards. */
  readonly now?: () => number;
}

/**
 * The accessory's side of pairing, for all of its connections. The caller owns the pairings, and
 * must store the changes of one answer before it passes in the next request of any connection.
 */
export class AccessoryPairing {
  readonly #self: Identity;
  readonly #pairings: () => readonly Pairing[];
  readonly #setup: PairSetup;
  readonly #cache = new SessionCache();

  constructor(options: AccessoryPairingOptions) {
    const { pairings, failedAttempts = 0, now = () => performance.now() } = options;
    // An imported id must keep its exact text, so it only has to fit into a message.
    if (!fitsOnTheWire(options.id)) {
      throw new PairingError(
        'INVALID_DEVICE_ID',
        `A device id is 1 to ${MAX_ID_LENGTH} bytes of text, like 0E:11:22:33:44:55.`,
      );
    }
    this.#self = new Identity(options);
    this.#pairings = pairings;
    this.#setup = new PairSetup(this.#self, {
      setupCode: parseSetupCode(options.setupCode),
      failedAttempts,
      isPaired: () => pairings().length > 0,
      now,
    });
  }

  /** Our long-term Ed25519 key. */
  get publicKey(): Uint8Array {
    return this.#self.key.publicKey;
  }

  /** Set `resume` over Bluetooth, the only transport that has pair-resume. */
  connect({ resume = false }: { readonly resume?: boolean } = {}): PairingConnection {
    return new Connection({
      setup: this.#setup,
      verify: new PairVerify(this.#self, resume ? this.#cache : undefined),
      cache: this.#cache,
      pairings: this.#pairings,
    });
  }

  /** Forgets wrong codes, resumable sessions and an attempt under way, for a reset of pairings. */
  reset(): void {
    this.#setup.reset();
    this.#cache.keepOnly([]);
  }
}
