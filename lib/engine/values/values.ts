import { TileworkError } from '../model/errors.js';
import { DateValue } from './date-value.js';
import { isNumber } from './decimal.js';
import { isIterable } from './items.js';
import { isThenable } from './promises.js';
import { isDateObject, isMapObject, isSetObject } from './realms.js';
import { toText } from './text.js';
import { compareScalars, dateOf, mayBeValueObject, operandOf, scalarOf } from './value-objects.js';

/** An object that stands for a Java map: one made by a literal, by JSON or by `Object.create(null)`. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isMap(value: unknown): value is Map<unknown, unknown> | Record<string, unknown> {
  return isMapObject(value) || (isPlain(value) && !isIterable(value) && !isThenable(value));
}

export function asMap(map: Map<unknown, unknown> | Record<string, unknown>): Map<unknown, unknown> {
  return isMapObject(map) ? map : new Map(Object.entries(map));
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** An item of a map that is looped over. */
export class Entry {
  constructor(
    readonly key: unknown,
    readonly value: unknown,
  ) {}

  toString(): string {
    return `${toText(this.key)}=${toText(this.value ?? 'null')}`;
  }
}

/** Java's `equals`: collections and value objects by their content, and no coercion. Safe on deep and cyclic data. */
export function same(first: unknown, second: unknown): boolean {
  if (typeof first === typeof second && typeof first !== 'object') return first === second;
  return sameOperands(operandOf(first), operandOf(second));
}

/** `same`, for two results of `operandOf`. */
export function sameOperands(a: unknown, b: unknown): boolean {
  const pending = contents(a, b);
  return typeof pending === 'boolean' ? pending : allSame(pending);
}

function allSame(pending: Pair[]): boolean {
  let met: Map<unknown, Set<unknown>> | undefined;
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = [operandOf(pair[0]), operandOf(pair[1])];
    if (met?.get(a)?.has(b)) continue;
    const inner = contents(a, b);
    if (inner === false) return false;
    if (inner === true) continue;
    met ??= new Map();
    met.set(a, (met.get(a) ?? new Set()).add(b));
    for (const next of inner) pending.push(next);
  }
  return true;
}

type Pair = readonly [unknown, unknown];

/** Whether two values are the same, or else the pairs in them on which that depends. */
function contents(a: unknown, b: unknown): boolean | Pair[] {
  if (a === b) return true;
  if (a == null || b == null) return a == b;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (typeof a === 'object' && !mayBeValueObject(a)) return objectContents(a, b);
  // A library's `equals` may throw for another type, and Luxon's and Temporal's tell one instant in two zones apart.
  if (a.constructor === b.constructor && hasEquals(a) && !dateOf(a)) return a.equals(b) === true;
  const x = scalarOf(a);
  const y = scalarOf(b);
  if (x === y || compareScalars(x, y) === 0) return true;
  return x === a && typeof a === 'object' && objectContents(a, b);
}

function hasEquals(value: unknown): value is { equals(other: unknown): unknown } {
  return typeof (value as { equals?: unknown }).equals === 'function';
}

function objectContents(a: object, b: unknown): boolean | Pair[] {
  if (typeof b !== 'object') return false;
  if (hasEquals(a)) return a.equals(b) === true;
  if (isSetObject(a)) return isSetObject(b) && a.size === b.size && [...a].every((item) => setHas(b, item));
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && Array.from(a, (item, i) => [item, b[i]]);
  if (!isMap(a) || !isMap(b)) return false;
  const [left, right] = [[...asMap(a)], asMap(b)];
  if (left.length !== right.size || !left.every(([key]) => right.has(key))) return false;
  return left.map(([key, value]) => [value, right.get(key)]);
}

/** `set.has(item)`, which also finds a value object by its value. */
export function setHas(set: ReadonlySet<unknown>, item: unknown): boolean {
  return set.has(item) || findEqual(set, item) !== undefined;
}

/**
 * The key of a Set or a Map that equals `wanted` without being it, as two ObjectIds may. The keys are taken to be of
 * one kind, so that a miss among many strings or ordinary objects costs no search.
 */
export function findEqual(keyed: ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>, wanted: unknown): unknown {
  const first: unknown = keyed.keys().next().value;
  if (typeof first === typeof wanted && typeof first !== 'object') return undefined;
  const scalar = scalarOf(wanted);
  if (typeof first === typeof scalar && typeof first !== 'object') return keyed.has(scalar) ? scalar : undefined;
  const mayEqual = scalarOf(first) !== first || (isNumber(first) && isNumber(scalar));
  return mayEqual ? [...keyed.keys()].find((key) => same(key, wanted)) : undefined;
}

const DATE_KINDS: Readonly<Record<DateValue['kind'], string>> = {
  instant: 'an instant',
  datetime: 'a date and time with no zone',
  date: 'a date with no zone',
  time: 'a time of day',
  yearMonth: 'a month of a year',
  monthDay: 'a day of a month',
};

/**
 * Names a value in a message. The content of an object stays out of it. A promise gets its own error instead: whatever
 * was expected in its place, the remedy is to await it.
 */
export function describe(value: unknown): string {
  const plain = operandOf(value);
  if (plain == null) return 'nothing';
  if (typeof plain === 'string') return `the string "${plain.length > 60 ? `${plain.slice(0, 60)}…` : plain}"`;
  if (typeof plain === 'function') return 'a function';
  if (typeof plain !== 'object') return `the ${typeof plain} ${String(plain)}`;
  if (Array.isArray(plain)) return 'a list';
  // The classes of libraries are minified: Prisma's Decimal is an `i`.
  const scalar = isDateObject(plain) ? plain : scalarOf(plain);
  if (isNumber(scalar)) return `the number ${toText(plain)}`;
  if (scalar instanceof DateValue) return DATE_KINDS[scalar.kind];
  return isPlain(plain) ? 'an object' : `an instance of ${plain.constructor?.name || 'a class'}`;
}

export function fail(reason: string, hint?: string, cause?: unknown): never {
  throw new TileworkError('EXPRESSION_FAILED', reason, { hint, cause });
}
