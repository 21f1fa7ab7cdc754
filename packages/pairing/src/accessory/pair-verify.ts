import { KEY_LENGTH } from '@hapstack/crypto';
import type { Identity } from '../identity.js';
import { firstTicket, type VerifiedSession, verifiedSession } from '../keys.js';
import {
  Method,
  Refusal,
  ReplyHead,
  RequestHead,
  Sealed,
  VerifyM1,
  VerifyM2,
} from '../messages.js';
import { findPairing, type Pairing } from '../pairing.js';
import { type Agreement, agree, isClaimValid, openClaim, sealClaim } from '../verify-proof.js';
import { resume } from './pair-resume.js';
import type { SessionCache } from './session-cache.js';
import { MALFORMED, type PairingStep, refuse } from './step.js';

/** One for each connection. Without a cache, pair-resume is malformed. */
export class PairVerify {
  /** The pairing of the controller that verified, as it was at that moment. */
  controller: Pairing | undefined;
  readonly #self: Identity;
  readonly #cache: SessionCache | undefined;
  #agreement: Agreement | undefined;

  constructor(self: Identity, cache: SessionCache | undefined) {
    this.#self = self;
    this.#cache = cache;
  }

  handle(request: Uint8Array, pairings: readonly Pairing[]): PairingStep {
    // Cleared first, so that each key agreement is used for one M3 at most.
    const agreement = this.#agreement;
    this.#agreement = undefined;
    const { state, method } = RequestHead.decode(request);
    if (state === 3 && agreement) return this.#finish(agreement, request, pairings);
    if (state !== 1) return MALFORMED;
    if (method === undefined) return this.#start(request);
    if (method !== Method.PairResume || !this.#cache) return MALFORMED;

    const resumed = resume(this.#self, this.#cache, request, pairings);
    if (resumed === 'unknown') return this.#start(request);
    if (resumed === 'forged') return refuse(2, Refusal.Authentication);
    this.#cache.add(resumed.ticket, resumed.controller);
    return {
      reply: resumed.reply,
      session: this.#admit(resumed.controller, resumed.ticket.secret),
    };
  }

  #start(request: Uint8Array): PairingStep {
    const { publicKey } = VerifyM1.decode(request);
    const { crypto, random } = this.#self;
    const agreement = agree(crypto.exchangeKey(random(KEY_LENGTH)), publicKey);
    if (!agreement) return refuse(2, Refusal.Authentication);
    this.#agreement = agreement;
    const encrypted = sealClaim(this.#self, 'accessory', agreement);
    return { reply: VerifyM2.encode({ state: 2, publicKey: agreement.ourKey, encrypted }) };
  }

  #finish(agreement: Agreement, request: Uint8Array, pairings: readonly Pairing[]): PairingStep {
    const claim = openClaim(this.#self, 'controller', agreement, Sealed.decode(request).encrypted);
    const known = claim && findPairing(pairings, claim.id);
    if (!known || !isClaimValid(this.#self, agreement, claim, known.publicKey)) {
      return refuse(4, Refusal.Authentication);
    }

    const controller = { id: claim.id, publicKey: known.publicKey, admin: known.admin };
    this.#cache?.add(firstTicket(agreement.secret), controller);
    const session = this.#admit(controller, agreement.secret);
    const answer = { reply: ReplyHead.encode({ state: 4 }), session };
    if (!known.anyCase) return answer;
    return { ...answer, pairings: pairings.map((each) => (each === known ? controller : each)) };
  }

  #admit(controller: Pairing, secret: Uint8Array): VerifiedSession {
    this.controller = controller;
    return verifiedSession('accessory', secret, controller.publicKey);
  }
}
