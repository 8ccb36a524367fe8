// Says which parts of an expression a scout must check before it uses their values, and which it must not run at all.
// Beside its calls, JavaScript runs an object's own methods to convert it and to go through it.

import type { AnyNode, ArrowFunctionExpression, BinaryExpression, CallExpression } from 'acorn';
import type { Helper } from '../../../engine/plugin.js';
import { childNodesOf, keyName, withoutParentheses } from './nodes.js';
import { inertCallback, inertIterable, inertResults, inertValue } from '../runtime/scout-guards.js';
import type { Variables } from './variables.js';

const OPAQUE = ['NewExpression', 'TaggedTemplateExpression', 'FunctionExpression', 'ClassExpression'];

/** The methods that convert the items of their array, and those that convert what their callback returns. */
const CONVERT_ITEMS = ['join', 'toString', 'toLocaleString', 'toSorted'];
const CONVERT_RESULTS = ['toSorted', 'replace', 'replaceAll', 'stringify'];
/** These only look at their argument. */
const CONVERT_NOTHING = ['keys', 'values', 'entries', 'isArray'];

/** Whether a scout cannot tell what a node would do. The call of a free name is guarded by the code for that name. */
export function mayRunAnything(node: AnyNode, parent: AnyNode | undefined, { bound }: Variables): boolean {
  switch (node.type) {
    case 'CallExpression':
      return node.callee.type === 'Identifier' ? bound.has(node.callee) : methodOf(node) === undefined;
    case 'ArrowFunctionExpression':
      return parent?.type !== 'CallExpression' || !isSimpleCallback(node);
    case 'ObjectExpression':
      return node.properties.some((each) => each.type === 'Property' && (each.method || each.kind !== 'init'));
    default:
      return OPAQUE.includes(node.type);
  }
}

/** The check that the value of `node` must pass, for what its parent does with it. */
export function guardFor(node: AnyNode, parent: AnyNode | undefined): Helper | undefined {
  if (!parent || node.type === 'Literal' || node.type === 'TemplateElement') return undefined;
  if (parent.type === 'CallExpression') return parent.callee === node ? undefined : guardForArgument(node, parent);
  if (node.type === 'SpreadElement') return undefined;
  return isConverted(node, parent) ? inertValue : undefined;
}

/** The check of what follows the `...` in `parent`. */
export function guardForSpread(parent: AnyNode | undefined): Helper | undefined {
  if (parent?.type === 'ObjectExpression') return undefined;
  return parent?.type === 'ArrayExpression' ? inertIterable : inertValue;
}

export function convertsItems(method: string | undefined): boolean {
  return CONVERT_ITEMS.includes(method ?? '');
}

/** Whether a pattern goes through anything but the value that it is given, which is all that can be checked. */
export function iteratesInside(pattern: AnyNode): boolean {
  return childNodesOf(pattern).some(
    (child) => child.type === 'ArrayPattern' || (child.type !== 'ArrowFunctionExpression' && iteratesInside(child)),
  );
}

/** Whether it is a call such as `items.entries()`, whose iterator is new. */
export function makesIterator(node: AnyNode): boolean {
  const call = node.type === 'ChainExpression' ? node.expression : node;
  return call.type === 'CallExpression' && ['keys', 'values', 'entries'].includes(methodOf(call) ?? '');
}

function guardForArgument(node: AnyNode, call: CallExpression): Helper | undefined {
  const method = methodOf(call) ?? '';
  if (node.type === 'SpreadElement' || CONVERT_NOTHING.includes(method)) return undefined;
  if (node.type !== 'ArrowFunctionExpression') return inertValue;
  if (CONVERT_RESULTS.includes(method)) return inertResults;
  return node.params.some(({ type }) => type === 'ArrayPattern') ? inertCallback : undefined;
}

function isConverted(node: AnyNode, parent: AnyNode): boolean {
  switch (parent.type) {
    case 'TemplateLiteral':
      return true;
    case 'UnaryExpression':
      return ['+', '-', '~'].includes(parent.operator);
    case 'BinaryExpression':
      return parent.operator === 'in' ? parent.left === node : convertsOperands(parent);
    case 'MemberExpression':
      return parent.computed && parent.property === node;
    case 'Property':
      return parent.computed && parent.key === node;
    default:
      return false;
  }
}

function convertsOperands({ operator, right }: BinaryExpression): boolean {
  if (operator === '===' || operator === '!==') return false;
  const other = withoutParentheses(right);
  const isNullTest = (operator === '==' || operator === '!=') && other.type === 'Literal' && other.raw === 'null';
  return !isNullTest;
}

/** An async function would turn a scout's giving up into a rejection that nothing handles. */
function isSimpleCallback({ async: isAsync, body, params }: ArrowFunctionExpression): boolean {
  return !isAsync && body.type !== 'BlockStatement' && !params.some(iteratesInside);
}

function methodOf({ callee }: CallExpression): string | undefined {
  return callee.type === 'MemberExpression' ? keyName(callee.property, callee.computed) : undefined;
}
