import { AttributeValue } from '../model/attribute-value.js';
import { Decimal } from './decimal.js';
import { messageOf, TileworkError } from '../model/errors.js';
import { isIterable, listOf } from './items.js';
import { Markup, unwrap } from '../model/markup.js';
import { isThenable, refusePromise, unawaited } from './promises.js';
import { isMapObject, isSetObject } from './realms.js';
import { didYouMean } from '../model/suggest.js';
import { toText } from './text.js';
import { operandOf } from './value-objects.js';
import { harmlessMethod, isOrdinary, ownMethod, propertyOf, type Callable } from './access.js';
import { entryOf, javaMethod, javaMethodNames } from '../../java/methods/methods.js';
import { Stream } from '../../java/methods/streams.js';
import { insteadOf } from '../../java/expressions/javascript.js';
import { describe, fail, isMap } from './values.js';

const OF_ATTRIBUTES = new Set(['value', 'role', 'roles', 'renderer']);

/** `object.key` and `object[key]`. Of nothing it is nothing, and so is a function. */
export function getMember(object: unknown, key: unknown): unknown {
  if (typeof key !== 'number' || !Array.isArray(object)) return anyMember(object, key);
  const item: unknown = object[Math.trunc(key)];
  return typeof item === 'function' ? undefined : item;
}

function anyMember(object: unknown, given: unknown): unknown {
  if (object == null || given == null) return undefined;
  const key = operandOf(given);
  if (isMapObject(object) && typeof key === 'object') return visible(entryOf(object, key));
  if (key instanceof Decimal && Array.isArray(object)) return getMember(object, Number(key));
  // The key becomes a string once, so the name that is checked is the name that is read.
  const name = toText(key);
  const found = isOrdinary(name) ? (object as Record<string, unknown>)[name] : guarded(object, name);
  if (found !== undefined && typeof found !== 'function') return found;
  return otherMember(object, typeof key === 'object' ? name : key);
}

function guarded(object: unknown, name: string): unknown {
  if (object instanceof Markup || (isMapObject(object) && object.has(name))) return undefined;
  return propertyOf(object, name);
}

/** The rest of `getMember`, for a primitive key under which the object has no data of its own. */
export function otherMember(object: unknown, key: unknown): unknown {
  refusePromise(object);
  if (isMapObject(object)) {
    const entry = entryOf(object, key);
    if (entry !== undefined || Object.getPrototypeOf(object) === Map.prototype) return visible(entry);
  }
  const name = toText(key);
  if (object instanceof Markup) {
    return object instanceof AttributeValue && OF_ATTRIBUTES.has(name) ? undefined : anyMember(object.toString(), key);
  }
  if (isIterable(object) && !isMapObject(object)) {
    if (name === 'size' || name === 'length') return isSetObject(object) ? object.size : listOf(object).length;
    if (/^\d+$/.test(name)) return visible(listOf(object)[Number(name)]);
    const entry = namedEntry(object, name);
    if (entry != null) return visible(entry);
  }
  return visible(beanProperty(object, name));
}

/** The entry of a collection that is no Map but has names, as URLSearchParams, Headers and Immutable's Map do. */
function namedEntry(collection: object, name: string): unknown {
  const keyed = collection as Partial<Map<string, unknown>>;
  if (typeof keyed.has !== 'function' || typeof keyed.get !== 'function') return undefined;
  try {
    return keyed.has(name) ? keyed.get(name) : undefined;
  } catch {
    // Headers throws for a name that no header can have.
    return undefined;
  }
}

const GETTERS = new Map<string, readonly string[]>();

/** Every absent variable and property asks for these, and V8 is slow to look up a name that was just put together. */
function gettersOf(name: string): readonly string[] {
  let getters = GETTERS.get(name);
  if (getters) return getters;
  const suffix = name[0]!.toUpperCase() + name.slice(1);
  getters = Object.keys({ [`get${suffix}`]: 0, [`is${suffix}`]: 0 });
  if (GETTERS.size >= 5000) GETTERS.clear();
  if (name.length <= 100) GETTERS.set(name, getters);
  return getters;
}

/** Reads `.name` through `getName()` or `isName()`. */
function beanProperty(object: unknown, name: string): unknown {
  if (name === '') return undefined;
  for (const getter of gettersOf(name)) {
    const own = ownMethod(object, getter);
    if (own?.length === 0) {
      if (isAsync(object, own, getter))
        throw unawaited(`"${name}" would be read by ${getter}(), which gives a promise`);
      return invoke(own, object, [], getter);
    }
    const java = javaMethod(object, getter);
    if (java && java.length <= 1 && !isMap(object)) return invoke(java, undefined, [object], getter);
  }
  return undefined;
}

/** Sequelize gives a record `getPosts()` for each association, and calling it runs a query. */
function isAsync(object: unknown, getter: Callable, name: string): boolean {
  if (Reflect.get(getter, Symbol.toStringTag) === 'AsyncFunction') return true;
  const { constructor } = object as {
    constructor?: { associations?: Record<string, { accessors?: { get?: string } } | undefined> };
  };
  return Object.values(constructor?.associations ?? {}).some((association) => association?.accessors?.get === name);
}

function visible(value: unknown): unknown {
  return typeof value === 'function' ? undefined : value;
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

function invoke(method: Callable, receiver: unknown, args: readonly unknown[], name: string): unknown {
  try {
    return Reflect.apply(method, receiver, args);
  } catch (error) {
    if (error instanceof TileworkError) throw error;
    return fail(`${name}() failed: ${messageOf(error)}`, undefined, error);
  }
}
