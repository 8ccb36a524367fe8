// `<#list>`, with its `<#items>`, `<#sep>` and `<#else>`.

import {
  call,
  constant,
  syntaxError,
  variable,
  type CodeBuilder,
  type Expression,
  type Node,
  type Syntax,
} from '../../../engine/plugin.js';
import { emit, field, RENDER } from '../lower/code.js';
import { valueOf } from '../lower/operands.js';
import { lowerBody, type Directives, type Loop, type Scope } from '../lower/scope.js';
import { misplaced } from '../parse/errors.js';
import { sectionsOf, type Part } from '../parse/parts.js';
import { hasNext } from '../runtime/operators.js';
import { itemsToList } from '../runtime/values.js';

type List = Part<'list' | 'foreach'>;

function hasMore({ items, index }: Loop): Expression {
  return call(hasNext, variable(items), variable(index));
}

/** A list with an `<#else>` has two sections. */
function halvesOf(list: List): { body: Part[]; otherwise?: Part[] | undefined } {
  const [body = list, otherwise] = sectionsOf(list);
  return { body: body.children, otherwise: otherwise?.children };
}

/** The loop variables of the first `<#items>`. One in the body of an inner list without `as` is that list's. */
function variablesOfItemsIn(parts: readonly Part[]): readonly string[] | undefined {
  for (const part of parts) {
    if (part.kind === 'items') return part.loopVariables;
    if (part.kind === 'broken' && part.tag === '#items') return [];
    const ownsItems = part.kind === 'list' && part.loopVariables.length === 0;
    const found = variablesOfItemsIn(ownsItems ? (halvesOf(part).otherwise ?? []) : part.children);
    if (found) return found;
  }
  return undefined;
}

function lowerList(list: List, scope: Scope): Syntax[] {
  const { unit } = scope;
  const { body, otherwise } = halvesOf(list);
  const loopsItself = list.loopVariables.length > 0;
  const names = loopsItself ? list.loopVariables : variablesOfItemsIn(body);
  if (!names) throw syntaxError('<#list> needs "as", or <#items> inside', list.at);
  const loop = { items: unit.temporary(), index: unit.temporary() };
  const items = call(itemsToList, RENDER, valueOf(list.source, scope), constant(names.length));
  const build = (code: CodeBuilder, ifAny: Node[], ifEmpty: Node[]): Node[] => {
    const setItems = code.set(loop.items, items);
    if (loopsItself && !otherwise) return [setItems, ...ifAny];
    return [setItems, code.when(field(variable(loop.items), 'length'), ifAny, ifEmpty)];
  };
  const ifAny = loopsItself
    ? lowerLoop(list, body, loop, scope)
    : unit.lowerParts(body, { ...scope, pendingLoop: loop, loop: undefined });
  return emit(list.at, build, ifAny, unit.lowerParts(otherwise ?? [], scope));
}

/** Runs `body` for each item. With two loop variables, an item is a key and a value. */
function lowerLoop(
  { loopVariables, at }: List | Part<'items'>,
  body: readonly Part[],
  loop: Loop,
  scope: Scope,
): Syntax[] {
  const item = scope.unit.temporary();
  const bound = new Map(scope.bound);
  for (const [index, name] of loopVariables.entries())
    bound.set(name, { value: loopVariables.length > 1 ? field(variable(item), index) : variable(item), loop });
  bound.set(`${loopVariables[0]}_index`, { value: variable(loop.index) });
  bound.set(`${loopVariables[0]}_has_next`, { value: hasMore(loop) });
  const jumps = { ...scope.jumps, break: true, continue: true };
  return emit(
    at,
    (code, nodes) => [code.each(variable(loop.items), { item, index: loop.index }, nodes)],
    scope.unit.lowerParts(body, { ...scope, bound, loop, pendingLoop: undefined, jumps }),
  );
}

export const LISTS: Directives<'list' | 'foreach' | 'items' | 'sep'> = {
  list: lowerList,
  foreach: lowerList,
  items(part, scope) {
    if (!scope.pendingLoop) throw misplaced('<#items> must be inside a <#list> without "as"', part.at);
    return lowerLoop(part, part.children, scope.pendingLoop, scope);
  },
  sep(part, scope) {
    const { loop } = scope;
    if (!loop) throw misplaced('<#sep> must be inside <#list> or <#items>', part.at);
    return emit(part.at, (code, body) => [code.when(hasMore(loop), body)], lowerBody(part, scope));
  },
};
