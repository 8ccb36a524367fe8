import {
  absolute,
  asMap,
  dateOf,
  Decimal,
  entryOf,
  fail,
  hasKey,
  isDateObject,
  isIterable,
  isMap,
  isNumeric,
  isSetObject,
  listOf,
  narrowed,
  numberOf,
  roundDecimal,
  same,
  setHas,
  toText,
  type AnyMap,
  type Callable,
} from '../../engine/plugin.js';
import { compare, isEmpty, toItems, toNumber, toNumeric } from '../expressions/coercions.js';
import { Stream } from './streams.js';
import { STRING, toIndex, type Methods } from './strings.js';

type Collection = Iterable<unknown> & object;
function indexOf(items: Collection, item: unknown): number {
  return listOf(items).findIndex((other) => same(other, item));
}

function contains(items: Collection, item: unknown): boolean {
  return isSetObject(items) && typeof item !== 'object' ? setHas(items, item) : indexOf(items, item) >= 0;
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
    return this.hasNext() ? this.#items[this.#next++] : fail('next() found no more items');
  }
}

const COLLECTION: Methods<Collection> = {
  size: (items) => (isSetObject(items) ? items.size : listOf(items).length),
  isEmpty,
  contains,
  containsAll: (items, others) => (toItems(others) ?? [others]).every((item) => contains(items, item)),
  toArray: listOf,
  iterator: (items) => new JavaIterator(listOf(items)),
  stream: (items) => new Stream(listOf(items)),
};

const LIST: Methods<unknown[]> = {
  ...COLLECTION,
  get: itemAt,
  getFirst: (items) => items[0],
  getLast: (items) => items.at(-1),
  includes: contains,
  indexOf,
  lastIndexOf: (items, item) => items.findLastIndex((other) => same(other, item)),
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
  get: entryOf,
  getOrDefault: (map, key, fallback) => (hasKey(map, key) ? entryOf(map, key) : fallback),
  containsKey: hasKey,
  containsValue: (map, value) => contains(asMap(map).values(), value),
  keySet: (map) => new Set(asMap(map).keys()),
  values: (map) => [...asMap(map).values()],
  entrySet: toItems,
};

function whole(value: unknown): number | bigint {
  const number = toNumeric(value);
  if (number instanceof Decimal) return narrowed(roundDecimal(number, 0, 'down').unscaled);
  return typeof number === 'bigint' ? number : Math.trunc(number);
}

/** For a number, and for whatever stands for one. */
const NUMBER: Methods<unknown> = {
  intValue: whole,
  longValue: whole,
  doubleValue: toNumber,
  floatValue: toNumber,
  isNaN: (number) => Number.isNaN(toNumeric(number)),
  isInfinite: (number) => [Infinity, -Infinity].includes(toNumeric(number) as number),
  abs: (number) => absolute(toNumeric(number)),
  signum: (number) => compare(number, 0),
  compareTo: compare,
  toString: (number: unknown, radix: unknown = 10) =>
    isNumeric(number) ? number.toString(toNumber(radix)) : toText(number),
};

/** For a date of any library. */
const ANY_DATE: Methods<unknown> = {
  before: (date, other) => compare(date, other) < 0,
  after: (date, other) => compare(date, other) > 0,
  compareTo: compare,
};

const INSTANT: Methods<unknown> = { ...ANY_DATE, getTime: (instant) => dateOf(instant)?.time };

/** In UTC, as a Date prints, so that a page does not depend on the zone of the machine. */
const DATE: Methods<Date> = {
  ...INSTANT,
  getYear: (date) => date.getUTCFullYear() - 1900,
  getFullYear: (date) => date.getUTCFullYear(),
  getMonth: (date) => date.getUTCMonth(),
  getDate: (date) => date.getUTCDate(),
  getDay: (date) => date.getUTCDay(),
  getHours: (date) => date.getUTCHours(),
  getMinutes: (date) => date.getUTCMinutes(),
  getSeconds: (date) => date.getUTCSeconds(),
  getTimezoneOffset: () => 0,
  toInstant: (date) => date.toISOString().replace('.000', ''),
};

const BOOLEAN: Methods<boolean> = { booleanValue: (value) => value, compareTo: compare };
const OBJECT: Methods<unknown> = { equals: same, toString: toText };

const NAMES = new Set([STRING, LIST, MAP, NUMBER, BOOLEAN, DATE, OBJECT].flatMap((methods) => Object.keys(methods)));

function methodsOf(receiver: unknown): Methods<never> {
  if (typeof receiver === 'string') return STRING;
  if (Array.isArray(receiver)) return LIST;
  if (isNumeric(receiver)) return NUMBER;
  if (typeof receiver === 'boolean') return BOOLEAN;
  if (isDateObject(receiver)) return DATE;
  if (isMap(receiver)) return MAP;
  if (isIterable(receiver)) return COLLECTION;
  if (numberOf(receiver) !== undefined) return NUMBER;
  const date = dateOf(receiver);
  if (!date) return OBJECT;
  return date.kind === 'instant' ? INSTANT : ANY_DATE;
}

/** The method that Java's counterpart of `receiver` has. It takes the receiver as its first argument. */
export function javaMethod(receiver: unknown, name: string): Callable | undefined {
  // Every absent property asks for its getter, and this spares it the tests of the receiver's type.
  if (!NAMES.has(name)) return undefined;
  const methods = methodsOf(receiver);
  if (Object.hasOwn(methods, name)) return methods[name] as Callable;
  return Object.hasOwn(OBJECT, name) ? OBJECT[name] : undefined;
}

export function javaMethodNames(receiver: unknown): string[] {
  return Object.keys({ ...methodsOf(receiver), ...OBJECT });
}
