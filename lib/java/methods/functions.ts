// Calling a function of the application, or a lambda.

import {
  applicationMethod,
  describeValue,
  failExpression,
  invokeMethod,
  TileworkError,
  unwrap,
  type Callable,
} from '../../engine/plugin.js';
import { insteadOf } from '../expressions/javascript-hints.js';

/** The `this` of a function. One that is not strict would be given the global object in place of `undefined`. */
export const NO_RECEIVER: object = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ Object.create(null));

/** `name(args)`, where the variable of that name holds `value`. A method of the model is called on the model. */
export function callNamed(value: unknown, model: unknown, name: string, args: readonly unknown[]): unknown {
  const method = ownMethodOfModel(model, name);
  if (method && (value ?? method) === method) return invokeMethod(method, model, args.map(unwrap), name);
  return callFunction(value, name, args);
}

function ownMethodOfModel(model: unknown, name: string): Callable | undefined {
  return model == null ? undefined : applicationMethod(model, name);
}

/** Calls a function from a scope, or a lambda. */
export function callFunction(callee: unknown, name: string, args: readonly unknown[]): unknown {
  if (typeof callee === 'function') return invokeMethod(callee as Callable, NO_RECEIVER, args.map(unwrap), name);
  if (callee != null) failExpression(`Cannot call "${name}": it is ${describeValue(callee)}`);
  return failExpression(
    `There is no function "${name}"`,
    insteadOf(name) ?? 'Put it in the model, or in the option functions.',
  );
}

/** As `callNamed`, for a name that in Java would be a constructor's or a static method's. */
export function callUnlessJava(value: unknown, model: unknown, name: string, args: readonly unknown[]): unknown {
  notAClass(value ?? ownMethodOfModel(model, name), name, 'Java classes');
  return callNamed(value, model, name, args);
}

/** The value of a variable such as `Math`. If it has none, a class of Java or JavaScript was meant: an error. */
export function notAClass(value: unknown, name: string, kind: string): unknown {
  if (value != null) return value;
  const hint = insteadOf(name) ?? 'Work the value out in a preparer, or in a function.';
  throw new TileworkError('UNSUPPORTED', `Expressions do not support ${kind}: ${name}`, { hint });
}
