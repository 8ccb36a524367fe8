// EL's operators, as compiled code calls them. The other languages share most of them.

import {
  calculateExactly,
  compareNumbers,
  Decimal,
  describeValue,
  failExpression,
  isWholeNumber,
  negated,
  operandOf,
  parseNumber,
  refusePromise,
  toBoolean,
  unwrap,
  type ArithmeticOperator,
  type Numeric,
} from '../../engine/plugin.js';
import { compare, equals, toNumeric, toNumericPair } from './coercions.js';

/**
 * Arithmetic on anything but two plain numbers. It is exact where one operand is a decimal, or where one is a BigInt
 * and both are whole. Otherwise both are made numbers, for `onNumbers`.
 */
function calculate(
  operator: ArithmeticOperator,
  left: unknown,
  right: unknown,
  onNumbers: (a: number, b: number) => Numeric,
): Numeric {
  const [a, b] = toNumericPair(left, right);
  if (typeof a === 'number' && typeof b === 'number') return onNumbers(a, b);
  if (a instanceof Decimal || b instanceof Decimal) {
    const result = operator === '/' ? decimalQuotient(a, b) : calculateExactly(operator, a, b);
    return result ?? onNumbers(Number(a), Number(b));
  }
  const exact = isWholeNumber(a) && isWholeNumber(b) ? ON_BIGINTS[operator](BigInt(a), BigInt(b)) : undefined;
  return exact ?? onNumbers(Number(a), Number(b));
}

/** A quotient that never ends, such as a third, is left to plain numbers if they can hold the dividend. */
function decimalQuotient(a: Numeric, b: Numeric): Decimal | undefined {
  const quotient = calculateExactly('/', a, b);
  const product = quotient && calculateExactly('*', quotient, b);
  const isExact = product !== undefined && compareNumbers(product, a) === 0;
  return isExact || compareNumbers(a, Number(a)) !== 0 ? quotient : undefined;
}

/** The result is undefined where it is no whole number. */
const ON_BIGINTS: Readonly<Record<ArithmeticOperator, (a: bigint, b: bigint) => bigint | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b !== 0n && a % b === 0n ? a / b : undefined),
  '%': (a, b) => (b !== 0n ? a % b : undefined),
};

/** Whether rounding may have changed a result that Java's `long` holds exactly. */
function isRounded(result: number, a: number, b: number): boolean {
  const size = Math.abs(result);
  return size > Number.MAX_SAFE_INTEGER && size < 2 ** 63 && Number.isSafeInteger(a) && Number.isSafeInteger(b);
}

export function add(a: unknown, b: unknown): Numeric {
  if (typeof a === 'number' && typeof b === 'number') return isRounded(a + b, a, b) ? BigInt(a) + BigInt(b) : a + b;
  for (const text of [operandOf(a), operandOf(b)]) {
    if (typeof text === 'string' && text !== '' && parseNumber(text) === undefined)
      failExpression(`Cannot use ${describeValue(text)} as a number`, 'To join strings, write "+=".');
  }
  return calculate('+', a, b, add);
}

export function subtract(a: unknown, b: unknown): Numeric {
  if (typeof a === 'number' && typeof b === 'number') return isRounded(a - b, a, b) ? BigInt(a) - BigInt(b) : a - b;
  return calculate('-', a, b, subtract);
}

export function multiply(a: unknown, b: unknown): Numeric {
  if (typeof a === 'number' && typeof b === 'number') return isRounded(a * b, a, b) ? BigInt(a) * BigInt(b) : a * b;
  return calculate('*', a, b, multiply);
}

export function divide(left: unknown, right: unknown): Numeric {
  if (typeof left === 'number' && typeof right === 'number') return left / right;
  if (left == null && right == null) return 0;
  return calculate('/', left, right, divide);
}

export function remainder(left: unknown, right: unknown): Numeric {
  if (typeof left === 'number' && typeof right === 'number' && right !== 0) return left % right;
  if (left == null && right == null) return 0;
  return calculate('%', left, right, (a, b) =>
    b === 0 && Number.isInteger(a) ? failExpression(`Cannot take the remainder of ${a} divided by zero`) : a % b,
  );
}

export function negate(value: unknown): Numeric {
  return negated(toNumeric(value));
}

export function not(value: unknown): boolean {
  return !toBoolean(value);
}

export function differs(left: unknown, right: unknown): boolean {
  return !equals(left, right);
}

export function less(a: unknown, b: unknown): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a < b : compare(a, b) < 0;
}

export function atMost(a: unknown, b: unknown): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a <= b : compare(a, b) <= 0;
}

export function greater(a: unknown, b: unknown): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a > b : compare(a, b) > 0;
}

export function atLeast(a: unknown, b: unknown): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a >= b : compare(a, b) >= 0;
}

export function isNothing(value: unknown): boolean {
  return refusePromise(value) == null;
}

export function makeSet(items: readonly unknown[]): Set<unknown> {
  return new Set(items.map(unwrap));
}

export function makeMap(entries: readonly (readonly [unknown, unknown])[]): Map<unknown, unknown> {
  return new Map(entries.map(([key, value]) => [unwrap(key), value]));
}
