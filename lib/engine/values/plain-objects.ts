// To a template, a plain object is a map, just as a Map is.

import { isIterable } from './items.js';
import { isThenable } from './promises.js';
import { isMapObject } from './realms.js';

export type AnyMap = Map<unknown, unknown> | Record<string, unknown>;

/** An object that a literal, JSON or `Object.create(null)` made, in any realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isListOrObject(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value);
}

export function isMap(value: unknown): value is AnyMap {
  return isMapObject(value) || (isPlainObject(value) && !isIterable(value) && !isThenable(value));
}

export function asMap(map: AnyMap): Map<unknown, unknown> {
  return isMapObject(map) ? map : new Map(Object.entries(map));
}
