import { createRequire } from 'node:module';

/** A name without what people vary: letter case, spaces, dashes, dots and underscores. */
export function fold(name: string): string {
  return name.toLowerCase().replace(/[\s_.\-\u2010-\u2015]/g, '');
}

/** The candidate that `typed` was probably meant to be. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  // Only a file with a mistake pays for loading this.
  const { distance }: typeof import('fastest-levenshtein') = createRequire(import.meta.url)(
    'fastest-levenshtein',
  );
  const word = fold(typed).slice(0, 100);
  const tolerance = Math.max(1, Math.ceil(word.length / 3));
  let best: string | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const other = fold(candidate);
    const edits = distance(word, other);
    const isPart =
      word.length >= 3 && other.length >= 3 && (other.includes(word) || word.includes(other));
    if (edits < least && (edits <= tolerance || isPart)) [best, least] = [candidate, edits];
  }
  return best;
}

export function didYouMean(typed: string, candidates: Iterable<string>): string | undefined {
  const match = nearest(typed, candidates);
  return match === undefined ? undefined : `Did you mean ${match}?`;
}
