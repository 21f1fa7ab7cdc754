// The syntax tree that @huggingface/jinja gives, which it exports no types for. Only its parser is
// used: its own evaluator has no bounds, and does not print values as Python does.
import { messageOf } from '@hapstack/util';
import { parse, tokenize } from '@huggingface/jinja';
import { fail, LONGEST_TEMPLATE } from './limits.js';

type Operator = { readonly value: string };
export type Name = { type: 'Identifier'; value: string };
export type Call = { type: 'CallExpression'; callee: Node; args: Node[] };
export type Binary = { type: 'BinaryExpression'; operator: Operator; left: Node; right: Node };
export type Slice = { type: 'SliceExpression'; start?: Node; stop?: Node; step?: Node };
export type Member = { type: 'MemberExpression'; object: Node; property: Node; computed: boolean };

export type Node =
  | Name
  | Call
  | Binary
  | Slice
  | Member
  | { type: 'If'; test: Node; body: Node[]; alternate: Node[] }
  | { type: 'Set'; assignee: Node; value: Node | null; body: Node[] }
  | { type: 'IntegerLiteral' | 'FloatLiteral'; value: number }
  | { type: 'StringLiteral'; value: string }
  | { type: 'ArrayLiteral' | 'TupleLiteral'; value: Node[] }
  | { type: 'ObjectLiteral'; value: Map<Node, Node> }
  | { type: 'FilterExpression'; operand: Node; filter: Node }
  | { type: 'TestExpression'; operand: Node; negate: boolean; test: Name }
  | { type: 'UnaryExpression'; operator: Operator; argument: Node }
  | { type: 'SelectExpression'; lhs: Node; test: Node }
  | { type: 'Ternary'; condition: Node; trueExpr: Node; falseExpr: Node }
  | { type: 'KeywordArgumentExpression'; key: Name; value: Node }
  | { type: 'Comment' | 'For' | 'Macro' };

const TAG = /\{[{%](?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^"'])*?(?:[}%]\}|$)/gs;

/** Python keeps the backslash of an escape that it does not know, as in the pattern '\d+'. */
function keepUnknownEscapes(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(TAG, (tag) =>
    tag.replace(/\\(.)/gs, (found, next) => (/[ntrbfvxu'"\\]/.test(next) ? found : `\\${found}`)),
  );
}

export function parseTemplate(text: string): Node[] {
  if (text.length > LONGEST_TEMPLATE) fail(`it is longer than ${LONGEST_TEMPLATE} characters`);
  try {
    return parse(tokenize(keepUnknownEscapes(text))).body as Node[];
  } catch (error) {
    if (error instanceof RangeError) throw error;
    // The parser runs past its last token.
    const endsEarly = error instanceof TypeError || /end of input/.test(messageOf(error));
    if (endsEarly) return fail('a quote, a bracket or a block is not closed');
    return fail(
      `its syntax is wrong (${messageOf(error).replace(/^Parser Error: |\. \w+ !==.*/g, '')})`,
    );
  }
}
