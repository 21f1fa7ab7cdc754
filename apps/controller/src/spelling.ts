import { distance } from 'fastest-levenshtein';

/** What is left of a name without its case, accents, spacing and punctuation. */
export function nameKey(name: string): string {
  const folded = name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f\ufe0f]/g, '');
  const key = folded
    // "Room 1-1" is not "Room 11".
    .replace(/(?<=\d)[^\p{L}\p{M}\p{N}#]+(?=\d)/gu, '_')
    .replace(/[^\p{L}\p{M}\p{N}#_]|(?<!\d)_|_(?!\d)/gu, '');
  return key || folded.replace(/\s/g, '');
}

/** How far a typed key is from a known one: `Infinity` when it is no plausible slip. */
export function slip(typed: string, known: string): number {
  const edits = distance(typed, known);
  if (edits <= Math.max(1, Math.ceil(typed.length / 4)) && edits < typed.length) return edits;
  return typed.length >= 3 && known.includes(typed) ? 2 : Infinity;
}

/** The candidates with the least score, unless none is plausible. */
export function nearest<T>(candidates: readonly T[], score: (candidate: T) => number): T[] {
  const scores = candidates.map(score);
  const least = scores.reduce((a, b) => Math.min(a, b), Infinity);
  return least === Infinity ? [] : candidates.filter((_, index) => scores[index] === least);
}

/** A name as one level of a topic or as a file name: `CurrentTemperature` is `current-temperature`. */
export function slug(name: string): string {
  const spaced = name.normalize('NFKC').replace(/(\p{Ll}|\p{N}(?=.\p{Ll}))(\p{Lu})/gu, '$1 $2');
  return (spaced.toLowerCase().match(/\p{L}[\p{L}\p{M}\p{N}]*|\p{N}[\p{L}\p{N}]*/gu) ?? []).join(
    '-',
  );
}
