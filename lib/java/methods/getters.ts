// The getters that Java gives to strings, lists, numbers and dates, so that `date.time` and `list.empty` can be read.
// They are apart from the other methods, which a page that only reads properties does not need in its bundle.

import {
  dateOf,
  isDateObject,
  isIterable,
  isMap,
  isPrimitiveNumber,
  numberOf,
  type Callable,
  type GetterSource,
} from '../../engine/plugin.js';
import { isEmpty, toNumeric } from '../expressions/coercions.js';

/** Methods by name. Each takes its receiver first. An optional argument has a default, to keep it out of `length`. */
export type Methods<Receiver> = Readonly<Record<string, (receiver: Receiver, ...args: unknown[]) => unknown>>;

/** Which of Java's types a value stands for. `date` is a Date; `instant` and `localDate` are of other libraries. */
export type JavaType =
  'string' | 'list' | 'collection' | 'map' | 'number' | 'boolean' | 'date' | 'instant' | 'localDate' | 'object';

export function javaTypeOf(value: unknown): JavaType {
  if (typeof value === 'string') return 'string';
  if (Array.isArray(value)) return 'list';
  if (isPrimitiveNumber(value)) return 'number';
  if (typeof value === 'boolean') return 'boolean';
  if (isDateObject(value)) return 'date';
  if (isMap(value)) return 'map';
  if (isIterable(value)) return 'collection';
  if (numberOf(value) !== undefined) return 'number';
  const date = dateOf(value);
  if (!date) return 'object';
  return date.kind === 'instant' ? 'instant' : 'localDate';
}

const STRING: Methods<string> = { isEmpty, isBlank: (text) => text.trim() === '' };

const LIST: Methods<unknown[]> = { isEmpty, getFirst: (items) => items[0], getLast: (items) => items.at(-1) };

const NUMBER: Methods<unknown> = {
  isNaN: (number) => Number.isNaN(toNumeric(number)),
  isInfinite(number) {
    const numeric = toNumeric(number);
    return numeric === Infinity || numeric === -Infinity;
  },
};

const getTime = (instant: unknown): number | undefined => dateOf(instant)?.time;

/** In UTC, as a Date prints, so that a page does not depend on the zone of the machine. */
const DATE: Methods<Date> = {
  getTime,
  getYear: (date) => date.getUTCFullYear() - 1900,
  getFullYear: (date) => date.getUTCFullYear(),
  getMonth: (date) => date.getUTCMonth(),
  getDate: (date) => date.getUTCDate(),
  getDay: (date) => date.getUTCDay(),
  getHours: (date) => date.getUTCHours(),
  getMinutes: (date) => date.getUTCMinutes(),
  getSeconds: (date) => date.getUTCSeconds(),
  getTimezoneOffset: () => 0,
};

export type MethodsByType = Readonly<Partial<Record<JavaType, Methods<never>>>>;

/** A map has none, since its properties are its entries. */
export const GETTERS: MethodsByType = {
  string: STRING,
  list: LIST,
  collection: { isEmpty },
  number: NUMBER,
  date: DATE,
  instant: { getTime },
};

const GETTER_NAMES = /* @__PURE__ */ namesIn(GETTERS);

export const javaGetters: GetterSource = (object, name) =>
  // Every absent property asks for its getter, so the name is tested first: that is quicker than finding the type.
  GETTER_NAMES.has(name) ? methodIn(GETTERS[javaTypeOf(object)], name) : undefined;

export function namesIn(...tables: MethodsByType[]): Set<string> {
  return new Set(tables.flatMap((table) => Object.values(table)).flatMap((methods) => Object.keys(methods)));
}

export function methodIn(methods: Methods<never> | undefined, name: string): Callable | undefined {
  return methods && Object.hasOwn(methods, name) ? (methods[name] as Callable) : undefined;
}
