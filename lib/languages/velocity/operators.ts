// Where operands do not fit an operator, Velocity does not fail: a comparison is false, and arithmetic gives nothing.

import { compareNumbers, DateValue, measureOf, orderOf, scalarOf, type Numeric } from '../../engine/plugin.js';
import { orderOfScalars, scalarPair } from '../../java/expressions/coercions.js';
import { quotient } from '../../java/expressions/loose.js';
import { add, multiply, remainder, subtract } from '../../java/expressions/operators.js';
import { ORDERINGS } from '../hosted/value-objects.js';

const ARITHMETIC: Readonly<Record<string, (a: Numeric, b: Numeric) => unknown>> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': (a, b) => (compareNumbers(b, 0) === 0 ? undefined : quotient(a, b)),
  '%': (a, b) => (compareNumbers(b, 0) === 0 ? undefined : remainder(a, b)),
};

export function isOrdering(operator: string): operator is keyof typeof ORDERINGS {
  return Object.hasOwn(ORDERINGS, operator);
}

export function isOrdered(operator: keyof typeof ORDERINGS, left: unknown, right: unknown): boolean {
  if (typeof left === 'number' && typeof right === 'number') return ORDERINGS[operator](orderOf(left, right));
  const a = scalarOf(left);
  const b = scalarOf(right);
  // Velocity never reads text as a number, but JSON has no other way to give a date.
  const hasDate = a instanceof DateValue || b instanceof DateValue;
  const order = hasDate ? orderOfScalars(...scalarPair(a, b)) : orderOfScalars(a, b);
  return order !== undefined && ORDERINGS[operator](order);
}

/** Two instants count as their milliseconds. */
export function calculate(operator: string, left: unknown, right: unknown): unknown {
  if (typeof left === 'number' && typeof right === 'number') return ARITHMETIC[operator]?.(left, right);
  const a = scalarOf(left);
  const b = scalarOf(right);
  if (isInstant(a) && isInstant(b)) return calculate(operator, a.time, b.time);
  const x = measureOf(a);
  const y = measureOf(b);
  return x === undefined || y === undefined ? undefined : ARITHMETIC[operator]?.(x, y);
}

function isInstant(value: unknown): value is DateValue {
  return value instanceof DateValue && value.kind === 'instant';
}
