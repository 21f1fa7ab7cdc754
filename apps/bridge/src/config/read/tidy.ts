// Undoes what word processors, web pages and chat programs do to text, where only one reading is
// possible. Every line stays where it is, so that mistakes are reported at the right one.
import { indentOf, mapLines } from './lines.js';

const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
/** Joiners belong in emoji and in some scripts, but never beside ASCII. */
const STRAY_JOINER = /(?<![^ -~])[\u200c\u200d]|[\u200c\u200d](?![^ -~])/g;
const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u205f]/g;
const FENCE = /^\s*(```|~~~)[`~]*\s*\w*\s*$/;

/** One token at the start of a key or a value: a comment, or text in straight or curly quotes. */
const QUOTED = new RegExp(
  [
    String.raw`(?<=^|\s)(?:#|//).*`,
    String.raw`(?=["'“”„«‘’‚])(?<=^\s*|^\s*- +|:\s+|["”“]:|[[{,]\s*)(?:${[
      String.raw`"[^"\\]*(?:\\.[^"\\]*)*"(?=END)`,
      `'(?:[^']|'')*'(?=END)`,
      '["“”„«](?<double>.*?)["“”»](?=END)',
      "['‘’‚](?<single>.*?)['‘’](?=END)",
    ].join('|')})`,
  ]
    .join('|')
    .replaceAll('END', String.raw`\s*(?:$|[,:\]}]|\s#|//|/\*)`),
  'g',
);

function straightenQuotes(line: string): string {
  // In `name: Tom, “Ace”` the comma is part of the text, and so are the quotes.
  if (/^\s*(- +)?[\w-]+:\s+[\p{L}\p{N}]/u.test(line) && !/,\s*[\w-]+:\s/.test(line)) return line;
  return line.replace(QUOTED, (token, double?: string, single?: string) => {
    if (double !== undefined)
      return `"${double.replace(/\\.|"/g, (found) => (/["“”]$/.test(found) ? '\\"' : found))}"`;
    return single === undefined ? token : `'${single.replace(/''?|’’/g, "''")}'`;
  });
}

function tidyLine(line: string): string {
  if (FENCE.test(line)) return '';
  if (!/[^\t -~]/.test(line)) return line;
  const plain = line
    .replace(INVISIBLE, '')
    .replace(STRAY_JOINER, '')
    .replace(ODD_SPACE, ' ')
    .replace(/[\u2010\u2011]/g, '-')
    .replace(/^\s+|(?<=:)\u3000/g, (spaces) => spaces.replaceAll('\u3000', '  '))
    .replace(
      /^(\s*)[\u2012-\u2015\u2212•◦▪·](\s|$)/,
      (_, indent, space) => `${indent}-${space && ' '}`,
    )
    .replace(/^[\u2013\u2014][\u2013-]?\s*$/, '---')
    .replace(/^(\s*(?:- +)?"?[\w-]+"?)： ?/, '$1: ');
  return /[“”„«»‘’‚]/.test(plain) ? straightenQuotes(plain) : plain;
}

/** Takes away what every line begins with: indentation, or the `>` of a quoted mail. */
function unindent(text: string): string {
  const lines = text.split('\n');
  const filled = lines.filter((line) => line.trim() !== '');
  if (filled.length > 0 && filled.every((line) => line.startsWith('>'))) {
    return lines.map((line) => line.replace(/^>+ ?/, '')).join('\n');
  }
  const indent = filled[0]?.slice(0, indentOf(filled[0])) ?? '';
  if (!filled.every((line) => line.startsWith(indent))) return text;
  return lines.map((line) => line.slice(indent.length)).join('\n');
}

export function tidy(text: string): string {
  return unindent(mapLines(unindent(text), tidyLine));
}
