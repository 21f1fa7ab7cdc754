// The likely cause of a failure. The YAML parser calls nearly every mistake "bad indentation".
import type { Finding } from '../../schema/finding.js';
import { beforeComment, lineAt } from './lines.js';
import type { Parsed } from './tree.js';

const QUOTE_IT = 'Put the whole value in quotes.';

/** A pattern whose match ends where the mistake is, the message, and the advice. */
type Cause = readonly [RegExp, string, string];

/** What copying adds to a text. It breaks YAML and JSON alike. */
const COPYING_DAMAGE: readonly Cause[] = [
  [
    /(?![\t\x85])(?=\p{Cc})/u,
    'Here is a control character, as text copied from a terminal may have.',
    'Delete it.',
  ],
  [
    /^[^"']*?(?<![\w/=])(?=&(quot|lt|gt|apos|nbsp|[lr][sd]quo|[nm]dash|#\d+|#x[\da-f]+);)/i,
    'Here is an HTML entity, as text copied from the source of a web page has.',
    'Write the character that it stands for.',
  ],
  [
    /(?=(<br ?\/?>|<\/(p|div|span|pre|code)>)\s*$)/i,
    'Here is an HTML tag, as text copied from the source of a web page has.',
    'Copy the text as the browser shows it.',
  ],
  [
    /:\s+["“]?(?=\[(\w+:\/\/[^\]\s]+)\]\(\1\/?\)|<\w+:\/\/[^>\s]+>)/,
    'This address has become a link, as it does in a chat or a mail.',
    'Keep the address alone, without the brackets.',
  ],
  [
    /^(?=(<{7}|>{7}) )/,
    'Here is the marker of a merge conflict.',
    'Keep one side, and delete the markers.',
  ],
  [
    /^[^:]*?(?=\p{Cf})/u,
    'Here is an invisible character, as text copied from a web page may have.',
    'Retype the line.',
  ],
];

const CAUSES: readonly Cause[] = [
  [/^\s*(?=\/\/|\/\*|;)/, 'This is not how a comment starts in YAML.', 'Start it with #.'],
  [
    /^(?=module\.exports|export default|(const|let|var) )/,
    'This is JavaScript, not YAML or JSON.',
    'Keep only the part from { to }.',
  ],
  [
    /^\s*(?="\w+": .*[,[{]$)/,
    'This is JSON without its outer braces.',
    'Put { before the first line and } after the last.',
  ],
  [
    /^(?=\+\s*[\w#-])/,
    'This line begins with the + of a diff.',
    'Copy the text again without them.',
  ],
  [/^\s*(?=\* )/, 'An entry of a list starts with "-".', 'Write that for the *.'],
  [/^\s*(?=\[[\w. ]+\]\s*$|[\w.]+\s*=)/, 'This is TOML or INI, not YAML.', 'Write "key: value".'],
  [
    /^\s*(?=\d+[:.|]?\s+(- +)?\w+:)/,
    'This line begins with a line number.',
    'Copy the text again without them.',
  ],
  [
    /^(?=\$ |cat |sudo |EOF$)/,
    'This is a shell command, not part of the config.',
    'Delete the line.',
  ],
  [
    /^(?=(ya?ml|json)?\s*(Copy( ?code)?|CopyEdit)\s*$|(ya?ml|json)\s*$)/i,
    'This is the label of a code block on a web page, not part of the config.',
    'Delete the line.',
  ],
  [/^\s*(?=-[\p{L}{])/u, 'No space follows the "-".', 'Put one after it.'],
  [/^\s*(- +)?[\w-]+(?=:[^\s/])/, 'No space follows the colon.', 'Put one after it.'],
  [
    /^[^"']*(:|-)\s+(?="([^"\\]|\\.)*$|'[^']*$)/,
    'This quote is not closed.',
    'Close it at the end of the value.',
  ],
  [/^\s*(- +)?[\w-]+:\s+(?=[@%`])/, 'A value cannot begin with this character.', QUOTE_IT],
  [
    /^\s*(- +)?[\w-]+:\s+(?=[|>]\s*[^-+\d\s])/,
    'A value cannot begin with this character.',
    QUOTE_IT,
  ],
  [
    /^\s*(- +)?[\w-]+:\s+("[^"]*"|'[^']*'|\{[^{}]*\}|\[[^[\]]*\])\s*(?=,\s*$)/,
    'No comma belongs at the end of this line.',
    'Delete it.',
  ],
  [
    /^\s*(- +)?[\w-]+:\s+("[^"]*"|'[^']*'|\{[^{}]*\}|\[[^[\]]*\])\s*(?=[^\s,}\]])/,
    'The value goes on after its closing quote or bracket.',
    QUOTE_IT,
  ],
  [
    /^\s*(- +)?[\w-]+:\s+[^\s"'[{][^[{,]*?(?=:(\s|$))/,
    'Here is a second colon on one line.',
    `Give each key its own line. If it is part of the text: ${QUOTE_IT}`,
  ],
  [/^.*[[{].*[\w/=](?=\{\w*\})/, 'Inside [ ] or { }, text cannot hold a brace.', QUOTE_IT],
  [
    /^\s*(?=[\p{L}][^:,\]}]*$)/u,
    'This line has no colon.',
    'Write "key: value", or start the line with # if it is a remark.',
  ],
];

function causeOn(text: string, offset: number, causes = CAUSES): Finding | undefined {
  const { line, start } = lineAt(text, offset);
  const code =
    beforeComment(line).trim() === '' && !/^\s*#/.test(line) ? line : beforeComment(line);
  for (const [pattern, message, suggestion] of causes) {
    const found = pattern.exec(code.slice(0, 1000));
    if (found) return { offset: start + found.index + found[0].length, message, suggestion };
  }
  return undefined;
}

/** The last bracket before `end` that nothing closes. */
function unclosedBracket(text: string, end: number): number | undefined {
  const open: number[] = [];
  for (const { 0: token, index } of text.slice(0, end).matchAll(/"[^"\n]*"|(?<!\S)#.*|[[\]{}]/g)) {
    if (token === '[' || token === '{') open.push(index);
    else if (token === ']' || token === '}') open.pop();
  }
  return open.at(-1);
}

/** The start of the last line before `start` that is neither blank nor a comment. */
function previousLine(text: string, start: number): number {
  let at = start;
  while (at > 0) {
    const previous = lineAt(text, at - 1);
    at = previous.start;
    if (/^\s*[^\s#]/.test(previous.line)) break;
  }
  return at;
}

export function explainYaml(text: string, reason: string, position: number): Finding {
  const offset = Math.min(position, text.trimEnd().length);
  if (/escape|hexadecimal/.test(reason)) {
    return {
      offset,
      message: 'Inside double quotes a backslash starts an escape.',
      suggestion: 'Use single quotes, or double each backslash.',
    };
  }
  const { line, start } = lineAt(text, offset);
  if (!/^[ \t]+[^\s#]/m.test(text) && /^- .*\n\w/m.test(text)) {
    return {
      offset: start,
      message: 'No line is indented: the indentation was lost in copying.',
      suggestion: 'Copy the text again, from its raw or plain form.',
    };
  }
  const cause = causeOn(text, previousLine(text, start)) ?? causeOn(text, start);
  if (cause) return cause;
  const bracket = unclosedBracket(text, offset);
  if (bracket !== undefined && /comma/.test(reason)) {
    return {
      offset,
      message: 'A comma is missing before this, or a bracket is not closed.',
      suggestion: 'Inside [ ] and { }, separate the entries with commas.',
    };
  }
  if (bracket !== undefined && /indentation|end of the/.test(reason)) {
    return {
      offset: bracket,
      message: `This ${text[bracket]} is not closed.`,
      suggestion: 'Close it, and indent the lines inside it. Or the file was only partly written.',
    };
  }
  if (/indentation|document separator|block mapping/.test(reason)) {
    return {
      offset: start + Math.max(line.search(/\S/), 0),
      message: 'The indentation of this line fits none of the lines before it.',
      suggestion:
        'Keys of one group start in the same column, and so does the "-" of each entry of a list.',
    };
  }
  return {
    offset,
    message: `This is not valid YAML: ${reason}.`,
    suggestion: `If this is text: ${QUOTE_IT}`,
  };
}

/** Words that came along with a code block from a chat or a page. */
function findProse(text: string): Finding | undefined {
  if (!/^ *```/m.test(text)) return undefined;
  const offset = text
    .replace(/^ *```[\s\S]*?(^ *```|(?![\s\S]))/gm, (block) => block.replace(/./g, ' '))
    .search(/^\p{L}[^\s:]* [^\s:]/mu);
  const message = 'This text is outside the code fence (```).';
  return offset < 0
    ? undefined
    : { offset, message, suggestion: 'Keep only what is between the fences.' };
}

/**
 * Finds something that copying added to the text, to report in place of the mistakes that it
 * causes. If the text could be parsed, only the lines with a mistake are searched.
 */
export function findCopyingDamage(typed: string, reading: Parsed): Parsed | undefined {
  const prose = findProse(typed);
  if (prose) return { text: typed, findings: [prose] };
  const { text, tree, findings } = reading;
  const suspects = tree
    ? findings
        .filter(({ isWarning }) => !isWarning)
        .map(({ offset, path = [], isKey }) => offset ?? tree.locate(path, isKey))
    : [...text.matchAll(/^/gm)].map(({ index }) => index);
  for (const offset of suspects.sort((a, b) => a - b)) {
    const cause = causeOn(text, offset, COPYING_DAMAGE);
    if (cause) return { text, findings: [cause] };
  }
  return undefined;
}
