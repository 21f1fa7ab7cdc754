// For a text that failed as it stands: undoes what word processors, web pages and chat programs do
// to its indentation and punctuation. Values are left alone, and so are the numbers of the lines.
import { mapLines } from './lines.js';

const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const FENCE = /^\s*(```|~~~)[`~]*\s*\w*\s*$/;
/** A key and a value without quotes or brackets, which runs to the end of the line. */
const BARE_ENTRY =
  /^(\s*(?:-\s+)?[\w\p{Cf}-]+:[\s\p{Cf}]+)([\p{L}\p{N}].*?)([\s\p{Cf}]*(?:\s#.*)?)$/u;
const END = String.raw`(?=[\s\p{Cf}]*(?:$|[,:\]}]|\s#|//|/\*))`;
const TOKEN = new RegExp(
  [
    String.raw`(?<=^|\s)(?:#|//).*`,
    String.raw`"[^"\\]*(?:\\.[^"\\]*)*"${END}|'(?:[^']|'')*'${END}`,
    `["“”„«](.*?)["“”»]${END}`,
    `['‘’‚](.*?)['‘’]${END}`,
    // A word, with what joins it to the next. Then everything that stands between values.
    String.raw`[\p{L}\p{N}](?:(?:[^,:\]}#]|:(?=[\w/]))*[^,:\]}#\s\p{Cf}])?`,
    String.raw`([\s\p{Cf}]+)`,
  ].join('|'),
  'gu',
);

function plainSpaces(blank: string): string {
  return blank.replace(INVISIBLE, '').replaceAll('\u3000', '  ').replace(/\s/g, ' ');
}

function repairTokens(text: string): string {
  return text.replace(TOKEN, (token, double?: string, single?: string, blank?: string) => {
    if (blank !== undefined) return plainSpaces(blank);
    if (!/[“”„«»‘’‚]/.test(token.charAt(0) + token.at(-1))) return token;
    if (double !== undefined)
      return `"${double.replace(/\\.|"/g, (found) => (/["“”]$/.test(found) ? '\\"' : found))}"`;
    return single === undefined ? token : `'${single.replace(/''?|’’/g, "''")}'`;
  });
}

function repairLine(typed: string): string {
  if (FENCE.test(typed)) return '';
  const [, indent = '', rest = ''] = /^([\s\p{Cf}]*)(.*)$/su.exec(typed) ?? [];
  const line = rest
    .replace(/^[\u2013\u2014][\u2013-]{1,2}\s*$/, '---')
    .replace(/^[\u2010-\u2015\u2212•◦▪·](\s|$)/, '- ')
    .replace(/^((?:- +)?"?[\w-]+"?)： ?/, '$1: ');
  const [, key, value, comment = ''] = BARE_ENTRY.exec(line) ?? [];
  const isBare = key !== undefined && !/,\s*[\w-]+:\s|[,\]}]$/.test(value ?? '');
  return (
    indent.replace(/[^\t]+/g, plainSpaces) +
    // People close a bracket under the key that opened it, which YAML 1.2 forbids.
    (/^[\]}]/.test(line) ? '  ' : '') +
    (isBare ? plainSpaces(key) + value + plainSpaces(comment) : repairTokens(line))
  );
}

/** Takes away what every line begins with: indentation, or the `>` of a quoted mail. */
function removeMargin(text: string): string {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  if (lines.every((line) => line.startsWith('>'))) return text.replace(/^>+ ?/gm, '');
  const margin = /^[ \t]*/.exec(lines[0] ?? '')?.[0] ?? '';
  if (!lines.every((line) => line.startsWith(margin))) return text;
  return text.replace(new RegExp(`^${margin}`, 'gm'), '');
}

export function repair(text: string): string {
  // Some editors end every line with a separator from Unicode.
  const lines = /\n./.test(text) ? text : text.replace(/[\u2028\u2029]/g, '\n');
  return removeMargin(mapLines(removeMargin(lines), repairLine));
}

/** YAML forbids tabs as indentation. This is the text as an editor of that tab width shows it. */
export function expandTabs(text: string, width: number): string {
  return text.replace(/^[ \t]*(?:-[ \t]+)?/gm, (lead) =>
    lead
      .split('\t')
      .reduce((done, part) => done + ' '.repeat(width - (done.length % width)) + part),
  );
}
