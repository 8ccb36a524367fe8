// What an expression may touch. Every property read and every method call goes by these rules.

import { isNative } from './realms.js';
import { isTemporal } from './value-objects.js';

const BLOCKED = new Set([
  'constructor',
  'prototype',
  '__proto__',
  '__defineGetter__',
  '__defineSetter__',
  '__lookupGetter__',
  '__lookupSetter__',
]);

const BLOCKED_ON_FUNCTIONS = new Set(['call', 'apply', 'bind', 'caller', 'arguments']);

/** Names that are data on most objects, but not on all: Markup's fields, a Map's size, a function's caller. */
const AMBIGUOUS = new Set(['authoredText', 'trustedText', 'mixedParts', 'size', 'caller', 'arguments']);

/** The methods of JavaScript's own classes that only read. Any other, and any added later, is refused. */
const READ_ONLY_METHOD = new RegExp(
  '^(?:(?:get|has|is|to|trim|find|format|pad)(?:[A-Z].*)?|at|charAt|charCodeAt|codePointAt|concat|includes|indexOf|' +
    'lastIndexOf|startsWith|endsWith|localeCompare|normalize|repeat|slice|substr|match|search|join|keys|values|' +
    'entries|map|flatMap|flat|filter|some|every|reduce|reduceRight|with|union|intersection|difference|select|of|' +
    'compare|equals|valueOf)$',
);

const IS_BUILT_IN = new WeakMap<object, boolean>();

export type Callable = (...args: unknown[]) => unknown;

/** Whether a plain `object[name]` is safe for any object, so that the name needs none of the checks below. */
export function isOrdinaryName(name: string): boolean {
  return !(name in Object.prototype || BLOCKED.has(name) || AMBIGUOUS.has(name));
}

/** `object[name]`, unless the name is blocked, or the property is one that every object inherits. */
export function propertyOf(object: unknown, name: string): unknown {
  if (BLOCKED.has(name) || (typeof object === 'function' && BLOCKED_ON_FUNCTIONS.has(name))) return undefined;
  if (name in Object.prototype && !isDeclaredBy(object, name)) return undefined;
  return (object as Record<string, unknown>)[name];
}

/** Whether the object or its class has the property, and not merely some realm's `Object.prototype`. */
function isDeclaredBy(object: unknown, name: string): boolean {
  const holder = holderOf(object, name);
  return holder === object || (holder !== null && Object.getPrototypeOf(holder) !== null);
}

/** The object or the prototype that has the property as its own. */
function holderOf(object: unknown, name: string): object | null {
  let holder = object as object | null;
  while (holder !== null && !Object.hasOwn(holder, name)) holder = Object.getPrototypeOf(holder);
  return holder;
}

/** A method that the application wrote or assigned, as opposed to one of a built-in class. */
export function applicationMethod(object: unknown, name: string): Callable | undefined {
  if (typeof object !== 'object' && typeof object !== 'function') return undefined;
  const found = propertyOf(object, name);
  if (typeof found !== 'function') return undefined;
  const holder = holderOf(object, name);
  return holder === object || holder === null || !isBuiltIn(holder) ? (found as Callable) : undefined;
}

/** A method of a built-in class that changes nothing. All of Temporal's methods are such. */
export function readOnlyMethod(object: unknown, name: string): Callable | undefined {
  const isReadOnly = (READ_ONLY_METHOD.test(name) && !name.startsWith('getOrInsert')) || isTemporal(object);
  const found = isReadOnly ? propertyOf(object, name) : undefined;
  return typeof found === 'function' ? (found as Callable) : undefined;
}

/** Whether a prototype is JavaScript's own or the host's, in any realm. */
function isBuiltIn(prototype: object): boolean {
  const known = IS_BUILT_IN.get(prototype);
  if (known !== undefined) return known;
  // The prototypes of iterators and generators have no function as their constructor, so their `next` is tested.
  const sample = [ownValue(prototype, 'constructor'), ownValue(prototype, 'next')].find(
    (found) => typeof found === 'function',
  );
  const result = sample !== undefined && (isNative(sample) || isHostClass(sample.name, sample, prototype));
  IS_BUILT_IN.set(prototype, result);
  return result;
}

function ownValue(object: object, key: string | symbol): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

/**
 * Recognises the global classes that Node writes in JavaScript, such as URL. Unlike a class that an application assigns
 * to a global, they are not enumerable. Another realm's copy is recognised by the tag that Web IDL gives its prototype.
 */
function isHostClass(name: string, type: unknown, prototype: object): boolean {
  if (!(name in globalThis) || Object.prototype.propertyIsEnumerable.call(globalThis, name)) return false;
  return Reflect.get(globalThis, name) === type || ownValue(prototype, Symbol.toStringTag) === name;
}
