// Value objects stand for a number, a date or a text. Each is recognised by its methods or its tag, so that no library
// has to be imported, and any version or copy of one works.

import { Markup } from '../model/markup.js';
import { compareDates, DateValue, parseIsoDate } from './date-value.js';
import { compareNumbers, isNumber, isPrimitiveNumber, parseDecimal, toNumberIfSafe, type Numeric } from './decimal.js';
import { refusePromise } from './promises.js';
import { isDateObject } from './realms.js';
import { toText } from './text.js';

/** An object whose members are probed. Each may be absent, or have any type. */
type Members = Readonly<Record<string | symbol, unknown>>;

/** What an operator sees of a value: the text of Markup, and otherwise the value. A promise is an error. */
export function operandOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return value instanceof Markup ? value.toString() : refusePromise(value);
}

/** The primitive, `Decimal` or `DateValue` that an operand stands for. Any other object is given back as it is. */
export function scalarOf(value: unknown): unknown {
  const operand = operandOf(value);
  if (!mayBeValueObject(operand)) return operand;
  return dateOf(operand) ?? numberOf(operand) ?? textOf(operand) ?? booleanOf(operand) ?? operand;
}

/** A quick test that rules out lists and ordinary objects: a value object has its own `toString` or `valueOf`. */
export function mayBeValueObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  return value.toString !== Object.prototype.toString || value.valueOf !== Object.prototype.valueOf;
}

/**
 * The order of two results of `scalarOf`: negative, zero or positive, and NaN if one is invalid. Dates, numbers and
 * measures such as durations have an order. For any other pair it is undefined.
 */
export function compareScalars(a: unknown, b: unknown): number | undefined {
  if (a instanceof DateValue && b instanceof DateValue) return compareDates(a, b);
  if (!isNumber(a) && !isNumber(b)) {
    const areAlike = mayBeValueObject(a) && mayBeValueObject(b) && a.constructor === b.constructor;
    if (!areAlike) return undefined;
    if (isTemporal(a)) return compareDurations(a, b);
  }
  const x = measureOf(a);
  const y = measureOf(b);
  return x === undefined || y === undefined ? undefined : compareNumbers(x, y);
}

function compareDurations(a: object, b: object): number | undefined {
  try {
    return (a.constructor as unknown as { compare(a: object, b: object): number }).compare(a, b);
  } catch {
    // Whether a month is longer than thirty days depends on the month.
    return undefined;
  }
}

/** A number, or what an object's `valueOf` gives if that is a number or the text of one. */
export function measureOf(value: unknown): Numeric | undefined {
  if (isNumber(value)) return value;
  if (!mayBeValueObject(value)) return undefined;
  const primitive = primitiveOf(value);
  if (typeof primitive === 'string') return parseDecimal(primitive);
  return isPrimitiveNumber(primitive) ? primitive : undefined;
}

/** A number or a BigInt, or what stands for one: decimal.js, Prisma, big.js, bignumber.js, BSON's numbers, a Long. */
export function numberOf(value: unknown): Numeric | undefined {
  if (isNumber(value)) return value;
  if (!mayBeValueObject(value)) return undefined;
  const object = value as Members;
  const canCompare = ['cmp', 'comparedTo', 'compare'].some((name) => typeof object[name] === 'function');
  if ((canCompare && typeof object.toFixed === 'function') || object._bsontype === 'Decimal128')
    return readDecimal(value.toString());
  if (canCompare && typeof object.toNumber === 'function') {
    const digits = value.toString();
    return /^-?\d+$/.test(digits) ? toNumberIfSafe(BigInt(digits)) : undefined;
  }
  // A boxed number prints as its `valueOf`. A duration has a `valueOf` too, but prints as more than that.
  const measure = hasBuiltInType(value, 'String') ? undefined : measureOf(value);
  if (measure === undefined) return undefined;
  return compareNumbers(measure, parseDecimal(toText(value)) ?? NaN) === 0 ? measure : undefined;
}

function readDecimal(text: string): Numeric | undefined {
  const decimal = parseDecimal(text);
  if (decimal) return decimal;
  // It may still be NaN, an infinity, or a number too large or too small to compute with exactly.
  const number = Number(text);
  return text === 'NaN' || !Number.isNaN(number) ? number : undefined;
}

/** A Date, or what stands for one: dayjs, moment, Luxon's DateTime, Firestore's Timestamp, and Temporal's types. */
export function dateOf(value: unknown): DateValue | undefined {
  if (isDateObject(value)) return new DateValue('instant', value.getTime());
  if (value instanceof DateValue) return value;
  if (!mayBeValueObject(value)) return undefined;
  if (isTemporal(value)) return temporalDate(value);
  const { toJSDate, toDate } = value as Members;
  const convert = toJSDate ?? toDate;
  // A period or a booking may have a `toDate()` as well, but has no primitive value.
  if (typeof convert !== 'function' || typeof primitiveOf(value) === 'object') return undefined;
  const date: unknown = convert.call(value);
  return isDateObject(date) ? new DateValue('instant', date.getTime()) : undefined;
}

export function isTemporal(value: unknown): boolean {
  const tag = (value as Members | undefined)?.[Symbol.toStringTag];
  return typeof tag === 'string' && tag.startsWith('Temporal.');
}

/** Whatever its calendar, a Temporal object prints the ISO date. */
function temporalDate(value: object): DateValue | undefined {
  const { [Symbol.toStringTag]: tag, epochMilliseconds, epochNanoseconds } = value as Members;
  if (typeof epochMilliseconds === 'number' && typeof epochNanoseconds === 'bigint') {
    const nanoseconds = epochNanoseconds - BigInt(epochMilliseconds) * 1_000_000n;
    return new DateValue('instant', epochMilliseconds, Number(nanoseconds));
  }
  const text = value.toString();
  const date = parseIsoDate(text);
  const timeOf = (completedText: string): number => (date ?? parseIsoDate(completedText))?.time ?? NaN;
  if (tag === 'Temporal.PlainYearMonth') return new DateValue('yearMonth', timeOf(`${text}-01`));
  // 1972 is a leap year, and the one that Temporal itself takes.
  if (tag === 'Temporal.PlainMonthDay') return new DateValue('monthDay', timeOf(`1972-${text}`));
  return date;
}

/** The text of an object that is nothing but its text: an ObjectId, BSON's UUID, a URL, a boxed string. */
function textOf(value: object): string | undefined {
  const isId = typeof (value as Members).toHexString === 'function';
  return isId || hasBuiltInType(value, 'String', 'URL') ? value.toString() : undefined;
}

function booleanOf(value: object): boolean | undefined {
  return hasBuiltInType(value, 'Boolean') ? (value.valueOf() as boolean) : undefined;
}

/** Whether `Object.prototype.toString` names one of these types, which it does in any realm. */
function hasBuiltInType(value: object, ...types: string[]): boolean {
  return types.includes(Object.prototype.toString.call(value).slice('[object '.length, -1));
}

/**
 * What `valueOf` gives, which for most objects is the object. It is not called on Temporal's, which would throw, or on
 * a Date.
 */
function primitiveOf(value: object): unknown {
  const usesValueOf = typeof value.valueOf === 'function' && !isTemporal(value) && !isDateObject(value);
  return usesValueOf ? value.valueOf() : value;
}
