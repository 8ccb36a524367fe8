// `<#macro>` and `<#function>`, their `<#nested>` and `<#return>`, and `<@…>`.

import {
  Authored,
  call,
  constant,
  failExpression,
  isPresent,
  list,
  syntaxError,
  variable,
  type Expression,
  type Syntax,
} from '../../../engine/plugin.js';
import { emit, emitBody, emitSet, WRITES } from '../lower/code.js';
import { optionalValueOf, valueOf } from '../lower/operands.js';
import { lowerBody, type Directives, type MacroScope, type Scope } from '../lower/scope.js';
import { variableIn } from '../lower/variables.js';
import { misplaced } from '../parse/errors.js';
import type { Parameter, Part } from '../parse/parts.js';
import type { Term } from '../parse/terms.js';
import {
  argumentsOf,
  invokeMacro,
  invokeNested,
  missingParameter,
  newMacro,
  setResult,
  type Signature,
} from '../runtime/macros.js';
import { hashOf } from '../runtime/values.js';
import { lowerCompressCall } from './output.js';
import { lowerFormMacroCall, springCalleeOf } from './spring.js';
import { lowerTagCall } from './tag-calls.js';

type Definition = Part<'macro' | 'function'>;

/** A parameter, with the hidden variable that holds it. */
type HeldParameter = Parameter & { readonly local: string };

function localNamesIn(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => {
    const inside = localNamesIn(part.children);
    if (part.kind !== 'local') return inside;
    const own = part.captured === undefined ? part.assignments.map(({ name }) => name) : [part.captured];
    return own.concat(inside);
  });
}

function mentions({ kind, text, args }: Term, names: readonly string[]): boolean {
  return kind === 'name' ? names.includes(text) : args.some((operand) => mentions(operand, names));
}

/** Gives each parameter that is missing its default, or fails if it has none. */
function lowerDefaults({ name, rest, at }: Definition, parameters: readonly HeldParameter[], scope: Scope): Syntax[] {
  const names = [...parameters.map((parameter) => parameter.name), ...(rest === undefined ? [] : [rest])];
  // A default may refer to a later parameter, which must then have its own first.
  const refersAhead = ({ defaultValue }: Parameter, index: number): boolean =>
    defaultValue !== undefined && mentions(defaultValue, names.slice(index + 1));
  const first = parameters.filter((parameter, index) => !refersAhead(parameter, index));
  const last = parameters.filter(refersAhead).reverse();
  return [...first, ...last].flatMap(({ name: parameter, defaultValue, local }) => {
    const value = defaultValue
      ? valueOf(defaultValue, scope)
      : call(failExpression, constant(missingParameter(name, parameter)));
    return emit(defaultValue?.at ?? at, (code) => [
      code.when(call(isPresent, variable(local)), [], [code.set(local, value)]),
    ]);
  });
}

/** As in FreeMarker, a macro exists from the start of its file, and is defined again where it stands. */
function lowerDefinition(part: Definition, scope: Scope): Syntax[] {
  const { kind, name, rest, at } = part;
  const { unit } = scope;
  if (scope.macro) throw syntaxError(`<#${kind}> cannot be inside another macro or function`, at);
  const locals = new Map<string, string>();
  const declare = (local: string): string => {
    const hidden = locals.get(local) ?? unit.sharedTemporary();
    locals.set(local, hidden);
    return hidden;
  };
  const parameters = part.parameters.map((parameter) => ({ ...parameter, local: declare(parameter.name) }));
  const params = parameters.map(({ local }) => local);
  if (rest !== undefined) params.push(declare(rest));
  for (const local of localNamesIn(part.children)) declare(local);

  const isFunction = kind === 'function';
  const macro: MacroScope = { call: unit.sharedTemporary(), locals, isFunction };
  const inside: Scope = {
    ...scope,
    macro,
    bound: new Map(),
    loop: undefined,
    pendingLoop: undefined,
    error: undefined,
    jumps: { return: true },
  };
  const signature: Signature = {
    name,
    params: parameters.map((parameter) => parameter.name),
    hasRest: rest !== undefined,
    isFunction,
  };
  const prologue = lowerDefaults(part, parameters, inside);
  const body = lowerBody(part, inside);
  const ownVariables = [...locals.values()];
  if (macro.args !== undefined) {
    const values = list(params.map((param) => variable(param)));
    prologue.push(...emitSet(at, macro.args, call(argumentsOf, constant(signature), values)));
    ownVariables.push(macro.args);
  }

  const holder = unit.sharedTemporary();
  unit.preamble.push(
    ...emitBody(at, holder, [...prologue, ...body], [macro.call, ...params], ownVariables),
    ...emitSet(at, holder, call(newMacro, constant(signature), variable(holder))),
  );
  const define = emitSet(at, variableIn(scope.namespace, name), variable(holder));
  scope.hoisted.push(...define);
  return define;
}

function argumentsOfCall({ named, positional }: Part<'call'>, scope: Scope): Expression {
  if (named.length === 0) return list(positional.map((argument) => optionalValueOf(argument, scope)));
  const keysAndValues = named.flatMap(({ name, value }) => [
    constant(new Authored(name)),
    optionalValueOf(value, scope),
  ]);
  return call(hashOf, list(keysAndValues));
}

function lowerMacroCall(part: Part<'call'>, scope: Scope): Syntax[] {
  const { name, callee, loopVariables, children, at } = part;
  const args = argumentsOfCall(part, scope);
  const macro = springCalleeOf(callee, scope) ?? valueOf(callee, scope);
  const invoke = (nested?: Expression): Syntax[] =>
    emit(at, (code) => [code.action(invokeMacro, [macro, constant(name), args, nested], WRITES)]);
  if (children.length === 0) return invoke();

  const nested = scope.unit.temporary();
  const bound = new Map(scope.bound);
  const params = loopVariables.map((loopVariable) => {
    const param = scope.unit.temporary();
    bound.set(loopVariable, { value: variable(param) });
    return param;
  });
  const body = lowerBody(part, { ...scope, bound, jumps: {} });
  return [...emitBody(at, nested, body, params), ...invoke(variable(nested))];
}

function lowerNested({ args, at }: Part<'nested'>, scope: Scope): Syntax[] {
  if (!scope.macro) throw misplaced('<#nested> must be inside <#macro>', at);
  const operands = [variable(scope.macro.call), list(args.map((argument) => optionalValueOf(argument, scope)))];
  return emit(at, (code) => [code.action(invokeNested, operands, WRITES)]);
}

function lowerReturn({ value, at }: Part<'return'>, scope: Scope): Syntax[] {
  const { macro, jumps } = scope;
  if (!macro || !jumps.return)
    throw misplaced(
      '<#return> must be inside <#macro> or <#function>',
      at,
      'It cannot leave the body of a macro call.',
    );
  if (value && !macro.isFunction) throw misplaced('A macro cannot return a value', at);
  if (!value && macro.isFunction) throw misplaced('A function must return a value', at);
  const result = value && call(setResult, variable(macro.call), optionalValueOf(value, scope));
  return emit(at, (code) => [...(result ? [code.run(result)] : []), code.jump('return')]);
}

export const MACROS: Directives<'macro' | 'function' | 'call' | 'nested' | 'return'> = {
  macro: lowerDefinition,
  function: lowerDefinition,
  call: (part, scope) =>
    lowerCompressCall(part, scope) ??
    lowerFormMacroCall(part, scope) ??
    lowerTagCall(part, scope) ??
    lowerMacroCall(part, scope),
  nested: lowerNested,
  return: lowerReturn,
};
