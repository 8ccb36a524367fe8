// Building the expressions for conditions. `truth` is a language's helper that reads a value as a boolean.

import { call, conditional, constant, toBoolean, type Expression, type Helper } from '../../engine/plugin.js';
import { equals, isEmpty } from './coercions.js';
import { atLeast, atMost, differs, greater, less, not } from './operators.js';

type Connective = (left: Expression, right: Expression) => Expression;

const BOOLEAN_HELPERS = new Set<Helper>([toBoolean, not, isEmpty, equals, differs, less, atMost, greater, atLeast]);

/** Whether an expression is sure to give a boolean. */
export function isBoolean(node: Expression): boolean {
  if (node.kind === 'conditional') return isBoolean(node.yes) && isBoolean(node.no);
  if (node.kind === 'call') return BOOLEAN_HELPERS.has(node.callee);
  return node.kind === 'constant' && typeof node.value === 'boolean';
}

export function truthOf(truth: Helper, node: Expression): Expression {
  return isBoolean(node) ? node : call(truth, node);
}

export function both(truth: Helper): Connective {
  return (left, right) => conditional(truthOf(truth, left), truthOf(truth, right), constant(false));
}

export function either(truth: Helper): Connective {
  return (left, right) => conditional(truthOf(truth, left), constant(true), truthOf(truth, right));
}
