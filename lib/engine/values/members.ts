import { AttributeValue } from '../model/attribute-value.js';
import { messageOf, TileworkError } from '../model/errors.js';
import { Markup } from '../model/markup.js';
import { isOrdinary, ownMethod, propertyOf, type Callable } from './access.js';
import { Decimal } from './decimal.js';
import { isIterable, listOf } from './items.js';
import { entryOf } from './maps.js';
import { refusePromise, unawaited } from './promises.js';
import { isMapObject, isSetObject } from './realms.js';
import { toText } from './text.js';
import { operandOf } from './value-objects.js';
import { fail } from './values.js';

/** Finds a getter that a language gives to built-in values, such as `getTime` to a date. It takes the value as its argument. */
export type GetterSource = (object: unknown, getterName: string) => Callable | undefined;

const OF_ATTRIBUTES = new Set(['value', 'role', 'roles', 'renderer']);

/** `object.key` and `object[key]`. Of nothing it is nothing, and so is a function. */
export function readMember(object: unknown, key: unknown, getters?: GetterSource): unknown {
  if (typeof key !== 'number' || !Array.isArray(object)) return anyMember(object, key, getters);
  const item: unknown = object[Math.trunc(key)];
  return typeof item === 'function' ? undefined : item;
}

function anyMember(object: unknown, given: unknown, getters: GetterSource | undefined): unknown {
  if (object == null || given == null) return undefined;
  const key = operandOf(given);
  if (isMapObject(object) && typeof key === 'object') return visible(entryOf(object, key));
  if (key instanceof Decimal && Array.isArray(object)) return readMember(object, Number(key));
  // The key becomes a string once, so the name that is checked is the name that is read.
  const name = toText(key);
  const found = isOrdinary(name) ? (object as Record<string, unknown>)[name] : guarded(object, name);
  if (found !== undefined && typeof found !== 'function') return found;
  return otherMember(object, typeof key === 'object' ? name : key, getters);
}

function guarded(object: unknown, name: string): unknown {
  if (object instanceof Markup || (isMapObject(object) && object.has(name))) return undefined;
  return propertyOf(object, name);
}

/** The rest of `readMember`, for a primitive key under which the object has no data of its own. */
export function otherMember(object: unknown, key: unknown, getters?: GetterSource): unknown {
  refusePromise(object);
  if (isMapObject(object)) {
    const entry = entryOf(object, key);
    if (entry !== undefined || Object.getPrototypeOf(object) === Map.prototype) return visible(entry);
  }
  const name = toText(key);
  if (object instanceof Markup) {
    return object instanceof AttributeValue && OF_ATTRIBUTES.has(name)
      ? undefined
      : anyMember(object.toString(), key, getters);
  }
  if (isIterable(object) && !isMapObject(object)) {
    if (name === 'size' || name === 'length') return isSetObject(object) ? object.size : listOf(object).length;
    if (/^\d+$/.test(name)) return visible(listOf(object)[Number(name)]);
    const entry = namedEntry(object, name);
    if (entry != null) return visible(entry);
  }
  return visible(beanProperty(object, name, getters));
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
function beanProperty(object: unknown, name: string, getters: GetterSource | undefined): unknown {
  if (name === '') return undefined;
  for (const getter of gettersOf(name)) {
    const own = ownMethod(object, getter);
    if (own?.length === 0) {
      if (isAsync(object, own, getter))
        throw unawaited(`"${name}" would be read by ${getter}(), which gives a promise`);
      return invoke(own, object, [], getter);
    }
    const builtIn = getters?.(object, getter);
    if (builtIn) return invoke(builtIn, undefined, [object], getter);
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

/** Calls a method. An error of its own becomes the cause of one of Tilework's. */
export function invoke(method: Callable, receiver: unknown, args: readonly unknown[], name: string): unknown {
  try {
    return Reflect.apply(method, receiver, args);
  } catch (error) {
    if (error instanceof TileworkError) throw error;
    return fail(`${name}() failed: ${messageOf(error)}`, undefined, error);
  }
}
