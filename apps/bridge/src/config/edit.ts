// Changes a config's text entry by entry, so that its comments and layout stay.
import { isDeepStrictEqual } from 'node:util';
import { CORE_SCHEMA, dump } from 'js-yaml';
import type { Path } from '../schema/finding.js';
import { isMapping, type Json, plain } from '../schema/scalar.js';
import { EditError, formatPath } from './mistake.js';
import { lineAt } from './read/lines.js';
import { parse } from './read/parse.js';
import type { EntryOffsets } from './read/tree.js';

/**
 * `value` sets what is at `path`, and makes the groups that lead there. `insert` puts an entry into
 * a list, before the one that has that index. Either appends, with the list's length as the index.
 */
export type Edit =
  | { readonly path: Path; readonly value: Json }
  | { readonly path: Path; readonly insert: Json }
  | { readonly path: Path; readonly remove: true };

type Step = Path[number];

/** A list or a group of keys, and where it stands. */
interface Collection {
  readonly text: string;
  readonly isJson: boolean;
  /** In the order of the text. */
  readonly entries: readonly EntryOffsets[];
  readonly isList: boolean;
  /** It is written between brackets. */
  readonly isFlow: boolean;
}

function splice(text: string, start: number, end: number, inserted = ''): string {
  return text.slice(0, start) + inserted + text.slice(end);
}

function lineEnd(text: string, offset: number): number {
  const { line, start } = lineAt(text, offset);
  return start + line.length;
}

function startsLine(text: string, offset: number): boolean {
  return text.slice(lineAt(text, offset).start, offset).trim() === '';
}

/** The indentation that lines up with `offset`. */
function indentTo(text: string, offset: number): string {
  return text.slice(lineAt(text, offset).start, offset).replace(/\S/g, ' ');
}

