// The methods that Java's counterpart of each kind of value has.

import {
  absolute,
  areEqual,
  asMap,
  Decimal,
  failExpression,
  hasEqualItem,
  hasKey,
  isPrimitiveNumber,
  isSetObject,
  listOf,
  roundDecimal,
  toNumberIfSafe,
  toText,
  valueInMap,
  type AnyMap,
  type Callable,
} from '../../engine/plugin.js';
import { compare, isEmpty, toItems, toNumber, toNumeric } from '../expressions/coercions.js';
import { GETTERS, javaTypeOf, methodIn, namesIn, type Methods, type MethodsByType } from './getters.js';
import { Stream } from './streams.js';
import { STRING, toIndex } from './strings.js';

type Collection = Iterable<unknown> & object;

function indexOf(items: Collection, item: unknown): number {
  return listOf(items).findIndex((other) => areEqual(other, item));
}

function contains(items: Collection, item: unknown): boolean {
  return isSetObject(items) && typeof item !== 'object' ? hasEqualItem(items, item) : indexOf(items, item) >= 0;
}

function itemAt(items: Collection, index: unknown): unknown {
  const all = listOf(items);
  return all[toIndex(index, 0, all.length - 1)];
}

/** For `${set.iterator().next()}`, the usual way to a first item. */
class JavaIterator {
  #next = 0;
  readonly #items: readonly unknown[];

  constructor(items: readonly unknown[]) {
    this.#items = items;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#items.slice(this.#next).values();
  }

  hasNext(): boolean {
    return this.#next < this.#items.length;
  }

  next(): unknown {
    return this.hasNext() ? this.#items[this.#next++] : failExpression('next() found no more items');
  }
}

const COLLECTION: Methods<Collection> = {
  size: (items) => (isSetObject(items) ? items.size : listOf(items).length),
  contains,
  containsAll: (items, others) => (toItems(others) ?? [others]).every((item) => contains(items, item)),
  toArray: listOf,
  iterator: (items) => new JavaIterator(listOf(items)),
  stream: (items) => new Stream(listOf(items)),
};

const LIST: Methods<unknown[]> = {
  ...COLLECTION,
  get: itemAt,
  includes: contains,
  indexOf,
  lastIndexOf: (items, item) => items.findLastIndex((other) => areEqual(other, item)),
  join: (items, separator = ',') => items.map(toText).join(toText(separator)),
  reversed: (items) => items.toReversed(),
  subList(items, start, end) {
    const from = toIndex(start, 0, items.length);
    return items.slice(from, toIndex(end, from, items.length));
  },
};

const MAP: Methods<AnyMap> = {
  size: (map) => asMap(map).size,
  isEmpty,
  get: valueInMap,
  getOrDefault: (map, key, fallback) => (hasKey(map, key) ? valueInMap(map, key) : fallback),
  containsKey: hasKey,
  containsValue: (map, value) => contains(asMap(map).values(), value),
  keySet: (map) => new Set(asMap(map).keys()),
  values: (map) => [...asMap(map).values()],
  entrySet: toItems,
};

function wholePart(value: unknown): number | bigint {
  const number = toNumeric(value);
  if (number instanceof Decimal) return toNumberIfSafe(roundDecimal(number, 0, 'down').unscaled);
  return typeof number === 'bigint' ? number : Math.trunc(number);
}

/** For a number, and for whatever stands for one. */
const NUMBER: Methods<unknown> = {
  intValue: wholePart,
  longValue: wholePart,
  doubleValue: toNumber,
  floatValue: toNumber,
  abs: (number) => absolute(toNumeric(number)),
  signum: (number) => compare(number, 0),
  compareTo: compare,
  toString: (number: unknown, radix: unknown = 10) =>
    isPrimitiveNumber(number) ? number.toString(toNumber(radix)) : toText(number),
};

/** For a date of any library. */
const ANY_DATE: Methods<unknown> = {
  before: (date, other) => compare(date, other) < 0,
  after: (date, other) => compare(date, other) > 0,
  compareTo: compare,
};

const DATE: Methods<Date> = { ...ANY_DATE, toInstant: (date) => date.toISOString().replace('.000', '') };

const BOOLEAN: Methods<boolean> = { booleanValue: (value) => value, compareTo: compare };

/** Every value has these too. */
const OBJECT: Methods<unknown> = { equals: areEqual, toString: toText };

const METHODS: MethodsByType = {
  string: STRING,
  list: LIST,
  collection: COLLECTION,
  map: MAP,
  number: NUMBER,
  boolean: BOOLEAN,
  date: DATE,
  instant: ANY_DATE,
  localDate: ANY_DATE,
  object: OBJECT,
};

const METHOD_NAMES = /* @__PURE__ */ namesIn(METHODS, GETTERS);

/** The method that Java's counterpart of `receiver` has. It takes the receiver as its first argument. */
export function javaMethod(receiver: unknown, name: string): Callable | undefined {
  if (!METHOD_NAMES.has(name)) return undefined;
  const type = javaTypeOf(receiver);
  return methodIn(METHODS[type], name) ?? methodIn(GETTERS[type], name) ?? methodIn(OBJECT, name);
}

export function javaMethodNames(receiver: unknown): string[] {
  const type = javaTypeOf(receiver);
  return Object.keys({ ...GETTERS[type], ...METHODS[type], ...OBJECT });
}
