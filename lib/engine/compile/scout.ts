import type { Position } from '../model/position.js';
import { requireSettled, UNSETTLED } from '../model/unsettled.js';
import { assignedIn } from '../tree/assigned.js';
import { call, constant, isHidden, mapChildren, mapFields, variable, type Expression } from '../tree/expression.js';
import { mapBodies, someNode, type Node, type Within } from '../tree/node.js';

const ERROR = '#scoutError';

/**
 * The tree that a scout runs: the same control flow, without output. A statement that fails, most often because it
 * reads what is not yet known, is passed over. The variables that it would have set become unknown in their turn.
 */
export function scoutTree(nodes: readonly Node[], isInInsert = false): Node[] {
  return nodes.flatMap((node): Node[] => {
    switch (node.kind) {
      case 'text':
      case 'output':
      case 'macro':
        return [];
      case 'action':
        return node.alters ? [{ kind: 'jump', to: 'return', at: node.at }] : [];
      case 'section':
        // It is scouted where it is inserted, and may be given variables that are not known.
        return [node];
      case 'within':
        return [{ ...node, body: scoutTree(node.body, isInInsert) }];
      case 'if': {
        const [first] = node.branches;
        return first ? scoutStatement(node, first.at, isInInsert) : scoutTree(node.otherwise, isInInsert);
      }
      default:
        return scoutStatement(node, node.at, isInInsert);
    }
  });
}

function scoutStatement(node: Exclude<Node, Within>, at: Position, isInInsert: boolean): Node[] {
  const forget = (names: Iterable<string>): Node[] =>
    Array.from(names, (name) => ({ kind: 'assign', name, value: constant(UNSETTLED), at }));
  if (node.kind === 'capture' && !canComputeText(node.body)) return [...scoutTree(node.body), ...forget([node.name])];

  const guarded =
    node.kind === 'capture'
      ? guardAll(node)
      : mapBodies(guardOwn(node), (body) => scoutTree(body, isInInsert || node.kind === 'insert'));
  // If it fails, it is not known which attributes the insert has. So the failure is left to pass over the whole insert.
  const decidesPuts = node.kind !== 'put' && node.kind !== 'insert' && someNode([node], ({ kind }) => kind === 'put');
  if (isInInsert && decidesPuts) return [guarded];

  const recovery =
    node.kind === 'put' ? [{ ...node, args: { value: constant(UNSETTLED) } }] : forget(assignedIn([node]).names);
  return [
    { kind: 'try', name: ERROR, body: [guarded], at },
    { kind: 'if', branches: [{ test: variable(ERROR), body: recovery, at }], otherwise: [] },
    { kind: 'assign', name: ERROR, value: constant(undefined), at },
  ];
}

/** Whether a scout can work out what a body writes. */
function canComputeText(body: readonly Node[]): boolean {
  const onlyComputes = (node: Node): boolean =>
    ['text', 'output', 'if'].includes(node.kind) || (node.kind === 'assign' && isHidden(node.name));
  return !someNode(body, (node) => !onlyComputes(node));
}

function guardAll(node: Node): Node {
  return mapBodies(guardOwn(node), (body) => body.map(guardAll));
}

/** Guards the node's own expressions, and not those of its bodies. */
function guardOwn(node: Node): Node {
  switch (node.kind) {
    case 'output':
    case 'assign':
    case 'assignAll':
    case 'run':
      return { ...node, value: guard(node.value) };
    case 'if':
      return { ...node, branches: node.branches.map((branch) => ({ ...branch, test: guard(branch.test) })) };
    case 'each':
      return { ...node, items: guard(node.items) };
    case 'put':
    case 'insert':
      return { ...node, args: mapFields(node.args, guard) };
    default:
      return node;
  }
}

/** Makes an expression fail where it reads a variable that is unknown, or makes a call that may have an effect. */
function guard(expression: Expression): Expression {
  if (expression.kind === 'variable') return call(requireSettled, expression);
  if (expression.kind === 'code' && expression.inScout) return guard(expression.inScout);
  const guarded = mapChildren(expression, guard);
  return guarded.kind === 'call' && guarded.inScout ? call(guarded.inScout, ...guarded.args) : guarded;
}
