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

/** A name as one level of a topic or as a file name: `CurrentTemperature` is `current-temperature`. */
export function slug(name: string): string {
  const spaced = name.normalize('NFKC').replace(/(\p{Ll}|\p{N}(?=.\p{Ll}))(\p{Lu})/gu, '$1 $2');
  return (spaced.toLowerCase().match(/\p{L}[\p{L}\p{M}\p{N}]*|\p{N}[\p{L}\p{N}]*/gu) ?? []).join(
    '-',
  );
}
