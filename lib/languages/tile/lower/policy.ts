// Lowers the directives that give a component or a slot what a definition could.

import {
  Authored,
  cacheKeyCode,
  call,
  constant,
  isHidden,
  variable,
  type Expression,
  type Fields,
  type Node,
  type Position,
} from '../../../engine/plugin.js';
import { stringOf, type Script } from '../javascript/nodes.js';
import type { Directives, Element } from '../parse/syntax.js';
import { printable } from '../runtime/values.js';
import { fileOfComponent } from '../source.js';
import { lowerScript } from './expressions.js';
import { output } from './nodes.js';
import type { Scope } from './scope.js';

export const POLICY_DIRECTIVES: readonly (keyof Directives)[] = [
  'preparer',
  'cache',
  'cache-key',
  'timeout',
  'fallback',
];

const MAY_NAME_COMPONENT = /^[\w-]+(?:\.[\w-]+)*$/;

interface Fallback {
  readonly before: Node[];
  readonly value: Expression;
}

/** The arguments of an insert, and what must run before it. */
export function lowerPolicy({ directives, start }: Element, scope: Scope): { before: Node[]; args: Fields } {
  const { preparer, cache, 'cache-key': key, timeout, fallback } = directives;
  const ifGiven = (text: string | undefined): Expression | undefined =>
    text === undefined ? undefined : constant(text);
  const shown = fallback === undefined ? undefined : lowerFallback(fallback, scope, scope.source.at(start));
  const args = {
    preparer: ifGiven(preparer),
    cache: ifGiven(cache),
    cacheKey: key && cacheKeyCode(lowerScript(key, scope), ({ name }) => isHidden(name)),
    timeout: ifGiven(timeout),
    fallback: shown?.value,
  };
  return { before: shown?.before ?? [], args };
}

export function componentInsert(name: string, args: Fields, body: readonly Node[], at: Position): Node {
  const file = constant(fileOfComponent(name));
  return {
    kind: 'insert',
    what: 'component',
    args: { name: constant(name), file, ...args },
    body,
    readsOuter: true,
    at,
  };
}

/** As in a definition, it is a path, the name of a definition, or text. It may also name a component, or be a call. */
function lowerFallback(fallback: string | Script, scope: Scope, at: Position): Fallback {
  const inSection = (node: Node): Fallback => {
    const section = scope.lowering.newSection([node], at);
    return { before: [section], value: variable(section.name) };
  };
  if (typeof fallback !== 'string') {
    const path = stringOf(fallback.node);
    if (path?.startsWith('/')) return lowerFallback(path, scope, at);
    return inSection(output(call(printable, lowerScript(fallback, scope)), at));
  }
  const isComponent = MAY_NAME_COMPONENT.test(fallback) && scope.source.context.files.exists(fileOfComponent(fallback));
  return isComponent
    ? inSection(componentInsert(fallback, {}, [], at))
    : { before: [], value: constant(new Authored(fallback)) };
}
