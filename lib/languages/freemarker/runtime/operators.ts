// Arithmetic, comparison, and the tests that the directives of flow make.

import {
  calculateExactly,
  compareScalars,
  Decimal,
  describeValue,
  failExpression,
  roundDecimal,
  TileworkError,
  type ArithmeticOperator,
  type Numeric,
} from '../../../engine/plugin.js';
import { orderOfScalars } from '../../../java/expressions/coercions.js';
import { asBoolean, asNumeric, scalar } from './values.js';

// Adding 0 to a result turns -0, which a decimal does not have, into 0.

/** FreeMarker keeps at least this many decimal places of a quotient. */
const QUOTIENT_PLACES = 12;
/** The significant digits that are right in any double. */
const EXACT_DIGITS = 15;
/** The most that `toFixed` takes. */
const MOST_PLACES = 100;

/** FreeMarker computes in decimal, where 0.1 + 0.2 is 0.3. Dropping the last digits of a double gives the same. */
function withoutNoise(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(EXACT_DIGITS));
}

export function calculate(operator: ArithmeticOperator, left: unknown, right: unknown): Numeric {
  const a = asNumeric(left);
  const b = asNumeric(right);
  const x = Number(a);
  const y = Number(b);
  if ((operator === '/' && y === 0) || (operator === '%' && Math.trunc(y) === 0)) failExpression('Division by zero');
  const exact = typeof a === 'object' || typeof b === 'object' ? withDecimals(operator, a, b) : undefined;
  if (exact) return exact;
  const hasBigInt = typeof a === 'bigint' || typeof b === 'bigint';
  if (hasBigInt && operator !== '/' && Number.isInteger(x) && Number.isInteger(y))
    return withBigInts(operator, typeof a === 'bigint' ? a : BigInt(x), typeof b === 'bigint' ? b : BigInt(y));
  return withDoubles(operator, x, y);
}

function withDoubles(operator: ArithmeticOperator, x: number, y: number): number {
  if (operator === '/')
    return Number.isInteger(x / y) ? x / y + 0 : Number(withoutNoise(x / y).toFixed(QUOTIENT_PLACES));
  if (operator === '%') return (Math.trunc(x) % Math.trunc(y)) + 0;
  if (operator === '*') return withoutNoise(x * y);
  const sum = operator === '+' ? x + y : x - y;
  if (Number.isInteger(sum)) return sum;
  // The error of a sum is that of its larger operand, which matters where the two nearly cancel.
  const wholeDigits = Math.floor(Math.log10(Math.max(Math.abs(x), Math.abs(y)))) + 1;
  const places = EXACT_DIGITS - wholeDigits;
  return places > 0 && places <= MOST_PLACES ? Number(sum.toFixed(places)) + 0 : sum;
}

function withBigInts(operator: Exclude<ArithmeticOperator, '/'>, a: bigint, b: bigint): bigint {
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  return operator === '*' ? a * b : a % b;
}

function withDecimals(operator: ArithmeticOperator, a: Numeric, b: Numeric): Decimal | undefined {
  if (operator === '%') return calculateExactly(operator, wholePartOf(a), wholePartOf(b));
  const scales = [a, b].map((operand) => (operand instanceof Decimal ? operand.scale : 0));
  return calculateExactly(operator, a, b, Math.max(QUOTIENT_PLACES, ...scales));
}

function wholePartOf(number: Numeric): Numeric {
  if (number instanceof Decimal) return roundDecimal(number, 0, 'down');
  return typeof number === 'number' ? Math.trunc(number) : number;
}

/** Undefined for values that cannot be compared. */
export function sameValue(left: unknown, right: unknown): boolean | undefined {
  const a = scalar(left);
  const b = scalar(right);
  if (typeof a === 'string' || typeof a === 'boolean') return typeof a === typeof b ? a === b : undefined;
  const order = compareScalars(a, b);
  return order === undefined ? undefined : order === 0;
}

export function equals(left: unknown, right: unknown): boolean {
  if (typeof left === typeof right && typeof left !== 'object') return left === right;
  return sameValue(left, right) ?? failExpression(`Cannot compare ${describeValue(left)} with ${describeValue(right)}`);
}

/** Negative, zero or positive, for two numbers or two dates. */
export function orderOf(left: unknown, right: unknown): number {
  const order = orderOfScalars(scalar(left), scalar(right));
  // Without an order, one of the two is no number, and `asNumeric` throws the error that says which.
  return order ?? Number(asNumeric(left)) - Number(asNumeric(right));
}

export function compare(operator: string, left: unknown, right: unknown): boolean {
  const areNumbers = typeof left === 'number' && typeof right === 'number';
  const a = areNumbers ? left : orderOf(left, right);
  const b = areNumbers ? right : 0;
  if (operator === '<') return a < b;
  if (operator === '<=') return a <= b;
  return operator === '>' ? a > b : a >= b;
}

export function not(value: unknown): boolean {
  return !asBoolean(value);
}

export function hasNext(items: { length: number }, index: number): boolean {
  return index + 1 < items.length;
}

export const NO_CASE = -1;

/** Whether the section at `index` of a `<#switch>` runs. `matched` is the index of the case that matched, or `NO_CASE`. */
export function sectionRuns(matched: number, index: number, isDefault: boolean): boolean {
  return matched === NO_CASE ? isDefault : matched <= index;
}

/** `?switch`. `operands` are cases and their results in turn, and then maybe a default. */
export function chooseCase(value: unknown, operands: readonly (() => unknown)[]): unknown {
  for (const [index, operand] of operands.entries()) {
    if (index % 2 === 1) continue;
    const result = operands[index + 1];
    if (!result) return operand();
    if (equals(value, operand())) return result();
  }
  return failExpression('No case of ?switch matches, and it has no default');
}

export function stop(reason: unknown): never {
  throw new TileworkError('RENDER_FAILED', `The template stopped the page${reason == null ? '' : `: ${reason}`}`);
}
