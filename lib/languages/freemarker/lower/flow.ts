import {
  call,
  constant,
  list,
  variable,
  type CodeBuilder,
  type Expression,
  type Node,
  type Syntax,
} from '../../../engine/plugin.js';
import { fail, type Part } from '../parse/parts.js';
import { stop } from '../runtime/include.js';
import { equals, hasNext, reaches } from '../runtime/operators.js';
import { listed } from '../runtime/values.js';
import { asText } from './formats.js';
import { field, FORMATS, RENDER, step, type Directive, type Loop, type Scope } from './scope.js';
import { dataOf, testOf, valueOf } from './terms.js';

const bodyOf = ({ children }: Part, scope: Scope): Syntax[] => scope.unit.compile(children, scope);
const moreIn = ({ items, index }: Loop): Expression => call(hasNext, variable(items), variable(index));

function conditions({ children, at }: Part, scope: Scope): Syntax[] {
  const tests = children.flatMap(({ terms: [term] }) => (term ? { test: testOf(term, scope), at: term.at } : []));
  const build = (code: CodeBuilder, ...bodies: Node[][]): Node[] => [
    code.cases(
      tests.map((test, index) => ({ ...test, body: bodies[index]! })),
      bodies[tests.length],
    ),
  ];
  return step(at, build, ...children.map((branch) => bodyOf(branch, scope)));
}

/** The `<#items>` of a list that names no variables itself. */
function itemsIn({ children }: Part): Part | undefined {
  for (const child of children) {
    const found =
      child.kind === 'items' ? child : child.kind === 'list' && !child.names[0] ? undefined : itemsIn(child);
    if (found) return found;
  }
  return undefined;
}

function listing(part: Part, scope: Scope, otherwise?: Part): Syntax[] {
  const { names } = part.names[0] ? part : (itemsIn(part) ?? fail('<#list> needs "as", or <#items> inside', part.at));
  const loop = { items: scope.unit.hidden(), index: scope.unit.hidden() };
  const items = call(listed, RENDER, valueOf(part.terms[0]!, scope), constant(names.length));
  const isWhole = part.names.length > 0;
  return step(
    part.at,
    (code, body, empty) => [
      code.set(loop.items, items),
      ...(isWhole && !otherwise ? body : [code.when(field(variable(loop.items), 'length'), body, empty)]),
    ],
    isWhole ? visit(part, scope, loop) : bodyOf(part, { ...scope, listing: loop, loop: undefined }),
    otherwise ? bodyOf(otherwise, scope) : [],
  );
}

function visit(part: Part, scope: Scope, loop: Loop): Syntax[] {
  const item = scope.unit.hidden();
  const bound = new Map(scope.bound);
  for (const [index, name] of part.names.entries())
    bound.set(name, { value: part.names.length > 1 ? field(variable(item), index) : variable(item), loop });
  bound
    .set(`${part.names[0]}_index`, { value: variable(loop.index) })
    .set(`${part.names[0]}_has_next`, { value: moreIn(loop) });
  const jumps = { ...scope.jumps, break: true, continue: true };
  return step(
    part.at,
    (code, body) => [code.each(variable(loop.items), { item, index: loop.index }, body)],
    bodyOf(part, { ...scope, bound, loop, listing: undefined, jumps }),
  );
}

/** A loop of one round gives `<#break>` something to leave. As in FreeMarker, `<#continue>` too leaves only that. */
function switching({ terms, children, at }: Part, scope: Scope): Syntax[] {
  const [value, start] = [scope.unit.hidden(), scope.unit.hidden()];
  const jumps = { ...scope.jumps, break: true };
  const build = (code: CodeBuilder, ...bodies: Node[][]): Node[] => {
    const matches = children.flatMap(({ terms: [term], at: where }, index) =>
      term
        ? {
            test: call(equals, variable(value), dataOf(term, scope)),
            body: [code.set(start, constant(index))],
            at: where,
          }
        : [],
    );
    const sections = children.map(({ kind }, index) =>
      code.when(call(reaches, variable(start), constant(index), constant(kind === 'default')), bodies[index]!),
    );
    return [
      code.set(value, dataOf(terms[0]!, scope)),

      code.cases(matches, [code.set(start, constant(-1))]),
      code.each(list([constant(0)]), { item: value }, [...sections, code.jump('break')]),
    ];
  };
  return step(at, build, ...children.map((section) => bodyOf(section, { ...scope, jumps })));
}

/** What the failed part wrote is dropped. */
function attempt({ children: [block, recovery], at }: Part, scope: Scope): Syntax[] {
  const [error, text] = [scope.unit.hidden(), scope.unit.hidden()];
  return step(
    at,
    (code, body, recover) => [
      code.attempt(error, code.capture(text, body, false)),
      code.when(variable(error), recover, code.write(variable(text))),
    ],
    bodyOf(block!, scope),
    bodyOf(recovery!, { ...scope, error }),
  );
}

function jump(to: 'break' | 'continue', where: string): Directive {
  const hint = 'It cannot leave the body of a macro call, or an included file.';
  return ({ at }, { jumps }) =>
    jumps[to] ? step(at, (code) => [code.jump(to)]) : fail(`<#${to}> must be inside ${where}`, at, hint);
}

export const FLOW: Readonly<Record<string, Directive>> = {
  if: conditions,
  list: (part, scope) => listing(part, scope),
  foreach: (part, scope) => listing(part, scope),
  listelse: ({ children: [part, otherwise] }, scope) => listing(part!, scope, otherwise),
  items: (part, scope) =>
    visit(part, scope, scope.listing ?? fail('<#items> must be inside a <#list> without "as"', part.at)),
  sep(part, scope) {
    const loop = scope.loop ?? fail('<#sep> must be inside <#list> or <#items>', part.at);
    return step(part.at, (code, body) => [code.when(moreIn(loop), body)], bodyOf(part, scope));
  },
  switch: switching,
  break: jump('break', '<#list> or <#switch>'),
  continue: jump('continue', '<#list>'),
  attempt,
  stop: ({ terms: [reason], at }, scope) =>
    step(at, (code) => [code.run(code.call(stop, reason && call(asText, FORMATS, valueOf(reason, scope))))]),
};
