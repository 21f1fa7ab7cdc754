// After an edit to a large config, only the accessories whose text has changed are read again.
// Any doubt gives `undefined`, and the whole text is then checked as usual.
import type { AccessoryConfig, Config } from './config.js';
import { parseCleanJson } from './read/parse.js';

/** Below this many accessories, the whole check is quick enough. */
const MANY = 50;
/** With an anchor, the meaning of one entry may depend on another. */
const ANCHOR = /[\s[{,]&\S/;
const BLOCK_LIST = /^accessories:[ \t]*(?:#.*)?\r?\n(?:[ \t]*(?:#.*)?\r?\n)*(?=( *)-\s)/m;

/** A config's text, taken apart at its accessories. */
interface Parts {
  readonly entries: readonly string[];
  /** The text with these entries in the place of its own. */
  join(entries: readonly string[]): string;
}

/** `check` gives the config of a text, if it has neither mistakes nor warnings. */
export async function recheck(
  earlier: { readonly text: string; readonly config: Config },
  text: string,
  check: (text: string) => Promise<Config | undefined>,
): Promise<Config | undefined> {
  const { accessories: checked } = earlier.config;
  if (checked.length < MANY) return undefined;
  const [before, after] = [earlier.text, text].map((one) => splitYaml(one) ?? splitJson(one));
  if (before?.entries.length !== checked.length || before.join([]) !== after?.join([])) {
    return undefined;
  }
  const known = new Map(before.entries.map((entry, index) => [entry, checked[index]]));
  const changed = after.entries.filter((entry) => !known.has(entry));
  // A list without entries would be read as no list.
  if (changed.length === 0) changed.push(...after.entries.slice(0, 1));
  const config = await check(after.join(changed));
  if (config?.accessories.length !== changed.length) return undefined;

  for (const [index, entry] of changed.entries()) known.set(entry, config.accessories[index]);
  const accessories = after.entries.map((entry) => known.get(entry) as AccessoryConfig);
  const ids = accessories.map(({ id }) => id);
  const aids = accessories.flatMap(({ aid }) => aid ?? []);
  const areUnique = [ids, aids].every((keys) => new Set<unknown>(keys).size === keys.length);
  return areUnique ? { ...config, accessories } : undefined;
}

/** An entry begins with a dash at the list's indentation, and all else in it is indented further. */
function splitYaml(text: string): Parts | undefined {
  const list = BLOCK_LIST.exec(text);
  if (!list || ANCHOR.test(text)) return undefined;
  const [heading, indent = ''] = list;
  const start = list.index + heading.length;
  const nextKey = text.slice(start).search(new RegExp(`^(?!${indent}-\\s)[^\\s#]`, 'm'));
  const end = nextKey < 0 ? text.length : start + nextKey;
  return {
    entries: text.slice(start, end).split(new RegExp(`(?<=\\n)(?=${indent}-\\s)`)),
    join: (entries) => text.slice(0, start) + entries.join('') + text.slice(end),
  };
}

function splitJson(text: string): Parts | undefined {
  const { accessories, ...rest } = Object(parseCleanJson(text)?.data);
  if (!Array.isArray(accessories)) return undefined;
  return {
    entries: accessories.map((entry) => JSON.stringify(entry)),
    join: (entries) => JSON.stringify({ ...rest, accessories: JSON.parse(`[${entries}]`) }),
  };
}
