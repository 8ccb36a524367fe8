// `<#assign>`, `<#local>`, `<#global>` and `<#setting>`.

import { call, constant, didYouMean, variable, type Expression, type Syntax } from '../../../engine/plugin.js';
import { emit, emitSet, FORMATS } from '../lower/code.js';
import { dataOf, valueOf } from '../lower/operands.js';
import { lowerBody, type Directives, type Scope } from '../lower/scope.js';
import { globalVariable, libraryOf, variableIn } from '../lower/variables.js';
import { misplaced, unsupported } from '../parse/errors.js';
import type { Assignment, Part } from '../parse/parts.js';
import { snakeCase, taglibUriOf } from '../parse/terms.js';
import { asMarkupOutput } from '../runtime/escapes.js';
import { configure, SETTINGS } from '../runtime/formats.js';
import { calculate } from '../runtime/operators.js';
import { add } from '../runtime/text-operators.js';
import { required } from '../runtime/values.js';

type AssignmentKind = 'assign' | 'local' | 'global';

/** The compiled variable that a directive sets for `name`. */
function targetOf({ kind, namespace, at }: Part<AssignmentKind>, name: string, scope: Scope): string {
  if (namespace) {
    const library = kind === 'assign' && libraryOf(namespace, scope);
    if (library) return variableIn(library, name);
    throw unsupported(`<#${kind} … in ${namespace.written}>`, namespace.at, 'Only <#assign> can name an import.');
  }
  if (kind === 'assign') return variableIn(scope.namespace, name);
  if (kind === 'global') return globalVariable(name);
  const local = scope.macro?.locals.get(name);
  if (local === undefined) throw misplaced('<#local> must be inside <#macro> or <#function>', at);
  return local;
}

/** `x += 1` reads `x` only where it would write it. */
function newValueOf({ name, operator, value }: Assignment, target: string, scope: Scope): Expression {
  const operand = value ? valueOf(value, scope) : constant(1);
  if (operator === '=') return operand;
  const old = call(required, variable(target, 'page'), constant(name));
  if (operator === '+=') return call(add, FORMATS, old, operand);
  return call(calculate, constant(operator.charAt(0)), old, operand);
}

function lowerCapture(part: Part, target: string, scope: Scope): Syntax[] {
  const output = scope.unit.temporary();
  const value = scope.escaping === 'default' ? variable(output) : call(asMarkupOutput, variable(output));
  return emit(
    part.at,
    (code, body) => [...code.capture(output, body, false), code.set(target, value)],
    lowerBody(part, scope),
  );
}

function lowerAssignments(part: Part<AssignmentKind>, scope: Scope): Syntax[] {
  if (part.captured !== undefined) return lowerCapture(part, targetOf(part, part.captured, scope), scope);
  return part.assignments.flatMap((assignment) => {
    // Linking has made the name a prefix.
    if (taglibUriOf(assignment.value) !== undefined) return [];
    const target = targetOf(part, assignment.name, scope);
    return emitSet(assignment.value?.at ?? part.at, target, newValueOf(assignment, target, scope));
  });
}

function lowerSettings({ named, at }: Part<'setting'>, scope: Scope): Syntax[] {
  return named.flatMap(({ name, value }) => {
    const setting = SETTINGS.find((each) => each === snakeCase(name));
    if (!setting) throw unsupported(`setting "${name}"`, at, didYouMean(name, SETTINGS));
    const change = call(configure, FORMATS, constant(setting), dataOf(value, scope));
    return emit(at, (code) => [code.run(change)]);
  });
}

export const ASSIGNMENTS: Directives<AssignmentKind | 'setting'> = {
  assign: lowerAssignments,
  local: lowerAssignments,
  global: lowerAssignments,
  setting: lowerSettings,
};
