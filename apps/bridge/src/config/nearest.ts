import { distance } from 'fastest-levenshtein';
import { fold } from '../schema/scalar.js';

/** The candidate that `typed` was probably meant to be. */
export function nearest(typed: string, candidates: readonly string[]): string | undefined {
  const word = fold(typed).slice(0, 100);
  const tolerance = Math.ceil(word.length / 3);
  let best: string | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const other = fold(candidate);
    const isPart =
      Math.min(word.length, other.length) >= 3 && (other.includes(word) || word.includes(other));
    const isShuffled = [...word].sort().join() === [...other].sort().join();
    const edits = Math.min(distance(word, other), isShuffled ? 1 : Number.POSITIVE_INFINITY);
    // `light` means Lightbulb rather than a name that is fewer edits away.
    const rank = isPart ? Math.min(edits, 1.5 + edits / 100) : edits;
    if (rank < least && (isPart || edits <= tolerance)) [best, least] = [candidate, rank];
  }
  return best;
}
