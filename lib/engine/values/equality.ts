// Equality as Java's `equals` has it: collections and value objects are compared by content, and nothing is coerced.

import { isNumber } from './decimal.js';
import { asMap, isMap, type AnyMap } from './plain-objects.js';
import { isSetObject } from './realms.js';
import { compareScalars, dateOf, mayBeValueObject, operandOf, scalarOf } from './value-objects.js';

type Pair = readonly [unknown, unknown];

/** Whether two values are equal, or else the pairs of their items on which that depends. */
type Comparison = boolean | Pair[];

/** It is safe on deep and on cyclic data. */
export function areEqual(first: unknown, second: unknown): boolean {
  if (typeof first === typeof second && typeof first !== 'object') return first === second;
  return areOperandsEqual(operandOf(first), operandOf(second));
}

/** The same test, for two results of `operandOf`. */
export function areOperandsEqual(a: unknown, b: unknown): boolean {
  const comparison = compareOneLevel(a, b);
  return typeof comparison === 'boolean' ? comparison : areAllEqual(comparison);
}

/** `set.has(item)`, which also finds a value object by its value. */
export function hasEqualItem(set: ReadonlySet<unknown>, item: unknown): boolean {
  return set.has(item) || findEqualKey(set, item) !== undefined;
}

/**
 * The key of a Set or a Map that equals `wanted` without being identical to it, as two ObjectIds may. All keys are
 * assumed to be of the first one's kind, so that a miss among many strings or ordinary objects needs no search.
 */
export function findEqualKey(keyed: ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>, wanted: unknown): unknown {
  const first: unknown = keyed.keys().next().value;
  if (typeof first === typeof wanted && typeof first !== 'object') return undefined;
  const scalar = scalarOf(wanted);
  if (typeof first === typeof scalar && typeof first !== 'object') return keyed.has(scalar) ? scalar : undefined;
  const mayBeEqual = scalarOf(first) !== first || (isNumber(first) && isNumber(scalar));
  return mayBeEqual ? [...keyed.keys()].find((key) => areEqual(key, wanted)) : undefined;
}

/** Uses `pending` as its stack, and compares no two collections twice. */
function areAllEqual(pending: Pair[]): boolean {
  let compared: Map<unknown, Set<unknown>> | undefined;
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const a = operandOf(pair[0]);
    const b = operandOf(pair[1]);
    if (compared?.get(a)?.has(b)) continue;
    const comparison = compareOneLevel(a, b);
    if (comparison === false) return false;
    if (comparison === true) continue;
    compared ??= new Map();
    compared.set(a, (compared.get(a) ?? new Set()).add(b));
    for (const inner of comparison) pending.push(inner);
  }
  return true;
}

function compareOneLevel(a: unknown, b: unknown): Comparison {
  if (a === b) return true;
  if (a == null || b == null) return a == b;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (typeof a === 'object' && !mayBeValueObject(a)) return compareObjects(a, b);
  // A library's `equals` may throw for another type, and Luxon's and Temporal's tell one instant in two zones apart.
  if (a.constructor === b.constructor && hasEquals(a) && !dateOf(a)) return a.equals(b) === true;
  const scalarA = scalarOf(a);
  const scalarB = scalarOf(b);
  if (scalarA === scalarB || compareScalars(scalarA, scalarB) === 0) return true;
  return scalarA === a && typeof a === 'object' && compareObjects(a, b);
}

function compareObjects(a: object, b: unknown): Comparison {
  if (typeof b !== 'object') return false;
  if (hasEquals(a)) return a.equals(b) === true;
  if (isSetObject(a)) return isSetObject(b) && a.size === b.size && [...a].every((item) => hasEqualItem(b, item));
  if (Array.isArray(a)) return Array.isArray(b) && compareLists(a, b);
  return isMap(a) && isMap(b) && compareMaps(a, b);
}

function compareLists(a: readonly unknown[], b: readonly unknown[]): Comparison {
  return a.length === b.length && Array.from(a, (item, index) => [item, b[index]]);
}

function compareMaps(a: AnyMap, b: AnyMap): Comparison {
  const entries = [...asMap(a)];
  const other = asMap(b);
  if (entries.length !== other.size || !entries.every(([key]) => other.has(key))) return false;
  return entries.map(([key, value]) => [value, other.get(key)]);
}

function hasEquals(value: unknown): value is { equals(other: unknown): unknown } {
  return typeof (value as { equals?: unknown }).equals === 'function';
}
