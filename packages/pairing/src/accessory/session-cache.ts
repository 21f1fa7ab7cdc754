import type { ResumeTicket } from '../keys.js';
import { currentPairing, type Pairing } from '../pairing.js';

const CAPACITY = 16;

interface CachedSession {
  readonly secret: Uint8Array;
  readonly controller: Pairing;
}

/** The sessions that can be resumed. Each is used once, and a full cache drops its oldest. */
export class SessionCache {
  readonly #sessions = new Map<string, CachedSession>();

  add({ id, secret }: ResumeTicket, controller: Pairing): void {
    this.#sessions.set(nameOf(id), { secret, controller });
    const [oldest] = this.#sessions.keys();
    if (oldest && this.#sessions.size > CAPACITY) this.#sessions.delete(oldest);
  }

  take(id: Uint8Array): CachedSession | undefined {
    const session = this.#sessions.get(nameOf(id));
    this.#sessions.delete(nameOf(id));
    return session;
  }

  /** Drops the sessions of every controller that is not among these. */
  keepOnly(pairings: readonly Pairing[]): void {
    for (const [name, { controller }] of this.#sessions) {
      if (!currentPairing(pairings, controller)) this.#sessions.delete(name);
    }
  }
}

function nameOf(id: Uint8Array): string {
  return Buffer.from(id).toString('hex');
}
