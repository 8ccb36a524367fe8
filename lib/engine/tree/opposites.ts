import { toBoolean } from '../values/conversions.js';
import { call, type Expression } from './expression.js';
import type { Branch, Node } from './node.js';

/**
 * JSTL has no `else`, so pages write `<c:if test="${a}">…</c:if><c:if test="${!a}">…</c:if>`. As one condition, the
 * second body is known not to follow the first, which decides how its values are escaped.
 */
export function joinOpposites(nodes: readonly Node[]): Node[] {
  const joined: Node[] = [];
  for (const node of nodes) {
    const [first, second] = [soleBranch(joined.at(-1)), soleBranch(node)];
    const changesNothing = first?.body.every(({ kind }) => kind === 'text' || kind === 'output');
    if (first && second && changesNothing && areOpposite(bare(first.test), bare(second.test)))
      joined[joined.length - 1] = { kind: 'if', branches: [first], otherwise: second.body };
    else joined.push(node);
  }
  return joined;
}

function soleBranch(node: Node | undefined): Branch | undefined {
  return node?.kind === 'if' && node.branches.length === 1 && node.otherwise.length === 0
    ? node.branches[0]
    : undefined;
}

function bare(test: Expression): Expression {
  return test.kind === 'call' && test.callee === toBoolean ? test.args[0]! : test;
}

function areOpposite(a: Expression, b: Expression): boolean {
  return isOppositeOf(a, b) || isOppositeOf(b, a);
}

function isOppositeOf(one: Expression, other: Expression): boolean {
  if (one.kind !== 'call' || !one.opposite) return false;
  return isSame(bare(call(one.opposite, ...one.args)), other);
}

/** Only what reads a value. A method may answer differently each time, and its arguments are a list. */
function isSame(a: Expression, b: Expression): boolean {
  if (a.kind === 'constant') return b.kind === 'constant' && a.value === b.value;
  if (a.kind === 'variable') return b.kind === 'variable' && a.name === b.name && a.from === b.from;
  if (a.kind === 'member') return b.kind === 'member' && isSame(a.object, b.object) && isSame(a.key, b.key);
  if (a.kind !== 'call' || b.kind !== 'call' || a.callee !== b.callee || a.args.length !== b.args.length) return false;
  return a.args.length > 0 && a.args.every((arg, index) => isSame(arg, b.args[index]!));
}
