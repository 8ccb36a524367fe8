// Reads `object.key` and `object[key]` for an expression: a property, an item, an entry of a map, or a Java getter.

import { AttributeValue } from '../model/attribute-value.js';
import { messageOf, TileworkError } from '../model/errors.js';
import { Markup } from '../model/markup.js';
import { applicationMethod, isOrdinaryName, propertyOf, type Callable } from './access.js';
import { Decimal } from './decimal.js';
import { failExpression } from './errors.js';
import { isIterable, listOf } from './items.js';
import { valueInMap } from './maps.js';
import { refusePromise, unawaitedPromise } from './promises.js';
import { isMapObject, isSetObject } from './realms.js';
import { toText } from './text.js';
import { operandOf } from './value-objects.js';

/** Finds a getter that a language adds to built-in values, such as a date's `getTime`. Its argument is the value. */
export type GetterSource = (object: unknown, getterName: string) => Callable | undefined;

/** An AttributeValue's own properties. One that is unset is absent, and is not looked for on the value's text. */
const ATTRIBUTE_PROPERTIES = new Set(['value', 'role', 'roles', 'renderer']);

/** The result is undefined if the object or the key is null, and if the member is a function. */
export function readMember(object: unknown, key: unknown, getters?: GetterSource): unknown {
  if (typeof key !== 'number' || !Array.isArray(object)) return readByAnyKey(object, key, getters);
  return unlessFunction(object[Math.trunc(key)]);
}

function readByAnyKey(object: unknown, givenKey: unknown, getters: GetterSource | undefined): unknown {
  if (object == null || givenKey == null) return undefined;
  const key = operandOf(givenKey);
  if (isMapObject(object) && typeof key === 'object') return unlessFunction(valueInMap(object, key));
  if (key instanceof Decimal && Array.isArray(object)) return readMember(object, Number(key));
  // The key becomes a string once, so the name that is checked is the name that is read.
  const name = toText(key);
  const found = isOrdinaryName(name) ? (object as Record<string, unknown>)[name] : readSpecialName(object, name);
  if (found !== undefined && typeof found !== 'function') return found;
  return readMissingMember(object, typeof key === 'object' ? name : key, getters);
}

/** Markup's fields are hidden, and a Map's entry comes before a property such as `size`. */
function readSpecialName(object: unknown, name: string): unknown {
  if (object instanceof Markup || (isMapObject(object) && object.has(name))) return undefined;
  return propertyOf(object, name);
}

/** What a primitive key gives where the object has no such property. Generated code calls it after a plain read. */
export function readMissingMember(object: unknown, key: unknown, getters?: GetterSource): unknown {
  refusePromise(object);
  if (isMapObject(object)) {
    const entry = valueInMap(object, key);
    // Only a subclass of Map can have getters.
    if (entry !== undefined || Object.getPrototypeOf(object) === Map.prototype) return unlessFunction(entry);
  }
  const name = toText(key);
  if (object instanceof Markup) {
    if (object instanceof AttributeValue && ATTRIBUTE_PROPERTIES.has(name)) return undefined;
    return readByAnyKey(object.toString(), key, getters);
  }
  if (isIterable(object) && !isMapObject(object)) {
    if (name === 'size' || name === 'length') return isSetObject(object) ? object.size : listOf(object).length;
    if (/^\d+$/.test(name)) return unlessFunction(listOf(object)[Number(name)]);
    const entry = namedEntry(object, name);
    if (entry != null) return unlessFunction(entry);
  }
  return unlessFunction(readByGetter(object, name, getters));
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

/** Reads `.name` through `getName()` or `isName()`. */
function readByGetter(object: unknown, name: string, getters: GetterSource | undefined): unknown {
  if (name === '') return undefined;
  for (const getterName of getterNamesFor(name)) {
    const method = applicationMethod(object, getterName);
    if (method?.length === 0) {
      if (returnsPromise(object, method, getterName))
        throw unawaitedPromise(`"${name}" would be read by ${getterName}(), which gives a promise`);
      return invokeMethod(method, object, [], getterName);
    }
    const builtIn = getters?.(object, getterName);
    if (builtIn) return invokeMethod(builtIn, undefined, [object], getterName);
  }
  return undefined;
}

const GETTER_NAMES = new Map<string, readonly string[]>();
const MAX_CACHED_NAMES = 5000;
const MAX_CACHED_LENGTH = 100;

/** They are cached because every absent variable and property asks for them. */
function getterNamesFor(name: string): readonly string[] {
  const known = GETTER_NAMES.get(name);
  if (known) return known;
  const suffix = name.charAt(0).toUpperCase() + name.slice(1);
  // V8 interns the keys of an object. It is slow to look up a property by a string that was just concatenated.
  const names = Object.keys({ [`get${suffix}`]: 0, [`is${suffix}`]: 0 });
  if (GETTER_NAMES.size >= MAX_CACHED_NAMES) GETTER_NAMES.clear();
  if (name.length <= MAX_CACHED_LENGTH) GETTER_NAMES.set(name, names);
  return names;
}

interface SequelizeRecord {
  readonly constructor?: { associations?: Record<string, { accessors?: { get?: string } } | undefined> };
}

/** It must be known without a call: Sequelize gives a record `getPosts()` for each association, which runs a query. */
function returnsPromise(object: unknown, getter: Callable, getterName: string): boolean {
  if (Reflect.get(getter, Symbol.toStringTag) === 'AsyncFunction') return true;
  const associations = (object as SequelizeRecord).constructor?.associations ?? {};
  return Object.values(associations).some((association) => association?.accessors?.get === getterName);
}

function unlessFunction(value: unknown): unknown {
  return typeof value === 'function' ? undefined : value;
}

/** Calls a method. What it throws becomes the cause of a TileworkError. */
export function invokeMethod(method: Callable, receiver: unknown, args: readonly unknown[], name: string): unknown {
  try {
    return Reflect.apply(method, receiver, args);
  } catch (error) {
    if (error instanceof TileworkError) throw error;
    return failExpression(`${name}() failed: ${messageOf(error)}`, undefined, error);
  }
}
