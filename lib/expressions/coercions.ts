import { isIterable, listOf } from '../core/items.js';
import { unwrap } from '../core/markup.js';
import { isDateObject, isMapObject, isSetObject } from '../core/realms.js';
import { toText } from '../core/text.js';
import { asMap, describe, Entry, fail, isMap, isNumeric, same } from './values.js';

// The coercions of Unified EL 3.0, sections 1.9, 1.10 and 1.23.

const NUMBER = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity|NaN)$/;

/** BigInt reads a long run of digits slowly, and a visitor may have sent it. */
const EXACT_INTEGER = /^[+-]?\d{1,100}$/;

export function toBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  const plain = unwrap(value);
  if (plain == null) return false;
  if (typeof plain === 'string') return plain.length === 4 && plain.toLowerCase() === 'true';
  const hint = isNumeric(plain) ? 'Compare it, as in "n != 0".' : 'To ask whether it is there, write "not empty x".';
  return fail(`Cannot use ${describe(plain)} as true or false`, hint);
}

export function toNumber(value: unknown): number {
  return typeof value === 'number' ? value : Number(toNumeric(value));
}

/** As `toNumber`, but an integer that a number cannot hold is a BigInt. */
export function toNumeric(value: unknown): number | bigint {
  if (isNumeric(value)) return value;
  const plain = unwrap(value);
  if (plain == null || plain === '') return 0;
  // Decimal libraries give their digits through `valueOf`.
  const boxed = typeof plain === 'object' && !isDateObject(plain) && typeof plain.valueOf === 'function';
  const inner: unknown = boxed ? plain.valueOf() : plain;
  if (isNumeric(inner)) return inner;
  return (
    (typeof inner === 'string' ? parseNumber(inner) : undefined) ??
    fail(`Cannot use ${describe(plain)} as a number`, isDateObject(plain) ? 'Use its ".time".' : undefined)
  );
}

export function parseNumber(text: string): number | bigint | undefined {
  if (!NUMBER.test(text)) return undefined;
  const number = Number(text);
  return !Number.isSafeInteger(number) && EXACT_INTEGER.test(text) ? BigInt(text) : number;
}

export function isEmpty(value: unknown): boolean {
  if (typeof value === 'string' || Array.isArray(value)) return value.length === 0;
  const plain = unwrap(value);
  if (plain == null || plain === '') return true;
  if (isMapObject(plain) || isSetObject(plain)) return plain.size === 0;
  if (isIterable(plain)) return listOf(plain).length === 0;
  return isMap(plain) && Object.keys(plain).length === 0;
}

export function equals(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left === typeof right && typeof left !== 'object') return false;
  const a = unwrap(left);
  const b = unwrap(right);
  if (a == null || b == null) return a == b;
  if (isNumeric(a) || isNumeric(b)) return toNumeric(a) == toNumeric(b);
  if (typeof a === 'boolean' || typeof b === 'boolean') return toBoolean(a) === toBoolean(b);
  return typeof a === 'string' || typeof b === 'string' ? toText(a) === toText(b) : same(a, b);
}

/** Negative, zero or positive; NaN where there is no order, as between a value and nothing. */
export function compare(left: unknown, right: unknown): number {
  const a = unwrap(left);
  const b = unwrap(right);
  if (a == null || b == null) return a == b ? 0 : NaN;
  if (isNumeric(a) || isNumeric(b)) return order(toNumeric(a), toNumeric(b));
  if (typeof a === 'boolean' || typeof b === 'boolean') {
    if (equals(a, b)) return 0;
    if (typeof a === typeof b) return a ? 1 : -1;
  }
  if (typeof a === 'string' || typeof b === 'string') return order(toText(a), toText(b));
  if (isDateObject(a) && isDateObject(b)) return order(a.getTime(), b.getTime());
  if (typeof a === 'object' && 'compareTo' in a && typeof a.compareTo === 'function') return toNumber(a.compareTo(b));
  return same(a, b) ? 0 : fail(`Cannot compare ${describe(a)} with ${describe(b)}`);
}

function order<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : a == b ? 0 : NaN;
}

/** What a loop over `value` visits, if it is a collection. A map gives `{ key, value }` entries. */
export function toItems(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (isMap(value)) return Array.from(asMap(value), ([key, item]) => new Entry(key, item));
  return isIterable(value) ? listOf(value) : undefined;
}
