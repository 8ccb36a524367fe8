// Tells the variables that an expression declares from those that it takes from the template.

import type { AnyNode, Identifier } from 'acorn';
import { loadLibrary } from '../libraries.js';

export interface Variables {
  /** Each use of a name that nothing in the expression declares. */
  readonly free: ReadonlySet<AnyNode>;
  /** Each declaration and each use of any other variable. */
  readonly bound: ReadonlySet<AnyNode>;
}

/** With `isPattern`, the node is read as a function's parameter. */
export function variablesIn(node: AnyNode, isPattern = false): Variables {
  const { range } = node;
  const emptyBody = { type: 'BlockStatement', body: [], range: [node.end, node.end] };
  const expression = isPattern ? { type: 'ArrowFunctionExpression', params: [node], body: emptyBody, range } : node;
  const program = { type: 'Program', body: [{ type: 'ExpressionStatement', expression, range }], range };
  const { analyze } = loadLibrary('eslint-scope');
  const { globalScope, scopes } = analyze(program as never, {
    ecmaVersion: 2022,
    sourceType: 'module',
    ignoreEval: true,
    fallback: 'iteration',
  });

  const declared = scopes.flatMap(({ variables }) => variables).filter(({ identifiers }) => identifiers.length > 0);
  const bound = declared.flatMap(({ identifiers, references }) => [
    ...identifiers,
    ...references.map(({ identifier }) => identifier),
  ]);
  const free = (globalScope?.through ?? []).map(({ identifier }) => identifier);
  return { free: new Set(free as Identifier[]), bound: new Set(bound as Identifier[]) };
}

/** Whether a node takes one of these names from the template. */
export function usesAny(node: AnyNode, names: readonly string[]): boolean {
  return [...variablesIn(node).free].some((each) => each.type === 'Identifier' && names.includes(each.name));
}
