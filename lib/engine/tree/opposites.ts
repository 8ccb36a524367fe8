import { toBoolean } from '../values/conversions.js';
import { call, type Expression } from './expression.js';
import type { Branch, Node } from './node.js';

/**
 * Joins two conditions in a row whose tests are opposite, which is how pages write `else` in a language that has none.
 * The second body is then known not to follow the first, and that decides how its values are escaped.
 */
export function joinOpposites(nodes: readonly Node[]): Node[] {
  const joined: Node[] = [];
  for (const node of nodes) {
    const first = soleBranch(joined.at(-1));
    const second = soleBranch(node);
    const onlyWrites = first?.body.every(({ kind }) => kind === 'text' || kind === 'output');
    if (first && second && onlyWrites && areOpposite(bare(first.test), bare(second.test))) {
      joined[joined.length - 1] = { kind: 'if', branches: [first], otherwise: second.body };
    } else {
      joined.push(node);
    }
  }
  return joined;
}

function soleBranch(node: Node | undefined): Branch | undefined {
  const isSimple = node?.kind === 'if' && node.branches.length === 1 && node.otherwise.length === 0;
  return isSimple ? node.branches[0] : undefined;
}

/** A test without its conversion to a boolean. */
function bare(test: Expression): Expression {
  const [converted] = test.kind === 'call' && test.callee === toBoolean ? test.args : [];
  return converted ?? test;
}

function areOpposite(a: Expression, b: Expression): boolean {
  return isOppositeOf(a, b) || isOppositeOf(b, a);
}

function isOppositeOf(one: Expression, other: Expression): boolean {
  if (one.kind !== 'call' || !one.opposite) return false;
  return isSame(bare(call(one.opposite, ...one.args)), other);
}

/**
 * Whether two expressions are sure to give the same value. A call of a method never is, since it may answer
 * differently each time. It is ruled out by its list of arguments, as no list counts as the same.
 */
function isSame(a: Expression, b: Expression | undefined): boolean {
  if (!b) return false;
  if (a.kind === 'constant') return b.kind === 'constant' && a.value === b.value;
  if (a.kind === 'variable') return b.kind === 'variable' && a.name === b.name && a.from === b.from;
  if (a.kind === 'member') return b.kind === 'member' && isSame(a.object, b.object) && isSame(a.key, b.key);
  if (a.kind !== 'call' || b.kind !== 'call' || a.callee !== b.callee || a.args.length !== b.args.length) return false;
  return a.args.length > 0 && a.args.every((arg, index) => isSame(arg, b.args[index]));
}
