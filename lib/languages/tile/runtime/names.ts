// What a name means, where it is no local. Compiled code tries the model first, and comes here if that has no value.

import {
  applicationMethod,
  didYouMean,
  failExpression,
  isMapObject,
  lookUp,
  NOTHING,
  readScope,
  scopeView,
  throwUnsettled,
  type Callable,
  type Frame,
  type RenderState,
} from '../../../engine/plugin.js';
import { plainValue } from './values.js';

/** A function that comes with the language. */
export type BuiltIn = (render: RenderState, frame: Frame, ...args: never[]) => unknown;

const HOST_NAMES = ['process', 'require', 'globalThis', 'global', 'window', 'document'];

export function valueOfName(render: RenderState, frame: Frame, name: string): unknown {
  const value = lookUp(render, frame, name);
  if (value != null) return plainValue(value);
  // To the other languages, null and absent are the same.
  return scopesOf(render, frame).some((scope) => fieldOf(scope, name) === null) ? null : undefined;
}

/** For `${name}`. `hint` is what the compiler can suggest. */
export function valueToPrint(render: RenderState, frame: Frame, name: string, hint: string | undefined): unknown {
  const value = valueOfName(render, frame, name);
  // Outside the fragments that were asked for, nothing is printed, so an absent name does no harm.
  if (value !== undefined || frame.muted || isProvided(render, frame, name)) return value;
  return failAbsent(render, frame, name, hint, `If it may be absent, write \${${name} ?? ''}.`);
}

/** For `name.property`. */
export function objectOfName(render: RenderState, frame: Frame, name: string, hint: string | undefined): unknown {
  const value = valueOfName(render, frame, name);
  if (value != null) return value;
  const remedy = `If it may be absent, write "${name}?." for "${name}.", or test it with t:if.`;
  if (isProvided(render, frame, name)) failExpression(`"${name}" is ${value}, so it has no properties`, remedy);
  return failAbsent(render, frame, name, hint, remedy);
}

/** For `name(…)`. A method of the model's class is called on the model. */
export function functionOfName(render: RenderState, frame: Frame, name: string, hint: string | undefined): Callable {
  const value = lookUp(render, frame, name) ?? applicationMethod(render.model, name)?.bind(render.model);
  if (value != null) return requireFunction(value, name);
  return failAbsent(render, frame, name, hint, 'Pass it in the model, or in the option globals.');
}

export function requireFunction(value: unknown, name: string): Callable {
  if (typeof value === 'function') return value as Callable;
  return failExpression(`"${name}" is ${value == null ? value : `of the type ${typeof value}`}, and not a function`);
}

/** The application's own value of that name wins over a built-in function. */
export function ownOrBuiltIn(render: RenderState, frame: Frame, name: string, builtIn: BuiltIn): unknown {
  return lookUp(render, frame, name) ?? ((...args: never[]) => builtIn(render, frame, ...args));
}

/** A scout may call what is built in, but nothing of the application's. */
export function builtInForScout(render: RenderState, frame: Frame, name: string, builtIn: BuiltIn): unknown {
  return lookUp(render, frame, name) == null ? ownOrBuiltIn(render, frame, name, builtIn) : throwUnsettled();
}

/** One of JavaScript's standard objects, unless the application has its own value of that name. */
export function ownOrStandard(render: RenderState, frame: Frame, name: string): unknown {
  return lookUp(render, frame, name) ?? Reflect.get(globalThis, name);
}

export function standardForScout(render: RenderState, frame: Frame, name: string): unknown {
  return lookUp(render, frame, name) == null ? Reflect.get(globalThis, name) : throwUnsettled();
}

/** `model` in a setup script: the model, with what loads and preparers have added to it. */
export function modelOf(render: RenderState, frame: Frame): object {
  return scopeView(render, frame, 'request', plainValue);
}

/** A property of that, which is faster to read alone. */
export function valueInModel(render: RenderState, frame: Frame, name: string): unknown {
  return plainValue(readScope(render, frame, 'request', name));
}

function scopesOf({ model, options, environment, assigned }: RenderState, frame: Frame): object[] {
  const scopes = [frame.data, assigned?.request, model, frame.captures, options.session, environment.globals];
  return scopes.map((scope) => scope ?? NOTHING);
}

/** It runs no getter a second time. */
function fieldOf(scope: object, name: string): unknown {
  return isMapObject(scope) ? scope.get(name) : Object.getOwnPropertyDescriptor(scope, name)?.value;
}

/** A name whose value is undefined has still been provided. */
function isProvided(render: RenderState, frame: Frame, name: string): boolean {
  const has = (scope: object): boolean => (isMapObject(scope) ? scope.has(name) : name in scope);
  return !(name in Object.prototype) && scopesOf(render, frame).some(has);
}

function failAbsent(render: RenderState, frame: Frame, name: string, hint: string | undefined, remedy: string): never {
  const names = scopesOf(render, frame).flatMap((scope) =>
    isMapObject(scope) ? Array.from(scope.keys(), String) : Object.keys(scope),
  );
  const forHost = HOST_NAMES.includes(name)
    ? 'A template does not see it. Pass what it needs in the model.'
    : undefined;
  return failExpression(`Nothing provides "${name}"`, forHost ?? hint ?? didYouMean(name, names) ?? remedy);
}
