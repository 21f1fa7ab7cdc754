// JSON as people write it: with comments, trailing commas and numbers that begin with 0.
import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import type { Finding } from '../../schema/finding.js';
import { spelled } from '../../schema/scalar.js';
import { type Parsed, Tree } from './tree.js';

const DEEPEST = 100;
const STRING_OR_COMMENT = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"|//.*|/\*[^]*?\*/`;
/** `# comment`, and digits that JSON has no number for: `007`, `031-45-154`. */
const NOT_JSON = new RegExp(
  String.raw`${STRING_OR_COMMENT}|(#.*)|(?<![\w.+-])(0\d+(?![\d.-])|\d+(?:-\d+)+)`,
  'g',
);

type Cause = ReturnType<typeof printParseErrorCode>;
const BACKSLASH = [
  'Inside quotes a backslash starts an escape.',
  'Double each backslash.',
] as const;
const CAUSES: Partial<Record<Cause, readonly [string, string]>> = {
  InvalidSymbol: [
    'JSON has no such word or character.',
    'Put keys and text in double quotes, and write true, false and null in lower case.',
  ],
  PropertyNameExpected: [
    'A key is missing here.',
    'Write it in double quotes, or delete an extra comma. Decimals take a point.',
  ],
  ValueExpected: ['A value is missing here.', 'Give one, or delete an extra comma.'],
  ColonExpected: ['A colon is missing before this.', 'Write "key": value.'],
  CommaExpected: [
    'A comma is missing before this.',
    'Put one after the entry before, or close its bracket.',
  ],
  CloseBraceExpected: ['A } is missing here.', 'Close each { that was opened.'],
  CloseBracketExpected: ['A ] is missing here.', 'Close each [ that was opened.'],
  EndOfFileExpected: [
    'The text goes on after its last closing bracket.',
    'Delete the rest, or a } too many before it.',
  ],
  UnexpectedEndOfComment: ['This comment is not closed.', 'End it with */.'],
  UnexpectedEndOfString: ['This quote is not closed.', 'Close it on the same line.'],
  InvalidCharacter: ['This text holds a tab or another control character.', 'Write a tab as \\t.'],
  InvalidUnicode: BACKSLASH,
  InvalidEscapeCharacter: BACKSLASH,
};

function explain(text: string, code: ParseErrorCode, offset: number, length: number): Finding {
  const end = text.trimEnd().length;
  const cause = printParseErrorCode(code);
  if (
    offset >= end ||
    (cause === 'UnexpectedEndOfString' && offset + length >= end && !text.endsWith('}', end))
  ) {
    return {
      offset: end,
      message: 'The file ends before its brackets are closed.',
      suggestion: 'It may be only partly written. Close each { and [.',
    };
  }
  if (/^\s*\{\s*(\\"|""\w)/.test(text)) {
    return {
      offset,
      message: 'Every quote is escaped or doubled, as in a log or a spreadsheet.',
      suggestion: 'Write each as a single ".',
    };
  }
  const char = text.charAt(offset);
  if (/[\uff01-\uff5e]/.test(char)) {
    return {
      offset,
      message: `This ${char} is the full-width form, which JSON does not take.`,
      suggestion: `Write ${char.normalize('NFKC')} for it.`,
    };
  }
  const [message, suggestion] = CAUSES[cause] ?? [
    'This is not a number as JSON writes one.',
    'Put it in double quotes if it is text.',
  ];
  return { offset, message, suggestion };
}

class TooDeep extends Error {}

export function parseJson(typed: string): Parsed {
  // What the parser would refuse is replaced with text of the same length, to keep the offsets.
  const text = typed.replace(NOT_JSON, (token, comment?: string, digits?: string) =>
    comment || digits ? (comment ? ' ' : '1').repeat(token.length) : token,
  );
  const tree = new Tree(true);
  const errors: Finding[] = [];
  let isOutOfStep = false;
  const open = (node: [] | Record<string, never>, offset: number): void => {
    if (tree.depth === DEEPEST) {
      errors.push({ offset, message: `The brackets are nested more than ${DEEPEST} deep.` });
      throw new TooDeep();
    }
    tree.open(node, offset);
  };
  try {
    visit(
      text,
      {
        onObjectBegin: (offset) => open({}, offset),
        onArrayBegin: (offset) => open([], offset),
        onObjectEnd: (offset) => void tree.close(offset + 1),
        onArrayEnd: (offset) => void tree.close(offset + 1),
        onObjectProperty: (key, offset, length) => tree.add(key, offset, offset + length),
        onLiteralValue: (value: unknown, offset, length) => {
          const end = offset + length;
          const literal = typed.slice(offset, end);
          if (typeof value !== 'number') return tree.add(value, offset, end);
          const wasReplaced = !text.startsWith(literal, offset);
          tree.add(wasReplaced ? literal : spelled(literal, value), offset, end);
        },
        onError: (code, offset, length) => {
          // After anything but a missing comma, the errors that follow are mostly caused by it.
          if (!isOutOfStep) errors.push(explain(text, code, offset, length));
          isOutOfStep ||=
            printParseErrorCode(code) !== 'CommaExpected' ||
            !/\n\s*$/.test(text.slice(Math.max(offset - 200, 0), offset));
        },
      },
      { allowTrailingComma: true },
    );
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
  }
  return errors.length > 0
    ? { text: typed, findings: errors }
    : { text: typed, tree, data: tree.root, findings: tree.findings, isJson: true };
}
