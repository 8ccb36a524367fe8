// The checks that javascript/scout-rules.ts puts in a scout's code. Each returns its value, or makes the scout give up. A value is
// inert if JavaScript can convert it and go through it without running the application's code or using it up.

import {
  applicationMethod,
  readOnlyMethod,
  isMapObject,
  throwUnsettled,
  type Callable,
} from '../../../engine/plugin.js';

/** The methods that JavaScript's operators and standard functions call of their own accord. */
const HOOKS = [
  ...['toString', 'toLocaleString', 'valueOf', 'toJSON', 'toISOString', 'join', 'has', 'keys', 'exec'],
  ...[Symbol.toPrimitive, Symbol.iterator, Symbol.hasInstance],
  ...[Symbol.match, Symbol.matchAll, Symbol.replace, Symbol.search, Symbol.split],
];

/** A scout gives up on a value that takes longer to look through. */
const MAX_OBJECTS = 1000;

/** For an object whose method of this name is called. That may do no more than read. */
export function harmlessReceiver(object: unknown, name: string): unknown {
  return onlyReads(object, name) ? object : throwUnsettled();
}

/** For a value that may be converted, with all that it holds. */
export function inertValue(value: unknown): unknown {
  if (!isObject(value) || value === Boolean) return value;
  const objects = new Set([value]);
  for (const object of objects) {
    if (typeof object === 'function' || isIterator(object) || HOOKS.some((key) => hasHook(object, key)))
      throwUnsettled();
    for (const held of heldBy(object)) if (isObject(held)) objects.add(held);
    if (objects.size > MAX_OBJECTS) throwUnsettled();
  }
  return value;
}

/** For a value that is only gone through. */
export function inertIterable(value: unknown): unknown {
  return isObject(value) && (isIterator(value) || hasHook(value, Symbol.iterator)) ? throwUnsettled() : value;
}

/** For the items of a `t:for`. The error for any other value would quote it. */
export function inertItems(value: unknown): unknown {
  return isObject(value) && !(Symbol.iterator in value) ? throwUnsettled() : inertIterable(value);
}

/** For a callback that takes its arguments apart. */
export function inertCallback(callback: Callable): Callable {
  return (...args) => callback(...args.map(inertIterable));
}

/** For a callback whose results are converted. */
export function inertResults(callback: Callable): Callable {
  return (...args) => inertValue(inertCallback(callback)(...args));
}

function onlyReads(object: unknown, name: string): boolean {
  if (typeof object === 'string' || typeof object === 'number') return true;
  if (object === Math || object === Number || object === JSON) return name !== 'random';
  if (object === Object) return ['keys', 'values', 'entries', 'hasOwn'].includes(name);
  if (object === Array) return ['from', 'isArray', 'of'].includes(name);
  if (typeof object !== 'object' || object === null || isIterator(object)) return false;
  return readOnlyMethod(object, name) !== undefined && !applicationMethod(object, name);
}

function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

function isIterator(object: object): boolean {
  return typeof (object as Partial<Iterator<unknown>>).next === 'function';
}

function hasHook(object: object, key: string | symbol): boolean {
  // It reads a symbol like any other key.
  return applicationMethod(object, key as string) !== undefined;
}

/** It runs no getter. */
function heldBy(object: object): unknown[] {
  const fields = Object.values(Object.getOwnPropertyDescriptors(object)).map(({ value }): unknown => value);
  if (isMapObject(object)) return [...fields, ...[...object].flat()];
  return Symbol.iterator in object && !Array.isArray(object) ? [...fields, ...(object as Iterable<unknown>)] : fields;
}
