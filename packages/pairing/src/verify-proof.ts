// M2 and M3 of pair-verify mirror each other: each role claims its id, and signs it between the
// two fresh public keys.
import { type ExchangeKey, hkdf, labelNonce } from '@hapstack/crypto';
import type { Identity } from './identity.js';
import type { Role } from './keys.js';
import { Claim } from './messages.js';
import { idToBytes } from './pairing-id.js';

const NONCES = { accessory: 'PV-Msg02', controller: 'PV-Msg03' } as const;

/** One end's view of a finished X25519 exchange. */
export interface Agreement {
  readonly ourKey: Uint8Array;
  readonly theirKey: Uint8Array;
  readonly secret: Uint8Array;
  readonly sealingKey: Uint8Array;
}

/** Gives `undefined` for a peer's key of low order. */
export function agree(ours: ExchangeKey, theirKey: Uint8Array): Agreement | undefined {
  const secret = ours.sharedSecret(theirKey);
  if (!secret) return undefined;
  const sealingKey = hkdf(secret, 'Pair-Verify-Encrypt-Salt', 'Pair-Verify-Encrypt-Info');
  return { ourKey: ours.publicKey, theirKey, secret, sealingKey };
}

export function sealClaim(self: Identity, sender: Role, agreement: Agreement): Uint8Array {
  const { ourKey, theirKey, sealingKey } = agreement;
  const signature = self.key.sign(Buffer.concat([ourKey, idToBytes(self.id), theirKey]));
  const plaintext = Claim.encode({ id: self.id, signature });
  return self.crypto.seal(sealingKey, labelNonce(NONCES[sender]), plaintext);
}

/** Gives `undefined` for a bad tag. The claim is still to be checked. */
export function openClaim(
  self: Identity,
  sender: Role,
  agreement: Agreement,
  sealed: Uint8Array,
): Claim | undefined {
  const plaintext = self.crypto.open(agreement.sealingKey, labelNonce(NONCES[sender]), sealed);
  return plaintext && Claim.decode(plaintext);
}

export function isClaimValid(
  self: Identity,
  { ourKey, theirKey }: Agreement,
  { id, signature }: Claim,
  longTermKey: Uint8Array,
): boolean {
  return self.isSignedBy(longTermKey, Buffer.concat([theirKey, idToBytes(id), ourKey]), signature);
}
