import type { SessionKeys, VerifiedSession } from '../keys.js';
import { Refusal, ReplyHead, RequestHead } from '../messages.js';
import type { Pairing } from '../pairing.js';

/** The answer to one request, and what its caller must do about it. */
export interface PairingAnswer {
  readonly malformed?: false;
  readonly reply: Uint8Array;
  /** The whole new list. Store it before replying. When it is empty, the last admin has gone. */
  readonly pairings?: readonly Pairing[];
  /** The new count of wrong setup codes. Store it before replying. */
  readonly failedAttempts?: number;
  /** Ids whose connections must close: this one after the reply, and the others before it. */
  readonly removed?: readonly string[];
  /** The connection is now verified. Encrypt with its keys once the reply has left. */
  readonly session?: VerifiedSession;
  /** From a transient pair-setup. Encrypt with them after the reply, but grant nothing. */
  readonly transientKeys?: SessionKeys;
}

/** A request that is malformed or out of turn has no reply, and resets its exchange. */
export type PairingStep = PairingAnswer | { readonly malformed: true };

export const MALFORMED: PairingStep = { malformed: true };

export function refuse(state: number, error: number): PairingAnswer {
  return { reply: ReplyHead.encode({ state, error }) };
}

/** The reply to send when the changes of an answer could not be stored. */
export function storageFailureReply(request: Uint8Array): Uint8Array {
  return refuse(RequestHead.decode(request).state + 1, Refusal.Unknown).reply;
}
