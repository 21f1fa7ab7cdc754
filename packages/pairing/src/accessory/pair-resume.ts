import type { Identity } from '../identity.js';
import type { ResumeTicket } from '../keys.js';
import { Method, ResumeM1, ResumeM2, SESSION_ID_LENGTH } from '../messages.js';
import { currentPairing, type Pairing } from '../pairing.js';
import { isResumeTag, nextTicket, resumeTag } from '../resume-proof.js';
import type { SessionCache } from './session-cache.js';

interface Resumed {
  readonly reply: Uint8Array;
  readonly controller: Pairing;
  readonly ticket: ResumeTicket;
}

/** An `unknown` session is no fault: the exchange goes on as a full pair-verify. */
export function resume(
  { crypto, random }: Identity,
  cache: SessionCache,
  request: Uint8Array,
  pairings: readonly Pairing[],
): Resumed | 'unknown' | 'forged' {
  const { publicKey, sessionId: oldId, encrypted: tag } = ResumeM1.decode(request);
  const cached = cache.take(oldId);
  if (!cached || !currentPairing(pairings, cached.controller)) return 'unknown';
  const asked = { secret: cached.secret, publicKey, sessionId: oldId };
  if (!isResumeTag(crypto, 'controller', asked, tag)) return 'forged';

  const sessionId = random(SESSION_ID_LENGTH);
  const granted = { ...asked, sessionId };
  const encrypted = resumeTag(crypto, 'accessory', granted);
  return {
    reply: ResumeM2.encode({ state: 2, method: Method.PairResume, sessionId, encrypted }),
    controller: cached.controller,
    ticket: nextTicket(granted),
  };
}
