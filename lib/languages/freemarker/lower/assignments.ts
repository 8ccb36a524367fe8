import { call, constant, didYouMean, variable, type Expression, type Syntax } from '../../../engine/plugin.js';
import { fail, isCapture, snakeCase, taglibOf, unsupported, type Binding, type Part } from '../parse/parts.js';
import { calculate } from '../runtime/operators.js';
import { need } from '../runtime/values.js';
import { finished } from './escapes.js';
import { configure, SETTINGS } from './formats.js';
import { add } from './operators.js';
import { FORMATS, globalVariable, libraryOf, step, variableIn, type Directive, type Scope } from './scope.js';
import { dataOf, valueOf } from './terms.js';

function targetOf({ kind, terms: [where], at }: Part, name: string, scope: Scope): string {
  const library = where && kind === 'assign' ? libraryOf(where, scope) : undefined;
  if (where && !library)
    throw unsupported(`<#${kind} … in ${where.written}>`, where.at, 'Only <#assign> can name an import.');
  if (kind === 'local')
    return scope.macro?.locals.get(name) ?? fail('<#local> must be inside <#macro> or <#function>', at);
  return kind === 'global' ? globalVariable(name) : variableIn(library ?? scope.namespace, name);
}

/** `x += 1` reads `x` only where it would write it. */
function resultOf({ name, operator = '=', value }: Binding, target: string, scope: Scope): Expression {
  const operand = value ? valueOf(value, scope) : constant(1);
  if (operator === '=') return operand;
  const old = call(need, variable(target, 'page'), constant(name));
  return operator === '+=' ? call(add, FORMATS, old, operand) : call(calculate, constant(operator[0]), old, operand);
}

function assignment(part: Part, scope: Scope): Syntax[] {
  if (isCapture(part)) {
    const [target, text] = [targetOf(part, part.text, scope), scope.unit.hidden()];
    const value = scope.escaping === 'default' ? variable(text) : call(finished, variable(text));
    const body = scope.unit.compile(part.children, scope);
    return step(part.at, (code, nodes) => [...code.capture(text, nodes, false), code.set(target, value)], body);
  }
  return part.bindings.flatMap((binding) => {
    if (taglibOf(binding.value) !== undefined) return [];
    const target = targetOf(part, binding.name, scope);
    const value = resultOf(binding, target, scope);
    return step(binding.value?.at ?? part.at, (code) => [code.set(target, value)]);
  });
}

function setting({ bindings, at }: Part, scope: Scope): Syntax[] {
  return bindings.flatMap(({ name: written, value }) => {
    const name = SETTINGS.find((each) => each === snakeCase(written));
    if (!name) throw unsupported(`setting "${written}"`, at, didYouMean(written, SETTINGS));
    return step(at, (code) => [code.run(call(configure, FORMATS, constant(name), dataOf(value!, scope)))]);
  });
}

export const ASSIGNMENTS: Readonly<Record<string, Directive>> = {
  assign: assignment,
  local: assignment,
  global: assignment,
  setting,
};
