import {
  AttributeValue,
  Decimal,
  describe,
  didYouMean,
  fail,
  harmlessMethod,
  invoke,
  isMap,
  isThenable,
  Markup,
  ownMethod,
  propertyOf,
  readMember,
  refusePromise,
  TileworkError,
  toText,
  UNSETTLED,
  unwrap,
  type Callable,
  type Expression,
  type GetterSource,
} from '../../engine/plugin.js';
import { insteadOf } from '../expressions/javascript.js';
import { javaMethod, javaMethodNames } from './methods.js';
import { Stream } from './streams.js';

// Reading a member and calling a method, with what Java adds to strings, numbers, dates and collections.

export const javaGetters: GetterSource = (object, name) => {
  const method = javaMethod(object, name);
  return method && method.length <= 1 && !isMap(object) ? method : undefined;
};

/** `object.key` and `object[key]`. */
export function getMember(object: unknown, key: unknown): unknown {
  return readMember(object, key, javaGetters);
}

/** The code of `getMember`. */
export function javaMember(object: Expression, key: Expression): Expression {
  return { kind: 'member', object, key, getters: javaGetters };
}

export class NoSuchMethod extends TileworkError {}

/** `object.name(args)`: the object's own method, else Java's, else JavaScript's, else the property it would get. */
export function callMethod(object: unknown, method: unknown, given: readonly unknown[]): unknown {
  if (object == null) return undefined;
  const name = toText(method);
  const receiver = withoutMarkup(object);
  const own = ownMethod(receiver, name);
  // Fastify's reply can be awaited too, and its methods are of use. Unlike a query builder, it has no `catch`.
  if (isThenable(receiver) && (!own || name === 'then' || 'catch' in receiver)) refusePromise(receiver);
  if (own && receiver instanceof Stream) return invoke(own, receiver, given.map(withoutMarkup).map(detached), name);
  if (own) return invoke(own, receiver, given.map(unwrap), name);
  const java = javaMethod(receiver, name);
  if (java && given.length < java.length - 1) fail(`Too few arguments for ${name}() of ${describe(receiver)}`);
  if (java) return invoke(java, undefined, [receiver, ...given.map(withoutMarkup)], name);
  const plain = receiver instanceof Decimal ? Number(receiver) : receiver;
  const harmless = harmlessMethod(plain, name);
  if (harmless) return invoke(harmless, plain, given.map(unwrap).map(checkedCallback), name);
  if (typeof propertyOf(receiver, name) === 'function')
    fail(`${name}() of ${describe(receiver)} is refused: an expression only reads`, 'Do this in a preparer.');
  if (given.length === 0) {
    const bare = /^(?:get|is)(\p{Lu}.*)/u.exec(name)?.[1];
    const found =
      getMember(object, name) ??
      (bare && (getMember(object, bare[0]!.toLowerCase() + bare.slice(1)) ?? getMember(object, bare)));
    // A property that is absent is nothing, however it is spelled.
    if (found !== undefined || (bare && (typeof receiver === 'object' || object instanceof AttributeValue)))
      return found;
  }
  const hint = didYouMean(name, methodNames(receiver));
  throw new NoSuchMethod('EXPRESSION_FAILED', `There is no method ${name}() on ${describe(receiver)}`, { hint });
}

/** Tilework's own methods take the text of Markup. Unlike the application's, they take a decimal with all its digits. */
function withoutMarkup(value: unknown): unknown {
  return value instanceof Markup ? value.toString() : value;
}

function methodNames(object: unknown): string[] {
  const declared = [object, Object.getPrototypeOf(object)].flatMap((holder) =>
    typeof object === 'object' && holder && !Array.isArray(holder) ? Object.getOwnPropertyNames(holder) : [],
  );
  return [...javaMethodNames(object), ...declared];
}

/** `name(args)`, where the variable of that name holds `value`. A method of the model is called on the model. */
export function callNamed(value: unknown, model: unknown, name: string, args: readonly unknown[]): unknown {
  const method = model == null ? undefined : ownMethod(model, name);
  if (method && (value ?? method) === method) return invoke(method, model, args.map(unwrap), name);
  return callFunction(value, name, args);
}

/** Calls a function from a scope, or a lambda. */
export function callFunction(callee: unknown, name: string, args: readonly unknown[]): unknown {
  if (typeof callee === 'function') return invoke(callee as Callable, NO_RECEIVER, args.map(unwrap), name);
  if (callee != null) fail(`Cannot call "${name}": it is ${describe(callee)}`);
  return fail(`There is no function "${name}"`, insteadOf(name) ?? 'Put it in the model, or in the option functions.');
}

/** A function that is not strict would be given the global object in place of `undefined`. */
const NO_RECEIVER = Object.freeze(Object.create(null));

/** A callback that cannot be given a `this`: neither the global object, nor one that the expression chooses. */
function detached(value: unknown): unknown {
  return typeof value === 'function' ? value.bind(NO_RECEIVER) : value;
}

/** To JavaScript's `filter` and `some`, a promise from the callback would always be true. */
function checkedCallback(value: unknown): unknown {
  if (typeof value !== 'function') return value;
  return (...args: unknown[]): unknown => refusePromise(Reflect.apply(value, NO_RECEIVER, args));
}

/** The value of a name such as `Math`, which in Java or JavaScript would be a class if no variable had it. */
export function notAClass(value: unknown, name: string, kind: string): unknown {
  if (value != null) return value;
  const hint = insteadOf(name) ?? 'Work the value out in a preparer, or in a function.';
  throw new TileworkError('UNSUPPORTED', `Expressions do not support ${kind}: ${name}`, { hint });
}

const BUILT_IN = [Array, Map, Set, Date].map((type): unknown => type.prototype);

/** A scout calls only the methods of built-in values, and those that are named as readers. */
export function callReader(object: unknown, method: unknown, args: readonly unknown[]): unknown {
  const isBuiltIn =
    typeof object !== 'object' || object instanceof Markup || BUILT_IN.includes(Object.getPrototypeOf(object ?? []));
  if (isBuiltIn || /^(get|is|has|can)([A-Z]|$)/.test(String(method))) return callMethod(object, method, args);
  throw UNSETTLED;
}
