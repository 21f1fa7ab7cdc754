import type { CryptoProvider } from '@hapstack/crypto';
import { decodeRecords } from '@hapstack/tlv8';
import type { ResumeTicket } from '../keys.js';
import { Method, PairingType, ReplyHead, ResumeM1, ResumeM2 } from '../messages.js';
import { isResumeTag, nextTicket, resumeTag } from '../resume-proof.js';
import { accepted, type Exchange, notAuthentic } from './reply.js';

/**
 * An accessory that has forgotten the session answers with the M2 of a full pair-verify. One that
 * has `refused` the ticket may still take a pair-verify from the start.
 */
export async function tryResume(
  crypto: CryptoProvider,
  exchange: Exchange,
  publicKey: Uint8Array,
  { id, secret }: ResumeTicket,
): Promise<{ ticket: ResumeTicket } | { m2: Uint8Array } | 'refused'> {
  const encrypted = resumeTag(crypto, 'controller', { secret, publicKey, sessionId: id });
  const reply = await exchange(
    ResumeM1.encode({ state: 1, method: Method.PairResume, publicKey, sessionId: id, encrypted }),
  );
  if (ReplyHead.decode(reply).error !== undefined) return 'refused';
  if (!isResumeReply(reply)) return { m2: reply };

  const m2 = ResumeM2.decode(accepted(reply, 2));
  const granted = { secret, publicKey, sessionId: m2.sessionId };
  if (!isResumeTag(crypto, 'accessory', granted, m2.encrypted)) throw notAuthentic('resume tag');
  return { ticket: nextTicket(granted) };
}

function isResumeReply(reply: Uint8Array): boolean {
  return decodeRecords(reply).some(
    ({ type, value }) => type === PairingType.Method && value[0] === Method.PairResume,
  );
}
