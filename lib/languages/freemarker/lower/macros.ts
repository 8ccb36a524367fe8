import {
  assignedIn,
  Authored,
  call,
  constant,
  fail as failNow,
  isHidden,
  isPresent,
  list,
  variable,
  type Node,
  type Position,
  type Syntax,
} from '../../../engine/plugin.js';
import { fail, isCapture, type Binding, type Part } from '../parse/parts.js';
import type { Term } from '../parse/terms.js';
import {
  argumentsOf,
  invoke,
  invokeNested,
  missingParameter,
  newMacro,
  setResult,
  type Signature,
} from '../runtime/macros.js';
import { hashOf } from '../runtime/values.js';
import { builtInCall, calleeOf } from './libraries.js';
import { SHARED, step, variableIn, WRITES, type Directive, type Scope } from './scope.js';
import { maybe, valueOf } from './terms.js';

/** Sets the variable `name` to a function that writes `body`. */
export function bodyNamed(
  name: string,
  at: Position,
  body: Syntax[],
  params: string[] = [],
  locals: string[] = [],
): Syntax[] {
  const build = (_: unknown, nodes: Node[]): Node[] => {
    const temporaries = [...assignedIn(nodes).names].filter((each) => isHidden(each) && !each.startsWith(SHARED));
    return [{ kind: 'macro', name, params, locals: [...locals, ...temporaries], body: nodes, at }];
  };
  return step(at, build, body);
}

function localsIn(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => {
    const own = part.kind !== 'local' ? [] : isCapture(part) ? [part.text] : part.bindings.map(({ name }) => name);
    return own.concat(localsIn(part.children));
  });
}

function mentions({ kind, text, args }: Term, names: readonly string[]): boolean {
  return kind === 'name' ? names.includes(text) : args.some((arg) => mentions(arg, names));
}

/** As in FreeMarker, a macro exists from the start of its file, and is defined again where it stands. */
function definition({ kind, text: name, bindings, children, at }: Part, scope: Scope): Syntax[] {
  if (scope.macro) fail(`<#${kind}> cannot be inside another macro or function`, at);
  const { unit } = scope;
  const names = bindings.map((binding) => binding.name);
  const locals = new Map([...names, ...localsIn(children)].map((local) => [local, unit.hidden(true)]));
  const macro: NonNullable<Scope['macro']> = { call: unit.hidden(true), locals, isFunction: kind === 'function' };
  const inside: Scope = {
    ...scope,
    macro,
    bound: new Map(),
    loop: undefined,
    listing: undefined,
    error: undefined,
    jumps: { return: true },
  };
  const fixed = bindings.filter(({ operator }) => !operator);
  // A default may refer to a later parameter, which must then have its own first.
  const isLate = ({ value }: Binding, index: number): boolean =>
    value !== undefined && mentions(value, names.slice(index + 1));
  const ordered = [...fixed.filter((param, index) => !isLate(param, index)), ...fixed.filter(isLate).reverse()];
  const defaults = ordered.flatMap(({ name: param, value }) => {
    const missing = call(failNow, constant(missingParameter(name, param)));
    const [local, fallback] = [locals.get(param)!, value ? valueOf(value, inside) : missing];
    return step(value?.at ?? at, (code) => [
      code.when(call(isPresent, variable(local)), [], [code.set(local, fallback)]),
    ]);
  });
  const signature: Signature = {
    name,
    params: fixed.map((param) => param.name),
    open: fixed.length < bindings.length,
    isFunction: macro.isFunction,
  };
  const made = unit.hidden(true);
  const params = [macro.call, ...names.map((param) => locals.get(param)!)];
  const body = unit.compile(children, inside);
  const { args } = macro;
  const given = call(argumentsOf, constant(signature), list(params.slice(1).map((param) => variable(param))));
  const keepArgs = args === undefined ? [] : step(at, (code) => [code.set(args, given)]);
  unit.preamble.push(
    ...bodyNamed(made, at, [...defaults, ...keepArgs, ...body], params, [...locals.values(), ...(args ? [args] : [])]),
    ...step(at, (code) => [code.set(made, call(newMacro, constant(signature), variable(made)))]),
  );
  const define = step(at, (code) => [code.set(variableIn(scope.namespace, name), variable(made))]);
  scope.hoisted.push(...define);
  return define;
}

function invocation(part: Part, scope: Scope): Syntax[] {
  const {
    terms: [callee, ...positional],
    bindings,
    names,
    children,
    at,
  } = part;
  const builtIn = builtInCall(part, scope);
  if (builtIn) return builtIn;
  const named = bindings.flatMap(({ name, value }) => [constant(new Authored(name)), maybe(value!, scope)]);
  const args = bindings.length > 0 ? call(hashOf, list(named)) : list(positional.map((arg) => maybe(arg, scope)));
  const nested = children.length > 0 ? scope.unit.hidden() : undefined;
  const operands = [calleeOf(callee!, scope), constant(part.text), args, nested ? variable(nested) : undefined];
  const run = step(at, (code) => [code.action(invoke, operands, WRITES)]);
  if (!nested) return run;
  const params = names.map(() => scope.unit.hidden());
  const bound = new Map([
    ...scope.bound,
    ...names.map((name, index) => [name, { value: variable(params[index]!) }] as const),
  ]);
  return [...bodyNamed(nested, at, scope.unit.compile(children, { ...scope, bound, jumps: {} }), params), ...run];
}

export const MACROS: Readonly<Record<string, Directive>> = {
  macro: definition,
  function: definition,
  '@': invocation,
  nested({ terms, at }, scope) {
    const macro = scope.macro ?? fail('<#nested> must be inside <#macro>', at);
    const args = [variable(macro.call), list(terms.map((term) => maybe(term, scope)))];
    return step(at, (code) => [code.action(invokeNested, args, WRITES)]);
  },
  return({ terms: [term], at }, scope) {
    const { macro, jumps } = scope;
    if (!jumps.return)
      fail('<#return> must be inside <#macro> or <#function>', at, 'It cannot leave the body of a macro call.');
    if (macro!.isFunction !== Boolean(term))
      fail(term ? 'A macro cannot return a value' : 'A function must return a value', at);
    const result = term && call(setResult, variable(macro!.call), maybe(term, scope));
    return step(at, (code) => [...(result ? [code.run(result)] : []), code.jump('return')]);
  },
};
