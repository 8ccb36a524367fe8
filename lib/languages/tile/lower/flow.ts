// Lowers the directives that decide whether, how often and with what an element is shown.

import {
  call,
  constant,
  refusePromise,
  variable,
  type Expression,
  type Node,
  type Position,
} from '../../../engine/plugin.js';
import { namesIn, type Binding, type Script } from '../javascript/nodes.js';
import { toBeIterated } from '../javascript/translate.js';
import { usesAny } from '../javascript/variables.js';
import { isBlank, type Content, type Element } from '../parse/syntax.js';
import { itemsOf } from '../runtime/values.js';
import type { Source } from '../source.js';
import { bindPattern, lowerConstant, lowerScript } from './expressions.js';
import { assign, when } from './nodes.js';
import type { Scope } from './scope.js';

/** An element with the `t:else-if` and `t:else` siblings that follow it. Most have none. */
export interface Chain {
  readonly kind: 'chain';
  readonly elements: Element[];
}

export type Sibling = Exclude<Content, Element> | Chain;

/** Lowers an element apart from these directives. */
export type LowerElement = (element: Element, scope: Scope) => Node[];

/** Gives the nodes of one link of a chain, from those of the links after it. */
type Link = (otherwise: readonly Node[]) => Node[];

type LowerIn = (scope: Scope) => Node[];

/** Groups siblings into chains. The white space inside a chain is dropped. */
export function chainsOf(content: readonly Content[], source: Source): Sibling[] {
  const siblings: Sibling[] = [];
  for (const each of content) {
    if (each.kind !== 'element') {
      siblings.push(each);
      continue;
    }
    const chain = isFollower(each) ? chainToJoin(siblings, each, source) : undefined;
    if (chain) chain.elements.push(each);
    else siblings.push({ kind: 'chain', elements: [each] });
  }
  return siblings;
}

export function isConditional({ directives }: Element): boolean {
  return Boolean(directives.if ?? directives['else-if'] ?? directives.for);
}

export function lowerChain({ elements }: Chain, scope: Scope, lowerElement: LowerElement): Node[] {
  const links = elements.map((element, index) => {
    const lower: LowerIn = (inner) => lowerElement(element, inner);
    return scope.source.recover(() => linkOf(element, scope, lower, index < elements.length - 1));
  });
  return links.reduceRight((otherwise: Node[], link) => link?.(otherwise) ?? otherwise, []);
}

function isFollower({ directives }: Element): boolean {
  return Boolean(directives.else ?? directives['else-if']);
}

function chainToJoin(siblings: Sibling[], { directives, start }: Element, source: Source): Chain | undefined {
  const last = siblings.at(-1);
  if (last?.kind === 'text' && isBlank(last)) siblings.pop();
  const chain = siblings.at(-1);
  const previous = chain?.kind === 'chain' ? chain.elements.at(-1) : undefined;
  if (chain?.kind === 'chain' && previous && isConditional(previous)) return chain;
  // The condition before it may have been left out for an error of its own.
  if (previous?.hasErrors) return undefined;
  const hint = 'Only white space and comments may stand between them.';
  source.report(`${directives.else ? 't:else' : 't:else-if'} must follow an element with t:if or t:for`, start, hint);
  return undefined;
}

function linkOf(element: Element, scope: Scope, lower: LowerIn, hasOtherwise: boolean): Link {
  const { directives, start } = element;
  const { source } = scope;
  if (directives.else && directives['else-if'])
    source.fail('The element has both t:else and t:else-if', start, 'Remove one.');
  if (directives.for) return loopLink(element, directives.for, scope, lower, hasOtherwise);
  if (directives.if && directives['else-if'])
    source.fail('The element has both t:if and t:else-if', start, 'Join them with &&.');
  return conditionLink(directives.if ?? directives['else-if'], directives.let ?? [], scope, lower);
}

/** A condition guards the constants beside it, unless it uses one of them. */
function conditionLink(test: Script | undefined, constants: readonly Binding[], outer: Scope, lower: LowerIn): Link {
  const scope = outer.inner();
  const before = test && usesAnyOf(test, constants) ? bindAll(constants, scope) : undefined;
  const condition = test && testOf(test, scope);
  const body = [...(before ? [] : bindAll(constants, scope)), ...lower(scope)];
  if (!test || !condition) return () => body;
  return (otherwise) => [...(before ?? []), when(condition, body, positionOf(test, scope), otherwise)];
}

function loopLink({ directives }: Element, loop: Binding, outer: Scope, lower: LowerIn, hasOtherwise: boolean): Link {
  const { let: constants = [], 'else-if': entry } = directives;
  const at = positionOf(loop.value, outer);
  const around = outer.inner();
  // The constants are worked out for each item, unless the items come from them.
  const comeFirst = usesAnyOf(loop.value, constants) && !constants.some(({ value }) => usesAnyOf(value, [loop]));
  const entryTest = entry && testOf(entry, outer);
  const before = comeFirst ? bindAll(constants, around) : [];
  const items = call(itemsOf, toBeIterated(lowerScript(loop.value, around), loop.value));

  const scope = around.inner();
  const { node: pattern } = loop.pattern;
  const item = pattern.type === 'Identifier' ? scope.declare(pattern.name) : scope.lowering.newVariable();
  const taken = pattern.type === 'Identifier' ? [] : bindPattern(loop.pattern, variable(item), scope);
  const isEmpty = hasOtherwise ? scope.lowering.newVariable() : undefined;
  const onShown = isEmpty === undefined ? [] : [assign(isEmpty, constant(false), at)];
  const forItem = conditionLink(directives.if, comeFirst ? [] : constants, scope, (inner) => [
    ...onShown,
    ...lower(inner),
  ]);

  const each: Node = { kind: 'each', items, item, body: [...taken, ...forItem([])], at };
  const nodes = entry && entryTest ? [when(entryTest, [...before, each], positionOf(entry, outer))] : [...before, each];
  if (isEmpty === undefined) return () => nodes;
  return (otherwise) => [assign(isEmpty, constant(true), at), ...nodes, when(variable(isEmpty), otherwise, at)];
}

function testOf(test: Script, scope: Scope): Expression {
  return call(refusePromise, lowerScript(test, scope));
}

/** Each value is lowered before its own names are declared, so `t:let="n = n + 1"` reads the outer `n`. */
function bindAll(constants: readonly Binding[], scope: Scope): Node[] {
  return constants.flatMap(({ pattern, value }) => bindPattern(pattern, lowerConstant(value, scope), scope));
}

function usesAnyOf({ node }: Script, bindings: readonly Binding[]): boolean {
  const names = bindings.flatMap(({ pattern }) => namesIn(pattern.node));
  return names.length > 0 && usesAny(node, names);
}

function positionOf({ node, offset }: Script, { source }: Scope): Position {
  return source.at(offset + node.start);
}
