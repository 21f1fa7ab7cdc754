import { Identity, type IdentityOptions } from '../identity.js';
import type { ResumeTicket } from '../keys.js';
import type { PairedAccessory } from '../pairing.js';
import { checkControllerId } from '../pairing-id.js';
import { pairSetup, type SetupOptions } from './pair-setup.js';
import { type ControllerSession, pairVerify } from './pair-verify.js';
import { type Exchange, withTypedErrors } from './reply.js';

/** The controller's side of pairing, for one identity. Reuse it, as importing the keys is slow. */
export class ControllerPairing {
  readonly #self: Identity;

  constructor(options: IdentityOptions) {
    checkControllerId(options.id);
    this.#self = new Identity(options);
  }

  /** Our long-term Ed25519 key, which an admin needs in order to add us. */
  get publicKey(): Uint8Array {
    return this.#self.key.publicKey;
  }

  /** Resolves the moment M6 is verified. The accessory is paired by then: store the result first. */
  setup(exchange: Exchange, options: SetupOptions): Promise<PairedAccessory> {
    return withTypedErrors(pairSetup(this.#self, exchange, options));
  }

  /** With a ticket it tries pair-resume first, which only Bluetooth allows. */
  verify(
    exchange: Exchange,
    accessory: PairedAccessory,
    ticket?: ResumeTicket,
  ): Promise<ControllerSession> {
    return withTypedErrors(pairVerify(this.#self, exchange, accessory, ticket));
  }

  /**
   * For when M6 of pair-setup was lost, and the accessory's key with it. Nothing shows who is at
   * the other end of this session, so use it only to remove our own pairing. Give the
   * accessory's `id` where it is known.
   */
  verifyUnproven(exchange: Exchange, id?: string): Promise<ControllerSession> {
    return withTypedErrors(pairVerify(this.#self, exchange, { id, unproven: true }));
  }
}
