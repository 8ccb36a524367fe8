import { isNative } from './realms.js';
import { isTemporal } from './value-objects.js';

// What an expression may touch. Every property read and every method call goes by these rules.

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

/** Names that some object has without their being its data: Markup's fields, a Map's size, a function's caller. */
const AMBIGUOUS = new Set(['authoredText', 'trustedText', 'mixedParts', 'size', 'caller', 'arguments']);

/** The methods of JavaScript's own classes that only read. Any other, and any added later, is refused. */
const READS = new RegExp(
  '^(?:(?:get|has|is|to|trim|find|format|pad)(?:[A-Z].*)?|at|charAt|charCodeAt|codePointAt|concat|includes|indexOf|' +
    'lastIndexOf|startsWith|endsWith|localeCompare|normalize|repeat|slice|substr|match|search|join|keys|values|' +
    'entries|map|flatMap|flat|filter|some|every|reduce|reduceRight|with|union|intersection|difference|select|of|' +
    'compare|equals|valueOf)$',
);

const BUILT_IN = new WeakMap<object, boolean>();

export type Callable = (...args: unknown[]) => unknown;

/** Whether `object[name]` is what an expression reads, whatever the object, unless it is absent or a function. */
export function isOrdinary(name: string): boolean {
  return !(name in Object.prototype || BLOCKED.has(name) || AMBIGUOUS.has(name));
}

/** `object[name]`, less what is blocked and what every object has. */
export function propertyOf(object: unknown, name: string): unknown {
  if (BLOCKED.has(name) || (typeof object === 'function' && BLOCKED_ON_FUNCTIONS.has(name))) return undefined;
  if (name in Object.prototype && !declares(object, name)) return undefined;
  return (object as Record<string, unknown>)[name];
}

function declares(object: unknown, name: string): boolean {
  const holder = holderOf(object, name);
  return holder === object || (holder !== null && Object.getPrototypeOf(holder) !== null);
}

function holderOf(object: unknown, name: string): object | null {
  let holder = object as object | null;
  while (holder !== null && !Object.hasOwn(holder, name)) holder = Object.getPrototypeOf(holder);
  return holder;
}

/** A method that the application wrote, or put there. */
export function ownMethod(object: unknown, name: string): Callable | undefined {
  if (typeof object !== 'object' && typeof object !== 'function') return undefined;
  const found = propertyOf(object, name);
  if (typeof found !== 'function') return undefined;
  const holder = holderOf(object, name);
  return holder === object || holder === null || !isBuiltIn(holder) ? (found as Callable) : undefined;
}

/** A method of JavaScript's own that changes nothing. No method of Temporal's does. */
export function harmlessMethod(object: unknown, name: string): Callable | undefined {
  const reads = (READS.test(name) && !name.startsWith('getOrInsert')) || isTemporal(object);
  const found = reads ? propertyOf(object, name) : undefined;
  return typeof found === 'function' ? (found as Callable) : undefined;
}

/** Whether a prototype is the engine's or the host's, in any realm. */
function isBuiltIn(prototype: object): boolean {
  let known = BUILT_IN.get(prototype);
  if (known === undefined) {
    // The prototypes of iterators and generators have no function as their constructor.
    const mark = ['constructor', 'next']
      .map((name) => ownValue(prototype, name))
      .find((found) => typeof found === 'function');
    known = mark !== undefined && (isNative(mark) || isHostClass(mark.name, mark, prototype));
    BUILT_IN.set(prototype, known);
  }
  return known;
}

function ownValue(object: object, key: string | symbol): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

/**
 * Node writes some of its global classes in JavaScript. A class that an application assigns to a global is enumerable
 * there, and the host's are not. Another realm's copy of one is known by the tag that Web IDL gives its prototype.
 */
function isHostClass(name: string, type: unknown, prototype: object): boolean {
  if (!(name in globalThis) || Object.prototype.propertyIsEnumerable.call(globalThis, name)) return false;
  return Reflect.get(globalThis, name) === type || ownValue(prototype, Symbol.toStringTag) === name;
}
