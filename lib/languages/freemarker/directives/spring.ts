// The definitions and the calls of the macros of Spring's spring.ftl.

import { call, constant, lazy, locate, type Expression, type Syntax } from '../../../engine/plugin.js';
import { emitError, emitSet, FORMATS } from '../lower/code.js';
import { lenientValueOf } from '../lower/operands.js';
import type { Directives, Scope } from '../lower/scope.js';
import { isFreeName, libraryOf, REQUEST_CONTEXT, variableIn } from '../lower/variables.js';
import type { Part } from '../parse/parts.js';
import { FORM_MACROS, isSpringMacro } from '../parse/spring.js';
import { fixedMemberOf, type Term } from '../parse/terms.js';
import { formsUnsupported } from '../runtime/request-context.js';
import { springMacro } from '../runtime/spring-macros.js';
import { orElse } from '../runtime/values.js';

function springMacroNamed(name: string): Expression {
  return call(springMacro, FORMATS, REQUEST_CONTEXT, constant(name));
}

/** Many applications have spring.ftl imported for them, so in `<@spring.message>` a missing `spring` is that library. */
export function springCalleeOf(callee: Term, scope: Scope): Expression | undefined {
  const member = fixedMemberOf(callee);
  if (member?.owner.text !== 'spring' || !isFreeName(member.owner, scope) || !isSpringMacro(member.key))
    return undefined;
  return call(orElse, lenientValueOf(callee, scope), lazy(springMacroNamed(member.key)));
}

/** The call of a form macro is an error that `tilework check` can report. Undefined for any other call. */
export function lowerFormMacroCall({ callee, at }: Part<'call'>, scope: Scope): Syntax[] | undefined {
  const member = fixedMemberOf(callee);
  if (!member || !libraryOf(member.owner, scope)?.isSpring || !FORM_MACROS.includes(member.key)) return undefined;
  return emitError(at, locate(formsUnsupported(`form macro "${member.key}"`), at));
}

export const SPRING: Directives<'spring'> = {
  spring: ({ name, at }, { namespace }) => emitSet(at, variableIn(namespace, name), springMacroNamed(name)),
};
