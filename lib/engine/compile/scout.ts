import { callFunction, callMethod, callNamed } from '../values/members.js';
import { call, constant, mapChildren, mapFields, variable, type Expression } from '../tree/expression.js';
import { callReader, settled, UNSETTLED } from '../render/scopes.js';
import { mapBodies, walk, type Node } from '../tree/node.js';
import { assignedIn } from './variables.js';

const ERROR = '#scout';

/**
 * The tree that a scout runs: the same control flow, without output. A statement that fails, most often for reading
 * what is not yet known, is passed over, and the variables that it would have set become unknown in their turn.
 */
export function scoutTree(nodes: readonly Node[], inInsert = false): Node[] {
  return nodes.flatMap((node): Node[] => {
    if (node.kind === 'text' || node.kind === 'output' || node.kind === 'macro') return [];
    if (node.kind === 'action') return node.alters ? [{ kind: 'jump', to: 'return', at: node.at }] : [];
    if (node.kind === 'within') return [{ ...node, body: scoutTree(node.body, inInsert) }];
    const at = node.kind === 'if' ? node.branches[0]?.at : node.at;
    if (!at) return scoutTree((node as Node & { kind: 'if' }).otherwise, inInsert);
    const forget = (names: (string | undefined)[]): Node[] =>
      [...new Set(names)].flatMap((name) =>
        name === undefined ? [] : [{ kind: 'assign', name, value: constant(UNSETTLED), at }],
      );
    if (node.kind === 'capture' && !isPlain(node.body)) return [...scoutTree(node.body), ...forget([node.name])];

    const checked =
      node.kind === 'capture'
        ? check(node)
        : mapBodies(checkOwn(node), (body) => scoutTree(body, inInsert || node.kind === 'insert'));
    // Without one of its puts, the whole insert is unknown.
    if (inInsert && node.kind !== 'put' && hasPut(node) && node.kind !== 'insert') return [checked];
    const recovery =
      node.kind === 'put' ? [{ ...node, args: { value: constant(UNSETTLED) } }] : forget(assignedIn([node]));
    const attempt: Node = { kind: 'try', name: ERROR, body: [checked], at };
    return [
      attempt,
      { kind: 'if', branches: [{ test: variable(ERROR), body: recovery, at }], otherwise: [] },
      { kind: 'assign', name: ERROR, value: constant(undefined), at },
    ];
  });
}

/** Whether a scout can work out what a body writes. */
function isPlain(body: readonly Node[]): boolean {
  let plain = true;
  walk(body, (node) => (plain &&= ['text', 'output', 'if'].includes(node.kind)));
  return plain;
}

function hasPut(node: Node): boolean {
  let found = false;
  walk([node], ({ kind }) => (found ||= kind === 'put'));
  return found;
}

function check(node: Node): Node {
  return mapBodies(checkOwn(node), (body) => body.map(check));
}

/** Makes the node's own expressions fail when they read a variable that is unknown. */
function checkOwn(node: Node): Node {
  switch (node.kind) {
    case 'output':
    case 'assign':
    case 'run':
      return { ...node, value: checkReads(node.value) };
    case 'if':
      return { ...node, branches: node.branches.map((branch) => ({ ...branch, test: checkReads(branch.test) })) };
    case 'each':
      return { ...node, items: checkReads(node.items) };
    case 'put':
    case 'insert':
      return { ...node, args: mapFields(node.args, checkReads) };
    default:
      return node;
  }
}

function checkReads(expression: Expression): Expression {
  if (expression.kind === 'variable') return call(settled, expression);
  const checked = mapChildren(expression, checkReads);
  if (checked.kind !== 'call') return checked;
  // A call such as `flash.take()` may give its result only once, and that must go to the page.
  if (checked.callee === callMethod) return call(callReader, ...checked.args);
  return checked.callee === callNamed || checked.callee === callFunction ? call(settled, constant(UNSETTLED)) : checked;
}
