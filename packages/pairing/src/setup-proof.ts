// M5 and M6 of pair-setup mirror each other: each role introduces its long-term key, signed and
// sealed under the SRP session key.
import { hkdf, labelNonce, type SrpCredentials } from '@hapstack/crypto';
import type { Identity } from './identity.js';
import type { Role } from './keys.js';
import { Introduction } from './messages.js';
import { idToBytes } from './pairing-id.js';

const LABELS = {
  controller: { nonce: 'PS-Msg05', sign: 'Pair-Setup-Controller-Sign' },
  accessory: { nonce: 'PS-Msg06', sign: 'Pair-Setup-Accessory-Sign' },
} as const;

interface Peer {
  readonly id: string;
  readonly publicKey: Uint8Array;
}

/** The code must be in its `DDD-DD-DDD` form: the dashes are part of the password. */
export function setupCredentials(setupCode: string, salt: Uint8Array): SrpCredentials {
  return { username: 'Pair-Setup', password: setupCode, salt };
}

export function sealIntroduction(self: Identity, sender: Role, srpKey: Uint8Array): Uint8Array {
  const peer = { id: self.id, publicKey: self.key.publicKey };
  const signature = self.key.sign(signedPart(sender, srpKey, peer));
  const plaintext = Introduction.encode({ ...peer, signature });
  return self.crypto.seal(sealingKey(srpKey), labelNonce(LABELS[sender].nonce), plaintext);
}

/** Gives `undefined` for a bad tag, key or signature. */
export function openIntroduction(
  self: Identity,
  sender: Role,
  srpKey: Uint8Array,
  sealed: Uint8Array,
): Peer | undefined {
  const plaintext = self.crypto.open(sealingKey(srpKey), labelNonce(LABELS[sender].nonce), sealed);
  if (!plaintext) return undefined;
  const { signature, ...peer } = Introduction.decode(plaintext);
  const signed = self.isSignedBy(peer.publicKey, signedPart(sender, srpKey, peer), signature);
  return signed ? peer : undefined;
}

function sealingKey(srpKey: Uint8Array): Uint8Array {
  return hkdf(srpKey, 'Pair-Setup-Encrypt-Salt', 'Pair-Setup-Encrypt-Info');
}

function signedPart(sender: Role, srpKey: Uint8Array, { id, publicKey }: Peer): Uint8Array {
  const { sign } = LABELS[sender];
  return Buffer.concat([hkdf(srpKey, `${sign}-Salt`, `${sign}-Info`), idToBytes(id), publicKey]);
}
