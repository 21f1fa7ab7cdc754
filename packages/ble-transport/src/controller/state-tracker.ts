// What a device's advertisements say has happened, with each state number counted once.
import type { CryptoProvider } from '@hapstack/crypto';
import { view } from '@hapstack/pdu';
import { type Broadcast, openBroadcast, type SealedBroadcast } from '../advertisement/broadcast.js';
import { LAST_STATE_NUMBER } from '../advertisement/state-number.js';

export interface News {
  readonly broadcast?: Broadcast;
  /** Something changed that only a read will show. */
  readonly missed: boolean;
}

const NOTHING: News = { missed: false };
const MISSED: News = { missed: true };
/** How far ahead of the last state number a broadcast is looked for. */
const MAX_GAP = 99;

export class StateTracker {
  key: Uint8Array | undefined;
  /** The state number has started again at 1, which the key must not outlive. */
  wrapped = false;
  stateNumber: number | undefined;
  readonly #crypto: CryptoProvider;
  #lastSealed: Uint8Array = new Uint8Array(0);

  constructor(crypto: CryptoProvider) {
    this.#crypto = crypto;
  }

  regular(stateNumber: number): News {
    const last = this.stateNumber;
    this.stateNumber = stateNumber;
    if (stateNumber === last) return NOTHING;
    if (stateNumber < (last ?? 0)) this.wrapped = true;
    return MISSED;
  }

  encrypted(sealed: SealedBroadcast): News {
    // One broadcast is repeated for seconds, up to fifty times in each.
    if (view(sealed.sealed).equals(this.#lastSealed)) return NOTHING;
    this.#lastSealed = sealed.sealed;
    const { key, stateNumber: last } = this;
    if (last === undefined || !key || this.wrapped) return MISSED;

    for (let gap = 0; gap <= MAX_GAP && last + gap <= LAST_STATE_NUMBER; gap++) {
      const broadcast = openBroadcast(this.#crypto, key, sealed, last + gap);
      if (!broadcast) continue;
      this.stateNumber = broadcast.stateNumber;
      return gap === 0 ? NOTHING : { broadcast, missed: gap > 1 };
    }
    if (last + MAX_GAP > LAST_STATE_NUMBER) this.wrapped = true;
    return MISSED;
  }
}
