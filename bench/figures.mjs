import { cpus } from 'node:os';

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const short = (number) => Number(number.toPrecision(3));

export const machine = `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`;

/** Measures each contender in turn, so that a busy spell of the machine falls on all. */
export async function mediansOf(contenders, rounds, measure) {
  const samples = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      samples[index].push(await measure(contender));
    }
  }
  return samples.map(median);
}
