import { isDateObject, isMapObject } from '../../core/realms.js';
import { callFunction, callMethod, getMember } from '../../expressions/members.js';
import { describe, fail, isNumeric } from '../../expressions/values.js';
import { Macro, resultOf } from '../macros.js';
import type { Render } from '../render.js';
import { callReader, UNSETTLED } from '../scope.js';
import type { Site } from '../site.js';
import { asNumeric, bare, isText } from './values.js';

type Numeric = number | bigint;

/** FreeMarker computes in decimal, where 0.1 + 0.2 is 0.3. Dropping the last digits of a double gives the same. */
function decimal(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15));
}

export function calculate(operator: string, left: unknown, right: unknown): Numeric {
  const [a, b] = [asNumeric(left), asNumeric(right)];
  const [x, y] = [Number(a), Number(b)];
  if (operator === '%' ? Math.trunc(y) === 0 : operator === '/' && y === 0) fail('Division by zero');
  if (operator === '/') return Number.isInteger(x / y) ? x / y + 0 : Number(decimal(x / y).toFixed(12));
  if ((typeof a === 'bigint' || typeof b === 'bigint') && Number.isInteger(x) && Number.isInteger(y)) {
    const [m, n] = [BigInt(a), BigInt(b)];
    return operator === '+' ? m + n : operator === '-' ? m - n : operator === '*' ? m * n : m % n;
  }
  if (operator === '%') return (Math.trunc(x) % Math.trunc(y)) + 0;
  if (operator === '*') return decimal(x * y);
  const sum = operator === '+' ? x + y : x - y;
  // The error of a sum is that of its larger operand, which matters where the two nearly cancel.
  const places = 14 - Math.floor(Math.log10(Math.max(Math.abs(x), Math.abs(y))));
  return Number.isInteger(sum) || !(places > 0 && places <= 100) ? sum : Number(sum.toFixed(places)) + 0;
}

/** Undefined for values that cannot be compared. */
export function sameValue(left: unknown, right: unknown): boolean | undefined {
  const [a, b] = [bare(left), bare(right)];
  if (isText(a) && isText(b)) return a.toString() === b.toString();
  if (isNumeric(a) && isNumeric(b)) return a == b;
  if (isDateObject(a) && isDateObject(b)) return a.getTime() === b.getTime();
  return typeof a === 'boolean' && typeof b === 'boolean' ? a === b : undefined;
}

export function equals(left: unknown, right: unknown): boolean {
  if (typeof left === typeof right && typeof left !== 'object') return left === right;
  return sameValue(left, right) ?? fail(`Cannot compare ${describe(left)} with ${describe(right)}`);
}

export function compare(operator: string, left: unknown, right: unknown): boolean {
  const areDates = isDateObject(left) && isDateObject(right);
  const [a, b] = areDates ? [left.getTime(), right.getTime()] : [asNumeric(left), asNumeric(right)];
  return operator === '<' ? a < b : operator === '<=' ? a <= b : operator === '>' ? a > b : a >= b;
}

/** `callee(args)`, for a function of the template's or of the model's. */
export function apply(render: Render, site: Site, callee: unknown, written: string, args: unknown[]): unknown {
  if (render.scouting) throw UNSETTLED;
  return callee instanceof Macro ? resultOf(render, site, callee, args) : callFunction(callee, written, args);
}

/** `object.name(args)`. */
export function applyMember(render: Render, site: Site, object: unknown, name: unknown, args: unknown[]): unknown {
  const found = isMapObject(object) ? getMember(object, name) : undefined;
  if (found instanceof Macro) return resultOf(render, site, found, args);
  return (render.scouting ? callReader : callMethod)(object, name, args);
}

export function hasNext(items: { length: number }, index: number): boolean {
  return index + 1 < items.length;
}

/** Whether the section at `index` of a `<#switch>` runs. `start` is the case that matched, or -1. */
export function reaches(start: number, index: number, isDefault: boolean): boolean {
  return start < 0 ? isDefault : start <= index;
}
