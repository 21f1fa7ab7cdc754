// Turns a syntax tree into a function. What is not listed here is refused before anything runs.
import { nearest, typingDistance } from '@hapstack/util';
import { type Callable, FILTERS, METHODS, TESTS } from './library.js';
import { ENTRY, fail, spend } from './limits.js';
import { calculate, formatWithPercent } from './numbers.js';
import type { Binary, Call, Member, Node, Slice } from './syntax.js';
import {
  bounded,
  compare,
  contains,
  type Dictionary,
  defined,
  entriesOf,
  isEqual,
  isTrue,
  item,
  numeric,
  textOf,
  Undefined,
  type Value,
} from './values.js';

export interface Scope {
  get(name: string): Value | undefined;
  set(name: string, value: Value): void;
}

type Evaluate<T = Value> = (scope: Scope) => T;

const CONSTANTS = new Map<string, Value>([
  ...['true', 'True'].map((name) => [name, true] as const),
  ...['false', 'False'].map((name) => [name, false] as const),
  ...['none', 'None'].map((name) => [name, null] as const),
]);

const ORDERINGS = new Map<string, (order: number) => boolean>([
  ['<', (order) => order < 0],
  ['<=', (order) => order <= 0],
  ['>', (order) => order > 0],
  ['>=', (order) => order >= 0],
]);

export function compileBlock(nodes: readonly Node[]): Evaluate<string> {
  const parts = nodes.map(compile);
  return (scope) => parts.map((part) => textOf(part(scope))).join('');
}

function compile(node: Node): Evaluate {
  switch (node.type) {
    case 'Comment':
      return () => '';
    case 'StringLiteral':
    case 'FloatLiteral':
      return () => (node as { value: string | number }).value;
    case 'IntegerLiteral': {
      const value = bounded(BigInt(node.value));
      return () => value;
    }
    case 'ArrayLiteral':
    case 'TupleLiteral': {
      const entries = node.value.map(compile);
      return (scope) => entries.map((entry) => entry(scope));
    }
    case 'ObjectLiteral':
      return compileDictionary([...node.value]);
    case 'Identifier': {
      const name = node.value;
      const constant = CONSTANTS.get(name);
      if (constant !== undefined) return () => constant;
      return (scope) => {
        const value = scope.get(name);
        return value === undefined ? new Undefined(name) : value;
      };
    }
    case 'MemberExpression':
      return compileMember(node);
    case 'CallExpression':
      return compileCall(node);
    case 'FilterExpression': {
      const { callee, args } =
        node.filter.type === 'CallExpression' ? node.filter : { callee: node.filter, args: [] };
      return compileInvocation(FILTERS, 'filter', callee, [node.operand, ...args]);
    }
    case 'TestExpression': {
      const test = compileInvocation(TESTS, 'test', node.test, [node.operand]);
      return (scope) => test(scope) !== node.negate;
    }
    case 'UnaryExpression': {
      const [argument, sign] = [compile(node.argument), node.operator.value];
      if (sign === 'not') return (scope) => !isTrue(argument(scope));
      return (scope) => calculate('*', sign === '-' ? -1n : 1n, argument(scope));
    }
    case 'BinaryExpression':
      return compileBinary(node);
    case 'Ternary':
      return choose(node.condition, compile(node.trueExpr), compile(node.falseExpr));
    case 'SelectExpression':
      return choose(node.test, compile(node.lhs), () => new Undefined('the missing else'));
    case 'If':
      return choose(node.test, compileBlock(node.body), compileBlock(node.alternate));
    case 'Set':
      return compileSet(node.assignee, node.value ? compile(node.value) : compileBlock(node.body));
    case 'For':
      return fail('loops are not allowed');
    case 'Macro':
      return fail('macros are not allowed');
    default:
      return fail(`it has syntax that is not supported (${node.type})`);
  }
}

function choose(condition: Node, ifTrue: Evaluate, ifFalse: Evaluate): Evaluate {
  const test = compile(condition);
  return (scope) => (isTrue(test(scope)) ? ifTrue : ifFalse)(scope);
}

function compileDictionary(members: readonly (readonly [Node, Node])[]): Evaluate<Dictionary> {
  const pairs = members.map(([key, value]) => [compile(key), compile(value)] as const);
  return (scope) => new Map(pairs.map(([key, value]) => [key(scope), value(scope)]));
}

function compileSet(target: Node, value: Evaluate): Evaluate {
  if (target.type === 'Identifier') {
    return (scope) => {
      scope.set(target.value, value(scope));
      return '';
    };
  }
  if (target.type !== 'MemberExpression' || target.computed) fail('only a name can be set');
  // A namespace is copied and not changed, so no value can come to hold itself.
  const [namespace, key] = [compile(target.object), keyOf(target)];
  return compileSet(target.object, (scope) => {
    const old = defined(namespace(scope));
    if (!(old instanceof Map)) fail('only a namespace has names that can be set');
    spend(old.size * ENTRY);
    return new Map(old).set(key(scope), value(scope));
  });
}

