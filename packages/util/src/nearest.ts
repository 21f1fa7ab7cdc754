import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 100;

/** How far a typed name is from a known one: `Infinity` when it is no plausible slip. */
export function typingDistance(typed: string, known: string): number {
  const word = typed.slice(0, LONGEST_NAME);
  const isShuffled = word.length === known.length && sorted(word) === sorted(known);
  const edits = Math.min(distance(word, known), isShuffled ? 1 : Infinity);
  const isPart = word.length >= 3 && known.includes(word);
  // `light` means `lightbulb` rather than a name that is fewer edits away.
  if (isPart) return Math.min(edits, 1.5 + edits / 100);
  return edits <= Math.ceil(word.length / 3) && edits < word.length ? edits : Infinity;
}

/** The candidates at the least distance, unless none is plausible. */
export function nearest<T>(candidates: readonly T[], distanceTo: (candidate: T) => number): T[] {
  const distances = candidates.map(distanceTo);
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  return least === Infinity ? [] : candidates.filter((_, index) => distances[index] === least);
}

function sorted(word: string): string {
  return [...word].sort().join('');
}
