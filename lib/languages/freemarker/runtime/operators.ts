import {
  calculateExactly,
  compareScalars,
  Decimal,
  describe,
  fail,
  isMapObject,
  ownMethod,
  roundDecimal,
  UNSETTLED,
  withPlainItems,
  type ArithmeticOperator,
  type Frame,
  type Numeric,
  type RenderState,
} from '../../../engine/plugin.js';
import { orderOfScalars } from '../../../java/expressions/coercions.js';
import { callMethod, callNamed, callReader, getMember } from '../../../java/methods/calls.js';
import { javaMethod } from '../../../java/methods/methods.js';
import { Macro, resultOf } from './macros.js';
import { asNumeric, asString, scalar } from './values.js';

/** FreeMarker keeps at least this many decimal places of a quotient. */
const QUOTIENT_PLACES = 12;

/** FreeMarker computes in decimal, where 0.1 + 0.2 is 0.3. Dropping the last digits of a double gives the same. */
function decimal(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15));
}

export function calculate(operator: ArithmeticOperator, left: unknown, right: unknown): Numeric {
  const [a, b] = [asNumeric(left), asNumeric(right)];
  const [x, y] = [Number(a), Number(b)];
  if (operator === '%' ? Math.trunc(y) === 0 : operator === '/' && y === 0) fail('Division by zero');
  const exact = typeof a === 'object' || typeof b === 'object' ? withDecimals(operator, a, b) : undefined;
  if (exact) return exact;
  if (operator === '/') return Number.isInteger(x / y) ? x / y + 0 : Number(decimal(x / y).toFixed(QUOTIENT_PLACES));
  if ((typeof a === 'bigint' || typeof b === 'bigint') && Number.isInteger(x) && Number.isInteger(y)) {
    const [m, n] = [BigInt(typeof a === 'bigint' ? a : x), BigInt(typeof b === 'bigint' ? b : y)];
    return operator === '+' ? m + n : operator === '-' ? m - n : operator === '*' ? m * n : m % n;
  }
  if (operator === '%') return (Math.trunc(x) % Math.trunc(y)) + 0;
  if (operator === '*') return decimal(x * y);
  const sum = operator === '+' ? x + y : x - y;
  // The error of a sum is that of its larger operand, which matters where the two nearly cancel.
  const places = 14 - Math.floor(Math.log10(Math.max(Math.abs(x), Math.abs(y))));
  return Number.isInteger(sum) || !(places > 0 && places <= 100) ? sum : Number(sum.toFixed(places)) + 0;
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
  return sameValue(left, right) ?? fail(`Cannot compare ${describe(left)} with ${describe(right)}`);
}

/** Negative, zero or positive, for two numbers or two dates. */
export function orderOf(left: unknown, right: unknown): number {
  const order = orderOfScalars(scalar(left), scalar(right));
  // One of the two is no number, and `asNumeric` says which.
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

/** `callee(args)`, for a function of the template's or of the model's. */
export function apply(render: RenderState, frame: Frame, callee: unknown, written: string, args: unknown[]): unknown {
  if (render.scouting) throw UNSETTLED;
  return callee instanceof Macro
    ? resultOf(render, frame, callee, args)
    : callNamed(callee, render.model, written, args.map(withPlainItems));
}

/** An object of ours whose methods are given the author's strings as markup. The application's get plain strings. */
export class TakesMarkup {}

function callKeepingMarkup(object: TakesMarkup, name: string, args: unknown[]): unknown {
  const method = ownMethod(object, name);
  return method ? Reflect.apply(method, object, args) : callMethod(object, name, args);
}

/** `object.name(args)`. */
export function applyMember(
  render: RenderState,
  frame: Frame,
  object: unknown,
  name: unknown,
  args: unknown[],
): unknown {
  const found = isMapObject(object) ? getMember(object, name) : undefined;
  if (found instanceof Macro) return resultOf(render, frame, found, args);
  if (object instanceof TakesMarkup) return callKeepingMarkup(object, asString(name), args);
  // Java's methods of a list know markup. JavaScript's, such as `includes`, do not.
  const receiver = Array.isArray(object) && !javaMethod(object, asString(name)) ? withPlainItems(object) : object;
  return (render.scouting ? callReader : callMethod)(receiver, name, args.map(withPlainItems));
}

export function hasNext(items: { length: number }, index: number): boolean {
  return index + 1 < items.length;
}

/** Whether the section at `index` of a `<#switch>` runs. `start` is the case that matched, or -1. */
export function reaches(start: number, index: number, isDefault: boolean): boolean {
  return start < 0 ? isDefault : start <= index;
}
