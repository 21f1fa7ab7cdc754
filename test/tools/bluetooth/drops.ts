import type { Air } from './air.js';

/** Drops links at about one ATT PDU in `spacing`, alike for one seed. Gives a count of the drops. */
export function dropAtRandom(air: Air, spacing: number, seed: number): () => number {
  let state = seed;
  let drops = 0;
  air.dropWhen = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const drop = state < 2 ** 32 / spacing;
    if (drop) drops++;
    return drop;
  };
  return () => drops;
}
