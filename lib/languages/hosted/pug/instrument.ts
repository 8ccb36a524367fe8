// Reads and changes Pug's tree before code is generated from it.

import type { NamedValues } from '../engine.js';
import type { FilePosition } from '../file-run.js';

export type Node = NamedValues & { readonly type?: string; readonly filename?: string; readonly line?: number };

/** By a node's type, the field that holds an expression which is tested or iterated. */
const TESTED_FIELDS: Readonly<Record<string, string>> = {
  Conditional: 'test',
  While: 'test',
  Case: 'expr',
  Each: 'obj',
  EachOf: 'obj',
};

/** Every node of a tree, in the order of the page. A file's own tree is left out, since Pug has linked it in. */
export function nodesOf(root: unknown, found = new Set<Node>()): Set<Node> {
  if (typeof root !== 'object' || root === null || found.has(root as Node)) return found;
  found.add(root as Node);
  for (const [field, child] of Object.entries(root)) if (field !== 'file') nodesOf(child, found);
  return found;
}

/** Passes what a template tests, or prints unescaped, through the run-time functions that `adapt` adds. */
export function instrument(nodes: Iterable<Node>): void {
  for (const node of nodes) {
    const field = TESTED_FIELDS[node.type ?? ''];
    if (field) {
      // `unless x` is parsed as `if !(x)`.
      const negated = /^!\(([^()]*)\)$/.exec(String(node[field]))?.[1];
      node[field] = negated ? `!(${passedTo('settled', negated)})` : passedTo('settled', String(node[field]));
    }
    const isUnescaped = node.type === 'Code' && node.buffer && node.mustEscape === false;
    if (isUnescaped) node.val = passedTo('unescaped', String(node.val));
  }
}

function passedTo(name: string, expression: string): string {
  return `pug.${name}((${expression}))`;
}

/** The first node whose code names a variable. */
export function firstUse(nodes: Iterable<Node>, name: string): FilePosition | undefined {
  for (const node of nodes) {
    const code = node.type === 'Text' ? '' : [node.val, node.test, node.expr, node.obj, node.args].join(' ');
    if (node.filename && code.split(/[^\w$]+/).includes(name)) return { file: node.filename, line: node.line ?? 1 };
  }
  return undefined;
}
