import { type CharacteristicId, Status } from '@hapstack/accessory-model/link';
import type { Peer } from '../connection/peer.js';

/** With the request line and the Host header, a read of this many id bytes fits in one frame. */
const idBytesPerRead = 800;
/** The limit expires, as the device may only have been busy. */
const limitLastsMs = 24 * 60 * 60 * 1000;

/** Gives an error instead of results where the device may have failed because of the number of ids. */
export type ReadBatch<Target, Result> = (batch: Target[]) => Promise<Result[] | Error>;

/** Splits reads to what a device can take, and finds that out by halving. */
export class ReadBatches {
  readonly #peer: Peer;
  readonly #most: number;

  constructor(peer: Peer, most: number) {
    this.#peer = peer;
    this.#most = most;
  }

  async read<Target extends CharacteristicId, Result extends { readonly status: number }>(
    targets: readonly Target[],
    readBatch: ReadBatch<Target, Result>,
  ): Promise<Result[]> {
    const results = new Map<Target, Result>();
    const pending = [...new Set(targets)];
    let limit = this.#limit();
    let halved = false;

    while (pending.length > 0) {
      const batch = pending.splice(0, countThatFits(pending, limit));
      const answer = await readBatch(batch);
      if (answer instanceof Error && batch.length === 1) throw answer;
      if (!(answer instanceof Error)) {
        for (const [index, target] of batch.entries()) results.set(target, answer[index] as Result);
      }
      const refused = batch.filter(
        (target) =>
          answer instanceof Error || results.get(target)?.status === Status.OutOfResources,
      );
      if (batch.length > 1) pending.unshift(...refused);
      if (refused.length === batch.length && batch.length > 1) {
        limit = Math.ceil(batch.length / 2);
        halved = true;
      } else if (halved && refused.length === 0) {
        this.#peer.note({ readLimit: { ids: limit, until: Date.now() + limitLastsMs } });
        halved = false;
      }
    }
    return targets.map((target) => results.get(target) as Result);
  }

  #limit(): number {
    const { readLimit } = this.#peer.record;
    return readLimit && readLimit.until > Date.now() ? readLimit.ids : this.#most;
  }
}

function countThatFits(ids: readonly CharacteristicId[], limit: number): number {
  let count = 0;
  let bytes = 0;
  for (const { aid, iid } of ids) {
    bytes += `${aid}.${iid},`.length;
    if (count >= limit || bytes > idBytesPerRead) break;
    count++;
  }
  return Math.max(count, 1);
}
