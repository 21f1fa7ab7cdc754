// In pair-resume each role proves that it has the last session's secret, by sending the tag of an
// empty message that is sealed with a key derived from it.
import { type CryptoProvider, constantTimeEqual, hkdf, labelNonce } from '@hapstack/crypto';
import type { ResumeTicket, Role } from './keys.js';

const LABELS = {
  controller: { nonce: 'PR-Msg01', info: 'Pair-Resume-Request-Info' },
  accessory: { nonce: 'PR-Msg02', info: 'Pair-Resume-Response-Info' },
} as const;

export interface Resumption {
  /** Of the session that is being resumed. */
  readonly secret: Uint8Array;
  /** The controller's fresh X25519 key. */
  readonly publicKey: Uint8Array;
  /** The old id in the request, and the new one in the reply. */
  readonly sessionId: Uint8Array;
}

function derive({ secret, publicKey, sessionId }: Resumption, info: string): Uint8Array {
  return hkdf(secret, Buffer.concat([publicKey, sessionId]), info);
}

export function resumeTag(crypto: CryptoProvider, sender: Role, of: Resumption): Uint8Array {
  const { nonce, info } = LABELS[sender];
  return crypto.seal(derive(of, info), labelNonce(nonce), new Uint8Array(0));
}

export function isResumeTag(
  crypto: CryptoProvider,
  sender: Role,
  of: Resumption,
  tag: Uint8Array,
): boolean {
  return constantTimeEqual(resumeTag(crypto, sender, of), tag);
}

/** The new session's id and secret, from the reply's side of the exchange. */
export function nextTicket(reply: Resumption): ResumeTicket {
  return { id: reply.sessionId, secret: derive(reply, 'Pair-Resume-Shared-Secret-Info') };
}
