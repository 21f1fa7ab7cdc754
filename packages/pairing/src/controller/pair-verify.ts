import { type ExchangeKey, KEY_LENGTH } from '@hapstack/crypto';
import { PairingError } from '../error.js';
import type { Identity } from '../identity.js';
import { firstTicket, type ResumeTicket, type VerifiedSession, verifiedSession } from '../keys.js';
import { Refusal, Sealed, VerifyM1, VerifyM2 } from '../messages.js';
import type { PairedAccessory } from '../pairing.js';
import { equalInAnyCase } from '../pairing-id.js';
import { agree, isClaimValid, openClaim, sealClaim } from '../verify-proof.js';
import { tryResume } from './pair-resume.js';
import { accepted, type ErrorMeanings, type Exchange, notAuthentic } from './reply.js';

export interface ControllerSession extends VerifiedSession {
  /** Whether pair-resume was used in place of the full exchange. */
  readonly resumed: boolean;
  /** Over Bluetooth, pass this to the next `verify` with the same accessory. */
  readonly ticket: ResumeTicket;
}

/** Without a key, the accessory's signature is not checked. */
type Expected = PairedAccessory | { readonly id: string | undefined; readonly unproven: true };

const STRANGER: ErrorMeanings = {
  [Refusal.Authentication]: [
    'NOT_PAIRED',
    'The accessory does not know this controller: its pairing was removed, or the accessory was reset. Pair with it again.',
  ],
};

export async function pairVerify(
  self: Identity,
  exchange: Exchange,
  accessory: Expected,
  previous?: ResumeTicket,
): Promise<ControllerSession> {
  const ours = self.crypto.exchangeKey(self.random(KEY_LENGTH));
  const { publicKey } = ours;
  const outcome = previous
    ? await tryResume(self.crypto, exchange, publicKey, previous)
    : { m2: await exchange(VerifyM1.encode({ state: 1, publicKey })) };
  if (outcome === 'refused') return pairVerify(self, exchange, accessory);

  const resumed = 'ticket' in outcome;
  const secret = resumed
    ? outcome.ticket.secret
    : await prove(self, exchange, accessory, ours, outcome.m2);
  return {
    ...verifiedSession('controller', secret, self.key.publicKey),
    resumed,
    // Derived when asked for, as IP has no use for it.
    get ticket() {
      return resumed ? outcome.ticket : firstTicket(secret);
    },
  };
}

/** M2 to M4. Gives the shared secret. */
async function prove(
  self: Identity,
  exchange: Exchange,
  accessory: Expected,
  ours: ExchangeKey,
  reply: Uint8Array,
): Promise<Uint8Array> {
  const m2 = VerifyM2.decode(accepted(reply, 2, STRANGER));
  const agreement = agree(ours, m2.publicKey);
  if (!agreement) throw notAuthentic('public key');
  const claim = openClaim(self, 'accessory', agreement, m2.encrypted);
  if (!claim) throw notAuthentic('encrypted reply');
  const expectedId = 'unproven' in accessory ? (accessory.id ?? claim.id) : accessory.id;
  if (!equalInAnyCase(claim.id, expectedId)) {
    throw new PairingError(
      'WRONG_ACCESSORY',
      'Another accessory answered at this address. If the address has changed, discover the accessory again; if it was reset, pair with it again.',
    );
  }
  if (!('unproven' in accessory) && !isClaimValid(self, agreement, claim, accessory.publicKey)) {
    throw notAuthentic('signature');
  }

  const encrypted = sealClaim(self, 'controller', agreement);
  accepted(await exchange(Sealed.encode({ state: 3, encrypted })), 4, STRANGER);
  return agreement.secret;
}
