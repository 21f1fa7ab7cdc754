// Finding text as people type it, whatever the accents, case and punctuation.

/** Letters that Unicode does not take apart into a base and a mark. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ı: 'i',
  ħ: 'h',
  ς: 'σ',
};

/** Makes `Søren’s Küche` equal to `sorens kuche`. */
export function fold(text: string): string {
  return text
    .replace(/['’‘‛`´ʼʻ′"“”„«»]/g, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .replace(/\P{ASCII}/gu, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/[\s\p{Pd}_]+/gu, ' ')
    .trim();
}

/** Both are folded. */
export interface Searchable {
  readonly name: string;
  /** All that a search looks in, the name included. */
  readonly text: string;
}

/** The items that have every word of the query, the best first. Equals keep their order. */
export function search<T extends Searchable>(items: readonly T[], typed: string): T[] {
  const query = fold(typed);
  const words = query.split(' ');
  const tests = [
    (name: string) => name === query,
    (name: string) => `${name} `.startsWith(`${query} `),
    (name: string) => words.every((word) => ` ${name} `.includes(` ${word} `)),
    (name: string) => name.startsWith(query),
    (name: string) => words.every((word) => ` ${name}`.includes(` ${word}`)),
    (name: string) => words.every((word) => name.includes(word)),
    () => true,
  ];
  return items
    .filter(({ text }) => words.every((word) => text.includes(word)))
    .map((item) => ({ item, rank: tests.findIndex((test) => test(item.name)) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