/** An entry of a list without brackets starts at its dash. */
function startOf({ text, isList, isFlow }: Collection, { key }: EntryOffsets): number {
  if (!isList || isFlow) return key;
  const before = text.slice(Math.max(key - 500, 0), key);
  return key - (/-\s+(?:(?:[&!]\S+|#.*)\s+)*$/.exec(before)?.[0].length ?? 0);
}

function isFilled(value: Json): boolean {
  return typeof value === 'object' && value !== null && Object.keys(value).length > 0;
}

function toYaml(value: Json, flowLevel = -1): string {
  const options = { schema: CORE_SCHEMA, lineWidth: -1, noRefs: true, flowBracketPadding: true };
  return dump(value, { ...options, flowLevel }).trimEnd();
}

/** A value on one line. */
function inline({ isJson, isFlow }: Collection, value: Json): string {
  if (isJson || (typeof value === 'string' && value.includes('\n'))) return JSON.stringify(value);
  // Inside brackets, more text needs quotes.
  return isFlow ? toYaml([value], 0).slice(1, -1).trim() : toYaml(value, 0);
}

/** A whole entry, in the style of its collection. Without `indent`, on one line. */
function entryText(parent: Collection, step: Step, value: Json, indent?: string): string {
  const indented = (lines: string): string => lines.replace(/\n(?=.)/g, `\n${indent}`);
  if (!parent.isFlow) return indented(toYaml(parent.isList ? [value] : { [step]: value }));
  const key = parent.isList ? '' : `${inline(parent, String(step))}: `;
  if (!parent.isJson || indent === undefined) return key + inline(parent, value);
  const unit = /^[ \t]+/m.exec(parent.text)?.[0];
  return key + indented(JSON.stringify(value, null, unit));
}

function replace(parent: Collection, step: Step, entry: EntryOffsets, value: Json): string {
  const { text, isFlow, isList } = parent;
  const start = startOf(parent, entry);
  const old = text.slice(entry.value, entry.end);
  const isOneLine = entry.end <= lineEnd(text, start) && (isList || entry.value > start);
  if (isOneLine && (!isFilled(value) || /^[[{]\s*[^\s\]}]/.test(old))) {
    // Text keeps the quotes that it had.
    const isQuoted = typeof value === 'string' && old.startsWith('"');
    return splice(
      text,
      entry.value,
      entry.end,
      isQuoted ? JSON.stringify(value) : inline(parent, value),
    );
  }
  const indent = isFlow && !startsLine(text, start) ? undefined : indentTo(text, start);
  const written = entryText(parent, step, value, indent);
  const keyEnd = lineEnd(text, start);
  if (!isFlow && !isList && !isFilled(value) && entry.value > keyEnd) {
    // The comments beside and below the key stay. Those beside the entries go with them.
    const beside = /\s+#.*/.exec(text.slice(start, keyEnd))?.[0] ?? '';
    const below = text.slice(keyEnd, lineAt(text, entry.value).start - 1);
    const kept = written.replace(/$/m, () => beside) + below;
    return splice(text, start, lineEnd(text, entry.end), kept);
  }
  if (isFlow || entry.end > keyEnd) return splice(text, start, entry.end, written);
  // The comment stays on the line of its key.
  const end = lineEnd(text, entry.end);
  const rest = text.slice(entry.end, end);
  return splice(
    text,
    start,
    end,
    written.replace(/$/m, () => rest),
  );
}

function insert(parent: Collection, index: number, step: Step, value: Json): string {
  const { text, entries, isFlow } = parent;
  const [first, second] = entries as [EntryOffsets, EntryOffsets?];
  const firstStart = startOf(parent, first);
  const previous = entries[index - 1];
  if (isFlow && !startsLine(text, firstStart)) {
    const written = entryText(parent, step, value);
    return previous
      ? splice(text, previous.end, previous.end, `, ${written}`)
      : splice(text, firstStart, firstStart, `${written}, `);
  }
  const indent = indentTo(text, firstStart);
  const written = entryText(parent, step, value, indent);
  const isSpaced = second && /\n[ \t]*\n/.test(text.slice(first.end, second.key));
  const gap = `${isSpaced ? '\n\n' : '\n'}${indent}`;
  const comma = isFlow ? ',' : '';
  if (!previous) return splice(text, firstStart, firstStart, written + comma + gap);
  const after = text.slice(lineEnd(text, previous.end));
  // Indented comments at the end of the file may be commented-out entries of the last key.
  const endsInExample = /^(# {2}| +#)/m.test(after) && !/^[ \t]*[^\s#]/m.test(after);
  if (endsInExample && !isFlow && indent === '' && !parent.isList)
    return `${text.trimEnd()}\n\n${written}\n`;
  const rest = text.slice(previous.end, lineEnd(text, previous.end));
  const [, oldComma, comment] = /^(\s*,)?(\s*(?:#.*|\/\/.*|\/\*.*\*\/\s*)?)$/.exec(rest) ?? [];
  if (comment === undefined) return splice(text, previous.end, previous.end, comma + gap + written);
  const added = comma + comment + gap + written + (oldComma ? ',' : '');
  return splice(text, previous.end, previous.end + rest.length, added);
}

/** For a collection that has other entries too. */
function remove(parent: Collection, entry: EntryOffsets): string {
  const { text, entries } = parent;
  const start = startOf(parent, entry);
  const index = entries.indexOf(entry);
  const [previous, next] = [entries[index - 1], entries[index + 1]];
  const end = lineEnd(text, entry.end);
  const rest = text.slice(entry.end, end);
  if (!startsLine(text, start) || !/^\s*,?\s*(#.*|\/\/.*)?$/.test(rest)) {
    if (!next) return splice(text, previous?.end ?? start, entry.end);
    // After `- `, the comments above the next key come up in its own.
    const kept = parent.isFlow ? startOf(parent, next) : end + text.slice(end).search(/\S/);
    return splice(text, start, kept);
  }
  const from = lineAt(text, start).start;
  const isBetweenBlanks = text.endsWith('\n\n', from) && /^\n?(\n|$)/.test(text.slice(end));
  const without = splice(text, from - Number(isBetweenBlanks), end + 1);
  const leavesComma = parent.isFlow && !next && !/^\s*,/.test(rest);
  if (!previous || !leavesComma) return without;
  return without.slice(0, previous.end) + without.slice(previous.end).replace(/^\s*,/, '');
}

/** The edits that turn a list or group into `wanted`, and leave its equal entries untouched. */
function editsBetween(path: Path, old: Json, wanted: Json): Edit[] | undefined {
  if (!isFilled(old) || !isFilled(wanted)) return undefined;
  if (isMapping(old) && isMapping(wanted)) {
    return [
      ...Object.entries(wanted)
        .filter(([key, value]) => !isDeepStrictEqual(old[key], value))
        .map(([key, value]) => ({ path: [...path, key], value })),
      ...Object.keys(old)
        .filter((key) => !Object.hasOwn(wanted, key))
        .map((key) => ({ path: [...path, key], remove: true as const })),
    ];
  }
  if (!Array.isArray(old) || !Array.isArray(wanted)) return undefined;
  const edits: Edit[] = [];
  const list = [...old];
  for (let index = 0; index < Math.max(list.length, wanted.length); index++) {
    const [here, value = null] = [[...path, index], wanted[index]];
    if (isDeepStrictEqual(list[index], wanted[index])) continue;
    const isKept = wanted.slice(index).some((entry) => isDeepStrictEqual(entry, list[index]));
    const isBelow = list.slice(index).some((entry) => isDeepStrictEqual(entry, value));
    if (index >= wanted.length || (isBelow && !isKept)) {
      edits.push({ path: here, remove: true });
      list.splice(index--, 1);
    } else {
      edits.push(isKept ? { path: here, insert: value } : { path: here, value });
      list.splice(index, isKept ? 0 : 1, value);
    }
  }
  return edits;
}

/** `data` with the edit made. */
function edited(data: Json | undefined, [step, ...rest]: Path, edit: Edit): Json | undefined {
  if (step === undefined) return 'value' in edit ? edit.value : undefined;
  const parent = data ?? (typeof step === 'number' ? [] : {});
  if (Array.isArray(parent) && typeof step === 'number' && step >= 0 && step <= parent.length) {
    if (rest.length === 0 && 'insert' in edit) return parent.toSpliced(step, 0, edit.insert);
    const value = edited(parent[step], rest, edit);
    return value === undefined ? parent.toSpliced(step, 1) : parent.toSpliced(step, 1, value);
  }
  if (!isMapping(parent) || (rest.length === 0 && 'insert' in edit))
    throw new EditError(`The config has no place for ${formatPath(edit.path)}.`);
  const value = edited(valueAt(parent, [step]), rest, edit);
  if (value !== undefined) return { ...parent, [step]: value };
  return Object.fromEntries(Object.entries(parent).filter(([key]) => key !== String(step)));
}

function valueAt(data: Json | undefined, path: Path): Json | undefined {
  return path.reduce(
    (node, step) => (Object.hasOwn(Object(node), step) ? Object(node)[step] : undefined),
    data,
  );
}

async function applyEdit(text: string, edit: Edit): Promise<string> {
  const { tree, data: parsed, isJson = false } = await parse(text, { keepsOffsets: true });
  if (!tree || !isMapping(parsed)) throw new EditError('The config cannot be parsed.');
  const data = plain(parsed);
  if ('remove' in edit && valueAt(data, edit.path) === undefined) return text;
  const result = edited(data, edit.path, edit);
  if (isDeepStrictEqual(data, result)) return text;
  const rewrite = (path: Path): Json => valueAt(result, path) ?? null;

  // Follows the path while its entries stand in the text. An alias on the way is written out.
  let [node, own]: [unknown, EntryOffsets] = [parsed, tree.rootOffsets];
  let replaceNode = (): string => {
    const root = isJson ? JSON.stringify(result, null, 2) : toYaml(rewrite([]));
    return splice(text, own.value, own.end, root);
  };
  for (const [depth, step] of edit.path.entries()) {
    const offsets = text[own.value] === '*' ? undefined : tree.offsetsIn(node);
    const entries = [...(offsets?.values() ?? [])].filter(({ key }) => key >= own.value);
    if (entries.length === 0) return replaceNode();
    const isList = Array.isArray(node);
    const isFlow = '[{'.includes(text.charAt(own.value));
    const parent: Collection = { text, isJson, entries, isList, isFlow };
    const path = edit.path.slice(0, depth + 1);
    const isLast = path.length === edit.path.length;
    const entry = offsets?.get(isList ? step : String(step));
    if (!entry || !entries.includes(entry)) {
      if (isLast && 'remove' in edit) return replaceNode();
      return insert(parent, entries.length, step, rewrite(path));
    }
    if (isLast && 'insert' in edit) return insert(parent, Number(step), step, edit.insert);
    if (isLast && 'remove' in edit)
      return entries.length > 1 ? remove(parent, entry) : replaceNode();
    replaceNode = () => replace(parent, step, entry, rewrite(path));
    [node, own] = [Object(node)[step], entry];
  }
  const inner = editsBetween(edit.path, plain(node), rewrite(edit.path));
  return inner ? applyEdits(text, inner) : replaceNode();
}

/** For a text that parses as it stands, with LF at the end of each line. */
export async function applyEdits(text: string, edits: readonly Edit[]): Promise<string> {
  let result = text;
  for (const edit of edits) result = await applyEdit(result, edit);
  return result;
}
