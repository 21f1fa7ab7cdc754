import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { fold, search } from '../model/search.js';
import { SearchBox } from '../shell/parts.js';

const PAGE_SIZE = 50;
const WORTH_SEARCHING = 8;

interface Props<T> {
  readonly label: string;
  readonly items: readonly T[];
  /** What a search looks in, the name first. */
  wordsOf(item: T): readonly (string | undefined)[];
  /** Gives a keyed list item. */
  children(item: T): VNode;
}

/** A list with a search, which shows a part at a time. */
export function LongList<T>({ label, items, wordsOf, children }: Props<T>): VNode {
  const [query, setQuery] = useState('');
  const [length, setLength] = useState(PAGE_SIZE);
  const searchable = useMemo(
    () =>
      items.map((item) => {
        const words = wordsOf(item);
        return { item, name: fold(words[0] ?? ''), text: fold(words.join(' ')) };
      }),
    [items],
  );
  const found = search(searchable, query);
  return (
    <>
      {(items.length > WORTH_SEARCHING || query !== '') && (
        <SearchBox label={`Search ${label}`} value={query} onInput={setQuery} />
      )}
      <ul class="list">{found.slice(0, length).map(({ item }) => children(item))}</ul>
      {found.length > length && (
        <button type="button" class="button" onClick={() => setLength(length + PAGE_SIZE)}>
          Show more of the {found.length.toLocaleString()}
        </button>
      )}
    </>
  );
}
