// Operators that take their operands more loosely than EL's do. MVEL, OGNL and Velocity share them.

import {
  areOperandsEqual,
  asMap,
  compareScalars,
  failExpression,
  isMap,
  isText,
  isWholeNumber,
  numberOf,
  operandOf,
  toText,
  type Callable,
} from '../../engine/plugin.js';
import { scalarPair, toItems } from './coercions.js';
import { add, divide } from './operators.js';

/** When Java joins null to a string, it writes `null`. */
export function orNull(value: unknown): unknown {
  return value ?? 'null';
}

/** Adds numbers, and joins texts or lists. */
export function plus(left: unknown, right: unknown): unknown {
  if (typeof left === 'number' && typeof right === 'number') return add(left, right);
  if (isText(left) || isText(right)) return toText(orNull(left)) + toText(orNull(right));
  return Array.isArray(left) ? left.concat(right) : add(left, right);
}

/** Equality. A string is compared with a number or a date as one if it spells one, and is otherwise just different. */
export function looselyEquals(left: unknown, right: unknown): boolean {
  const a = operandOf(left);
  const b = operandOf(right);
  if (typeof a !== 'string') return typeof b === 'string' ? looselyEquals(b, a) : areOperandsEqual(a, b);
  if (typeof b === 'string' || typeof b === 'boolean') return a === String(b);
  const [x, y] = scalarPair(a, b);
  return x === y || compareScalars(x, y) === 0;
}

/** Division as in Java, where whole numbers give a whole number. */
export function quotient(left: unknown, right: unknown): unknown {
  const a = numberOf(left);
  const b = numberOf(right);
  if (!isWholeNumber(a) || !isWholeNumber(b)) return divide(left, right);
  if (b == 0) failExpression(`Cannot divide ${a} by zero`);
  return typeof a === 'number' && typeof b === 'number' ? Math.trunc(a / b) : BigInt(a) / BigInt(b);
}

/** What a projection visits: the values of a map, and a lone value as itself. */
export function elementsOf(value: unknown): unknown[] {
  if (value == null) return [];
  return isMap(value) ? [...asMap(value).values()] : (toItems(value) ?? [value]);
}

export function project(collection: unknown, change: Callable): unknown[] {
  return elementsOf(collection).map((item) => change(item));
}

export function select(collection: unknown, test: Callable): unknown[] {
  return elementsOf(collection).filter((item) => test(item));
}
