import {
  areOperandsEqual,
  asMap,
  compareNumbers,
  compareScalars,
  DateValue,
  Decimal,
  describeValue,
  failExpression,
  isAsyncIterable,
  isIterable,
  isMap,
  isMapObject,
  isNumber,
  isPlainObject,
  isPrimitiveNumber,
  isSetObject,
  listOf,
  MapEntry,
  measureOf,
  operandOf,
  orderOf,
  parseDecimal,
  parseIsoDate,
  parseNumber,
  refusePromise,
  scalarOf,
  toBoolean,
  toText,
  unawaitedPromise,
  type Numeric,
} from '../../engine/plugin.js';
// The coercions of Unified EL 3.0, sections 1.9, 1.10 and 1.23.

export function toNumber(value: unknown): number {
  return typeof value === 'number' ? value : Number(toNumeric(value));
}

/** As `toNumber`, but an integer that a number cannot hold is a BigInt, and a decimal keeps its digits. */
export function toNumeric(value: unknown): Numeric {
  if (isPrimitiveNumber(value)) return value;
  const scalar = scalarOf(value);
  if (isNumber(scalar)) return scalar;
  if (scalar == null || scalar === '') return 0;
  if (typeof scalar === 'string') return parseNumber(scalar) ?? notANumber(value);
  const isInstant = scalar instanceof DateValue && scalar.kind === 'instant';
  return measureOf(value) ?? notANumber(value, isInstant ? 'Use its ".time".' : undefined);
}

function notANumber(value: unknown, hint?: string): never {
  return failExpression(`Cannot use ${describeValue(value)} as a number`, hint);
}

/** Two operands as numbers. Beside a decimal, text is read with all its digits. */
export function toNumericPair(left: unknown, right: unknown): [Numeric, Numeric] {
  const a = toNumeric(left);
  const b = toNumeric(right);
  if (!(a instanceof Decimal || b instanceof Decimal)) return [a, b];
  return [decimalIn(operandOf(left)) ?? a, decimalIn(operandOf(right)) ?? b];
}

function decimalIn(text: unknown): Decimal | undefined {
  return typeof text === 'string' ? parseDecimal(text) : undefined;
}

export function isEmpty(value: unknown): boolean {
  if (typeof value === 'string' || Array.isArray(value)) return value.length === 0;
  const plain = operandOf(value);
  if (plain == null || plain === '') return true;
  if (isMapObject(plain) || isSetObject(plain)) return plain.size === 0;
  if (isIterable(plain)) return listOf(plain).length === 0;
  if (isPlainObject(plain)) return !hasKeys(plain);
  // Only a cursor is refused: a request is an async iterable too, and a page may well ask whether it has one.
  if (typeof (plain as { next?: unknown }).next === 'function') refuseCursor(plain);
  return false;
}

function hasKeys(object: object): boolean {
  for (const key in object) if (Object.hasOwn(object, key)) return true;
  return false;
}

function refuseCursor(value: unknown): void {
  if (isAsyncIterable(value))
    throw unawaitedPromise('A cursor or a stream gives its items by promises, which cannot be read');
}

export function equals(left: unknown, right: unknown): boolean {
  if (typeof left === typeof right && typeof left !== 'object') return left === right;
  const a = operandOf(left);
  const b = operandOf(right);
  if (a === b) return true;
  if (a == null || b == null) return a == b;
  if (isPrimitiveNumber(a) || isPrimitiveNumber(b)) return compareNumbers(toNumeric(a), toNumeric(b)) === 0;
  if (typeof a === 'boolean' || typeof b === 'boolean') return toBoolean(a) === toBoolean(b);
  if (typeof a !== 'string' && typeof b !== 'string') return areOperandsEqual(a, b);
  return toText(a) === toText(b) || (typeof a !== typeof b && compareScalars(...scalarPair(a, b)) === 0);
}

/** Negative, zero or positive; NaN where there is no order, as between a value and nothing. */
export function compare(left: unknown, right: unknown): number {
  if (left instanceof Date && right instanceof Date) return orderOf(left.getTime(), right.getTime());
  const a = operandOf(left);
  const b = operandOf(right);
  if (a == null || b == null) return a == b ? 0 : NaN;
  if (typeof a === 'string' && typeof b === 'string') return orderOf(a, b);
  if (isPrimitiveNumber(a) || isPrimitiveNumber(b)) return compareNumbers(toNumeric(a), toNumeric(b));
  if (typeof a === 'boolean' || typeof b === 'boolean') {
    if (equals(a, b)) return 0;
    if (typeof a === typeof b) return a ? 1 : -1;
  }
  if (typeof a === 'object' && typeof b !== 'string' && 'compareTo' in a && typeof a.compareTo === 'function')
    return toNumber(a.compareTo(b));
  const [x, y] = scalarPair(a, b);
  const order = orderOfScalars(x, y);
  if (order !== undefined) return order;
  if (isNumber(x) || isNumber(y)) return compareNumbers(...toNumericPair(a, b));
  if (typeof x === 'string' || typeof y === 'string') return orderOf(toText(a), toText(b));
  return areOperandsEqual(a, b) ? 0 : failExpression(`Cannot compare ${describeValue(a)} with ${describeValue(b)}`);
}

/** As `compareScalars`, but two dates that have no order are an error. */
export function orderOfScalars(a: unknown, b: unknown): number | undefined {
  const order = compareScalars(a, b);
  if (order !== undefined || !(a instanceof DateValue && b instanceof DateValue)) return order;
  return failExpression(
    `Cannot compare ${describeValue(a)} with ${describeValue(b)}`,
    'Convert one to the type of the other before the render.',
  );
}

/** Two operands as scalars. Text beside a number or a date is read as one, if it spells one. */
export function scalarPair(left: unknown, right: unknown): [unknown, unknown] {
  const a = scalarOf(left);
  const b = scalarOf(right);
  return [readLike(b, a), readLike(a, b)];
}

/** `value`, read as the same kind of thing as `other` if it is text that spells one. */
function readLike(other: unknown, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (other instanceof Decimal) return parseDecimal(value) ?? value;
  if (isNumber(other)) return parseNumber(value) ?? value;
  if (!(other instanceof DateValue)) return value;
  const date = parseIsoDate(value);
  // A Date prints in UTC, so that is the zone of a text that names none.
  const needsZone = date && other.kind === 'instant' && date.kind !== 'time';
  return needsZone ? new DateValue('instant', date.time, date.nanoseconds) : (date ?? value);
}

/** What a loop over `value` visits, if it is a collection. A map gives `{ key, value }` entries. */
export function toItems(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  refusePromise(value);
  if (isMap(value)) return Array.from(asMap(value), ([key, item]) => new MapEntry(key, item));
  if (isIterable(value)) return listOf(value);
  refuseCursor(value);
  return undefined;
}
