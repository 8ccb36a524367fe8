// The operators that only OGNL has, as compiled code calls them.

import { describeValue, failExpression, isNumber, numberOf, scalarOf, type Callable } from '../../engine/plugin.js';
import { compare, toItems } from '../../java/expressions/coercions.js';
import { elementsOf, looselyEquals, select } from '../../java/expressions/loose.js';
import { callMethod } from '../../java/methods/calls.js';
import { getMember } from '../../java/methods/members.js';

/** Every string is true, even an empty one. */
export function isTrue(value: unknown): boolean {
  const scalar = scalarOf(value);
  return isNumber(scalar) ? Boolean(Number(scalar)) : scalar === '' || Boolean(scalar);
}

export function isFalse(value: unknown): boolean {
  return !isTrue(value);
}

/** `or` stops at a true operand, and `and` at a false one. Both give the last one that they read. */
export function shortCircuit(stopAt: boolean, left: unknown, right: Callable): unknown {
  return isTrue(left) === stopAt ? left : right();
}

export function unlike(left: unknown, right: unknown): boolean {
  return !looselyEquals(left, right);
}

/** Beside a number, null is ordered as zero. */
export function order(left: unknown, right: unknown): number {
  if (left == null && numberOf(right) !== undefined) return compare(0, right);
  if (right == null && numberOf(left) !== undefined) return compare(left, 0);
  return compare(left, right);
}

export function isIn(item: unknown, collection: unknown): boolean {
  return elementsOf(collection).some((other) => looselyEquals(item, other));
}

/** `.{^ test}`. */
export function selectFirst(collection: unknown, test: Callable): unknown[] {
  return select(collection, test).slice(0, 1);
}

/** `.{$ test}`. */
export function selectLast(collection: unknown, test: Callable): unknown[] {
  return select(collection, test).slice(-1);
}

/** The first item for `[^]`, the middle one for `[|]`, and the last for `[$]`. */
export function pick(collection: unknown, symbol: string): unknown {
  if (collection == null) return undefined;
  const items = toItems(collection) ?? failExpression(`Cannot take [${symbol}] of ${describeValue(collection)}`);
  if (symbol === '^') return getMember(items, 0);
  return getMember(items, symbol === '$' ? items.length - 1 : Math.floor(items.length / 2));
}

/** OGNL reads some methods of collections as properties. An entry of that name comes first. */
export function pseudoProperty(object: unknown, name: string, method: string): unknown {
  return getMember(object, name) ?? (toItems(object) && callMethod(object, method, []));
}