function keyOf({ property, computed }: Member): Evaluate {
  return !computed && property.type === 'Identifier' ? () => property.value : compile(property);
}

function compileMember(node: Member): Evaluate {
  const object = compile(node.object);
  if (node.property.type === 'SliceExpression') return compileSlice(object, node.property);
  const key = keyOf(node);
  return (scope) => item(object(scope), key(scope));
}

function compileSlice(object: Evaluate, { start, stop, step }: Slice): Evaluate {
  if (step) fail('a slice with a step is not supported');
  const ends = [start, stop].map((end) => end && compile(end));
  return (scope) => {
    const whole = defined(object(scope));
    const [from, to] = ends.map((end) => end && Number(numeric(end(scope))));
    return (typeof whole === 'string' ? textOf(whole) : entriesOf(whole)).slice(from, to);
  };
}

function compileCall({ callee, args }: Call): Evaluate {
  if (callee.type === 'MemberExpression' && !callee.computed)
    return compileInvocation(METHODS, 'method', callee.property, [callee.object, ...args]);
  if (callee.type !== 'Identifier' || !['namespace', 'dict'].includes(callee.value))
    return compileInvocation(FILTERS, 'function', callee, args);
  return compileDictionary(
    args.map((argument) =>
      argument.type === 'KeywordArgumentExpression'
        ? [{ type: 'StringLiteral', value: argument.key.value }, argument.value]
        : fail(`${callee.value} takes names with values`),
    ),
  );
}

function compileInvocation(
  callables: ReadonlyMap<string, Callable>,
  kind: string,
  callee: Node,
  args: readonly Node[],
): Evaluate {
  if (callee.type !== 'Identifier') fail(`a ${kind} is called by its name alone`);
  const name = callee.value.slice(0, 40);
  const callable = callables.get(name);
  if (!callable) {
    const [near] = nearest([...callables.keys()], (known) => typingDistance(name, known));
    fail(`there is no ${kind} "${name}"${near ? ` (did you mean ${near}?)` : ''}`);
  }
  const ordered: (Evaluate | undefined)[] = [];
  for (const argument of args) {
    if (argument.type !== 'KeywordArgumentExpression') {
      ordered.push(compile(argument));
      continue;
    }
    const index = callable.parameters?.indexOf(argument.key.value) ?? -1;
    if (index < 0) fail(`${name} has no argument "${argument.key.value}"`);
    ordered[index + 1] = compile(argument.value);
  }
  const [subject = fail(`${name} needs an argument`), ...rest] = ordered;
  return (scope) => callable.run(subject(scope), ...rest.map((argument) => argument?.(scope)));
}

function isSequence({ type }: Node): boolean {
  return type === 'StringLiteral' || type === 'ArrayLiteral';
}

function compileBinary(node: Binary): Evaluate {
  const operator = node.operator.value;
  if (ORDERINGS.has(operator)) return compileOrdering(node);
  const [left, right] = [compile(node.left), compile(node.right)];
  if (operator === '*' && (isSequence(node.left) || isSequence(node.right)))
    fail('text and lists cannot be repeated with *');
  return (scope) => {
    const first = left(scope);
    if (operator === 'and') return isTrue(first) ? right(scope) : first;
    if (operator === 'or') return isTrue(first) ? first : right(scope);
    return operate(operator, first, right(scope));
  };
}

/** The parser reads `0 < x < 5` as `(0 < x) < 5`, so the chain is put together again. */
function compileOrdering(last: Binary): Evaluate {
  const links: { holds(order: number): boolean; right: Evaluate }[] = [];
  let node: Node = last;
  for (; node.type === 'BinaryExpression'; node = node.left) {
    const holds = ORDERINGS.get(node.operator.value);
    if (!holds) break;
    links.unshift({ holds, right: compile(node.right) });
  }
  const first = compile(node);
  return (scope) => {
    let left = first(scope);
    return links.every(({ holds, right }) => {
      const previous = left;
      left = right(scope);
      return holds(compare(previous, left));
    });
  };
}

function operate(operator: string, a: Value, b: Value): Value {
  if (operator === '==' || operator === '!=') return isEqual(a, b) === (operator === '==');
  if (operator === 'in' || operator === 'not in') return contains(b, a) === (operator === 'in');
  const isJoin = operator === '+' && typeof a === 'string' && typeof b === 'string';
  if (operator === '~' || isJoin) return textOf(a) + textOf(b);
  if (operator === '+' && Array.isArray(a) && Array.isArray(b))
    return [...entriesOf(a), ...entriesOf(b)];
  if (operator === '%' && typeof a === 'string')
    return formatWithPercent(a, Array.isArray(b) ? b : [b]);
  return calculate(operator, a, b);
}
