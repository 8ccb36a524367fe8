import {
  asMap,
  compareNumbers,
  compareScalars,
  describe,
  fail,
  hasKey,
  isMap,
  isNumber,
  isWhole,
  Markup,
  numberOf,
  operandOf,
  same,
  sameOperands,
  scalarOf,
  toText,
  type Callable,
} from '../../engine/plugin.js';
import { callMethod, getMember } from '../methods/calls.js';
import { matches } from '../regexp/string-methods.js';
import { compare, isEmpty, scalarPair, toItems, toNumber } from './coercions.js';
import { add, divide } from './operators.js';

// The operators in which MVEL and OGNL differ from EL.

/** Java joins nothing to a string as `null`. */
export function orNull(value: unknown): unknown {
  return value ?? 'null';
}

export function plus(a: unknown, b: unknown): unknown {
  if (typeof a === 'number' && typeof b === 'number') return add(a, b);
  if ([a, b].some((value) => typeof value === 'string' || value instanceof Markup))
    return toText(orNull(a)) + toText(orNull(b));
  return Array.isArray(a) ? a.concat(b) : add(a, b);
}

/** A string is compared with a number or a date as one if it spells one, and is otherwise just different. */
export function alike(left: unknown, right: unknown): boolean {
  const [a, b] = [operandOf(left), operandOf(right)];
  if (typeof a !== 'string') return typeof b === 'string' ? alike(b, a) : sameOperands(a, b);
  if (typeof b === 'string' || typeof b === 'boolean') return a === String(b);
  const [x, y] = scalarPair(a, b);
  return x === y || compareScalars(x, y) === 0;
}

export function unlike(left: unknown, right: unknown): boolean {
  return !alike(left, right);
}

export function power(base: unknown, exponent: unknown): number {
  return toNumber(base) ** toNumber(exponent);
}

export function matchesPattern(text: unknown, pattern: unknown): boolean {
  return text != null && matches(toText(text), pattern);
}

export function mvelTruth(value: unknown): boolean {
  const scalar = scalarOf(value);
  if (typeof scalar === 'string') return !/^(?:false|no|off|0|)$/i.test(scalar);
  return isNumber(scalar) ? compareNumbers(scalar, 0) > 0 : Boolean(scalar);
}

export function mvelNot(value: unknown): boolean {
  return !mvelTruth(value);
}

/** What `== empty` asks. */
export function isBlank(value: unknown): boolean {
  const scalar = scalarOf(value);
  if (typeof scalar === 'string') return scalar.trim() === '';
  return scalar === false || (isNumber(scalar) ? compareNumbers(scalar, 0) === 0 : isEmpty(value));
}

/** MVEL's `or` gives the first operand that has content. Zero and `false` have. */
export function firstFilled(left: unknown, right: Callable): unknown {
  return isEmpty(left) ? right() : left;
}

export function holds(whole: unknown, part: unknown): boolean {
  const plain = operandOf(whole);
  if (typeof plain === 'string') return plain.includes(toText(orNull(part)));
  return isMap(plain) ? hasKey(plain, operandOf(part)) : (toItems(plain)?.some((item) => same(item, part)) ?? false);
}

/** Every string is true, even an empty one. */
export function ognlTruth(value: unknown): boolean {
  const scalar = scalarOf(value);
  return isNumber(scalar) ? Boolean(Number(scalar)) : scalar === '' || Boolean(scalar);
}

export function ognlNot(value: unknown): boolean {
  return !ognlTruth(value);
}

/** OGNL's `and` and `or` give the operand that decides. */
export function decide(stopAt: boolean, left: unknown, right: Callable): unknown {
  return ognlTruth(left) === stopAt ? left : right();
}

/** OGNL orders nothing as zero. */
export function ognlCompare(a: unknown, b: unknown): number {
  return compare(a ?? (numberOf(b) === undefined ? a : 0), b ?? (numberOf(a) === undefined ? b : 0));
}

/** OGNL divides whole numbers as Java does. */
export function quotient(left: unknown, right: unknown): unknown {
  const a = numberOf(left);
  const b = numberOf(right);
  if (!isWhole(a) || !isWhole(b)) return divide(left, right);
  if (b == 0) fail(`Cannot divide ${a} by zero`);
  return typeof a === 'number' && typeof b === 'number' ? Math.trunc(a / b) : BigInt(a) / BigInt(b);
}

/** What a projection visits: the values of a map, and a lone value as itself. */
function elementsOf(value: unknown): unknown[] {
  if (value == null) return [];
  return isMap(value) ? [...asMap(value).values()] : (toItems(value) ?? [value]);
}

export function isIn(item: unknown, collection: unknown): boolean {
  return elementsOf(collection).some((other) => alike(item, other));
}

export function project(collection: unknown, change: Callable): unknown[] {
  return elementsOf(collection).map((item) => change(item));
}

/** The items that pass: all for `?`, the first for `^`, the last for `$`. */
export function select(collection: unknown, test: Callable, which: string): unknown[] {
  const found = elementsOf(collection).filter((item) => test(item));
  return which === '?' ? found : which === '^' ? found.slice(0, 1) : found.slice(-1);
}

/** OGNL's `[^]`, `[|]` and `[$]`. */
export function pick(collection: unknown, which: string): unknown {
  if (collection == null) return undefined;
  const items = toItems(collection) ?? fail(`Cannot take [${which}] of ${describe(collection)}`);
  return getMember(items, which === '^' ? 0 : which === '$' ? items.length - 1 : items.length >> 1);
}

/** OGNL reads some methods of collections as properties. An entry of that name comes first. */
export function pseudoProperty(object: unknown, name: string, method: string): unknown {
  return getMember(object, name) ?? (toItems(object) && callMethod(object, method, []));
}
