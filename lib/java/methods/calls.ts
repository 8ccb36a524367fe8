// Calling a method, with those that Java adds to strings, numbers, dates and collections.

import {
  applicationMethod,
  AttributeValue,
  Decimal,
  describeValue,
  didYouMean,
  failExpression,
  invokeMethod,
  isThenable,
  Markup,
  propertyOf,
  readOnlyMethod,
  refusePromise,
  TileworkError,
  toText,
  UNSETTLED,
  unwrap,
} from '../../engine/plugin.js';
import { NO_RECEIVER } from './functions.js';
import { getMember } from './members.js';
import { javaMethod, javaMethodNames } from './methods.js';
import { Stream } from './streams.js';

export class NoSuchMethod extends TileworkError {}

/** `getName` or `isName`. */
const GETTER_NAME = /^(?:get|is)(\p{Lu}.*)/u;
const NAME_OF_A_READER = /^(get|is|has|can)([A-Z]|$)/;

/** `object.name(args)`: the object's own method, else Java's, else JavaScript's, else the property it would get. */
export function callMethod(object: unknown, method: unknown, args: readonly unknown[]): unknown {
  if (object == null) return undefined;
  const name = toText(method);
  const receiver = withoutMarkup(object);
  const own = applicationMethod(receiver, name);
  // Fastify's reply can be awaited too, and its methods are of use. Unlike a query builder, it has no `catch`.
  if (isThenable(receiver) && (!own || name === 'then' || 'catch' in receiver)) refusePromise(receiver);
  if (own && receiver instanceof Stream)
    return invokeMethod(own, receiver, args.map(withoutMarkup).map(withoutThis), name);
  if (own) return invokeMethod(own, receiver, args.map(unwrap), name);

  const java = javaMethod(receiver, name);
  if (java && args.length < java.length - 1)
    failExpression(`Too few arguments for ${name}() of ${describeValue(receiver)}`);
  if (java) return invokeMethod(java, undefined, [receiver, ...args.map(withoutMarkup)], name);

  const plain = receiver instanceof Decimal ? Number(receiver) : receiver;
  const builtIn = readOnlyMethod(plain, name);
  if (builtIn) return invokeMethod(builtIn, plain, args.map(unwrap).map(refusingPromises), name);
  if (typeof propertyOf(receiver, name) === 'function')
    failExpression(
      `${name}() of ${describeValue(receiver)} is refused: an expression only reads`,
      'Do this in a preparer.',
    );

  if (args.length === 0) {
    const property = GETTER_NAME.exec(name)?.[1];
    const found = getMember(object, name) ?? (property && readCapitalized(object, property));
    // An object's absent property is nothing, even when it is read through a getter.
    const mayBeAbsent = property !== undefined && (typeof receiver === 'object' || object instanceof AttributeValue);
    if (found !== undefined || mayBeAbsent) return found;
  }
  const hint = didYouMean(name, methodNames(receiver));
  throw new NoSuchMethod('EXPRESSION_FAILED', `There is no method ${name}() on ${describeValue(receiver)}`, { hint });
}

/** As `callMethod`, for a scout. It calls only the methods of built-in values, and those that are named as readers. */
export function callReader(object: unknown, method: unknown, args: readonly unknown[]): unknown {
  if (isBuiltInValue(object) || NAME_OF_A_READER.test(String(method))) return callMethod(object, method, args);
  throw UNSETTLED;
}

function isBuiltInValue(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || value instanceof Markup) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  return [Array, Map, Set, Date].some((type) => type.prototype === prototype);
}

/** `getTitle()` reads `title`, and `getURL()` reads `URL`. */
function readCapitalized(object: unknown, name: string): unknown {
  return getMember(object, name.charAt(0).toLowerCase() + name.slice(1)) ?? getMember(object, name);
}

/** Unlike `unwrap`, which is for the application's methods, it leaves a decimal all its digits. */
function withoutMarkup(value: unknown): unknown {
  return value instanceof Markup ? value.toString() : value;
}

/** A callback that cannot be given a `this`: neither the global object, nor one that the expression chooses. */
function withoutThis(value: unknown): unknown {
  return typeof value === 'function' ? value.bind(NO_RECEIVER) : value;
}

/** To JavaScript's `filter` and `some`, a promise from the callback would always be true. */
function refusingPromises(value: unknown): unknown {
  if (typeof value !== 'function') return value;
  return (...args: unknown[]): unknown => refusePromise(Reflect.apply(value, NO_RECEIVER, args));
}

function methodNames(object: unknown): string[] {
  const holders: unknown[] = typeof object === 'object' ? [object, Object.getPrototypeOf(object)] : [];
  const declared = holders.flatMap((holder) =>
    holder && !Array.isArray(holder) ? Object.getOwnPropertyNames(holder) : [],
  );
  return [...javaMethodNames(object), ...declared];
}
