import { createHash } from 'node:crypto';

/** `npm run test:kills` asks for 200. */
export const KILLS = Number(process.env.KILLS ?? 12);
export const KILLS_TIMEOUT = 60_000 + KILLS * 10_000;

/** A source of whole numbers below a bound, which `FUZZ_SEED` and the name decide. */
export function seeded(name) {
  let drawn = 0;
  return (bound) =>
    createHash('sha256')
      .update(`${process.env.FUZZ_SEED ?? 1} ${name} ${drawn++}`)
      .digest()
      .readUInt32LE() % bound;
}
