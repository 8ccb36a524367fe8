// Calls within an expression: of the template's functions, and of the model's functions and methods.

import {
  applicationMethod,
  isMapObject,
  UNSETTLED,
  withPlainItems,
  type Frame,
  type RenderState,
} from '../../../engine/plugin.js';
import { callMethod, callReader } from '../../../java/methods/calls.js';
import { callNamed } from '../../../java/methods/functions.js';
import { getMember } from '../../../java/methods/members.js';
import { javaMethod } from '../../../java/methods/methods.js';
import { Macro, resultOf } from './macros.js';
import { asString, TakesMarkup } from './values.js';

/** `callee(args)` */
export function invokeFunction(
  render: RenderState,
  frame: Frame,
  callee: unknown,
  written: string,
  args: unknown[],
): unknown {
  if (render.scouting) throw UNSETTLED;
  if (callee instanceof Macro) return resultOf(render, frame, callee, args);
  return callNamed(callee, render.model, written, args.map(withPlainItems));
}

/** `object.name(args)` */
export function invokeMember(
  render: RenderState,
  frame: Frame,
  object: unknown,
  name: unknown,
  args: unknown[],
): unknown {
  const found = isMapObject(object) ? getMember(object, name) : undefined;
  if (found instanceof Macro) return resultOf(render, frame, found, args);
  if (object instanceof TakesMarkup) return callKeepingMarkup(object, asString(name), args);
  // Java's methods of a list know markup. JavaScript's, such as `includes`, do not.
  const receiver = Array.isArray(object) && !javaMethod(object, asString(name)) ? withPlainItems(object) : object;
  return (render.scouting ? callReader : callMethod)(receiver, name, args.map(withPlainItems));
}

function callKeepingMarkup(object: TakesMarkup, name: string, args: unknown[]): unknown {
  const method = applicationMethod(object, name);
  return method ? Reflect.apply(method, object, args) : callMethod(object, name, args);
}
