// `<#if>`, `<#switch>`, `<#attempt>`, and the directives that jump or stop.

import { call, constant, list, variable, type CodeBuilder, type Node, type Syntax } from '../../../engine/plugin.js';
import { emit, FORMATS } from '../lower/code.js';
import { dataOf, testOf, valueOf } from '../lower/operands.js';
import { lowerBody, type Directives, type Scope } from '../lower/scope.js';
import { misplaced } from '../parse/errors.js';
import { sectionsOf, type Part } from '../parse/parts.js';
import { asText } from '../runtime/formats.js';
import { equals, NO_CASE, sectionRuns, stop } from '../runtime/operators.js';

function lowerIf(part: Part<'if'>, scope: Scope): Syntax[] {
  const sections = sectionsOf(part);
  const conditions = sections.map(({ term }) => term && { test: testOf(term, scope), at: term.at });
  const build = (code: CodeBuilder, ...bodies: Node[][]): Node[] => {
    const branches = bodies.flatMap((body, index) => {
      const condition = conditions[index];
      return condition ? { ...condition, body } : [];
    });
    const otherwise = bodies.find((_, index) => !conditions[index]);
    return [code.cases(branches, otherwise)];
  };
  return emit(part.at, build, ...sections.map((section) => lowerBody(section, scope)));
}

/** A loop of one round gives `<#break>` something to leave. As in FreeMarker, `<#continue>` too leaves only that. */
function lowerSwitch(part: Part<'switch'>, scope: Scope): Syntax[] {
  const sections = sectionsOf(part);
  const subject = scope.unit.temporary();
  const matched = scope.unit.temporary();
  const value = dataOf(part.value, scope);
  const cases = sections.flatMap(({ term, at }, index) =>
    term ? { test: call(equals, variable(subject), dataOf(term, scope)), at, index } : [],
  );
  const defaultIndex = sections.findIndex(({ name }) => name === 'default');
  const build = (code: CodeBuilder, ...bodies: Node[][]): Node[] => {
    const choices = cases.map(({ test, at, index }) => ({ test, body: [code.set(matched, constant(index))], at }));
    const fallThrough = bodies.map((body, index) =>
      code.when(call(sectionRuns, variable(matched), constant(index), constant(index === defaultIndex)), body),
    );
    return [
      code.set(subject, value),
      code.cases(choices, [code.set(matched, constant(NO_CASE))]),
      code.each(list([constant(0)]), { item: subject }, [...fallThrough, code.jump('break')]),
    ];
  };
  const inside = { ...scope, jumps: { ...scope.jumps, break: true } };
  return emit(part.at, build, ...sections.map((section) => lowerBody(section, inside)));
}

/** What the section that failed wrote is dropped. */
function lowerAttempt(part: Part<'attempt'>, scope: Scope): Syntax[] {
  const error = scope.unit.temporary();
  const output = scope.unit.temporary();
  return emit(
    part.at,
    (code, attempted, recovery) => [
      code.attempt(error, code.capture(output, attempted, false)),
      code.when(variable(error), recovery, code.write(variable(output))),
    ],
    scope.unit.lowerParts(part.children.slice(0, 1), scope),
    scope.unit.lowerParts(part.children.slice(1), { ...scope, error }),
  );
}

function lowerJump({ kind, at }: Part<'break' | 'continue'>, { jumps }: Scope): Syntax[] {
  if (jumps[kind]) return emit(at, (code) => [code.jump(kind)]);
  const around = kind === 'break' ? '<#list> or <#switch>' : '<#list>';
  const hint = 'It cannot leave the body of a macro call, or an included file.';
  throw misplaced(`<#${kind}> must be inside ${around}`, at, hint);
}

function lowerStop({ reason, at }: Part<'stop'>, scope: Scope): Syntax[] {
  const text = reason && call(asText, FORMATS, valueOf(reason, scope));
  return emit(at, (code) => [code.run(code.call(stop, text))]);
}

export const FLOW: Directives<'if' | 'switch' | 'attempt' | 'break' | 'continue' | 'stop'> = {
  if: lowerIf,
  switch: lowerSwitch,
  attempt: lowerAttempt,
  break: lowerJump,
  continue: lowerJump,
  stop: lowerStop,
};
