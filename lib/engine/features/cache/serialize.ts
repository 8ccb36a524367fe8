// Stores the variables and definitions that a tile leaves for the rest of the page.

import { parse, stringify } from 'devalue';
import { QueryString } from '../../escape/writers/url.js';
import { AttributeValue } from '../../model/attribute-value.js';
import { Authored, Mixed, Trusted } from '../../model/markup.js';
import { Trimmed } from '../../model/trim.js';
import { Decimal } from '../../values/decimal.js';
import { isPlainObject } from '../../values/plain-objects.js';
import { Printed } from '../../values/printed.js';
import { isDateObject, isMapObject, isSetObject } from '../../values/realms.js';
import { BundleChoice, Setting } from '../messages/settings.js';

/** As devalue takes them. Each gives what to store for a value of its kind, and something falsy for any other. */
export type Reducers = Record<string, (value: unknown) => unknown>;

type Class<T> = new (...args: never[]) => T;

interface Storable {
  readonly type: Class<object>;
  readonly reduce: Reducers[string];
}

function storable<T extends object>(type: Class<T>, argumentsOf: (value: T) => unknown[]): Storable {
  // A subclass would come back as its base class.
  return { type, reduce: (value) => value instanceof type && value.constructor === type && argumentsOf(value) };
}

/**
 * Those of Tilework's own classes that can be stored, each with the arguments of its constructor. The names are stored.
 */
const STORABLE = Object.entries({
  Authored: storable(Authored, (text) => [text.authoredText]),
  Trusted: storable(Trusted, (text) => [text.trustedText]),
  Mixed: storable(Mixed, (text) => [text.mixedParts]),
  Trimmed: storable(Trimmed, (text) => [text.mixedParts]),
  AttributeValue: storable(AttributeValue, (item) => [AttributeValue.attributeOf(item), item.value]),
  Printed: storable(Printed, (value) => [value.toString(), value.toJSON()]),
  Query: storable(QueryString, (query) => [query.toString(), query.toJSON()]),
  Decimal: storable(Decimal, (number) => [number.unscaled, number.scale]),
  Setting: storable(Setting, (setting) => [setting.value]),
  BundleChoice: storable(BundleChoice, (choice) => [choice.basename, choice.locale, choice.prefix]),
});

export const REDUCERS: Reducers = Object.fromEntries(STORABLE.map(([name, { reduce }]) => [name, reduce]));

const REVIVERS = Object.fromEntries(
  STORABLE.map(([name, { type }]) => [name, (args: unknown[]) => Reflect.construct(type, args)]),
);

/**
 * Text from which `deserialize` makes an equal value. Undefined if the value holds a function or an instance of a
 * class.
 */
export function serialize(value: unknown): string | undefined {
  return tryStringify(value, {
    ...REDUCERS,
    // devalue would store a subclass of Date, Map or Array as its base class.
    Instance: (each) => {
      if (isInstance(each)) throw new TypeError('An instance cannot be restored');
    },
  });
}

export function deserialize(text: string): unknown {
  return parse(text, REVIVERS);
}

/** Undefined if the value holds something that neither devalue nor a reducer takes. */
export function tryStringify(value: unknown, reducers: Reducers): string | undefined {
  try {
    return stringify(value, reducers);
  } catch {
    return undefined;
  }
}

/** Whether an object is of a built-in kind that hides none of its state, or of a subclass of one. */
export function isPlainData(object: object): boolean {
  return (
    Array.isArray(object) || isPlainObject(object) || isMapObject(object) || isSetObject(object) || isDateObject(object)
  );
}

/**
 * Whether a value is of any class but those built-in ones. They are told by name, since they may be another realm's.
 */
export function isInstance(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || isPlainObject(value)) return false;
  return !['Array', 'Map', 'Set', 'Date'].includes(value.constructor?.name) || !isPlainData(value);
}

/**
 * Text that identifies what the application has set up, among the processes that share a store. That does not change
 * between requests, so a function may go by its source, and an instance by its class.
 */
export function describeSetup(value: unknown): string {
  const text = tryStringify(value, {
    ...REDUCERS,
    Function: (each) => typeof each === 'function' && [String(each)],
    Instance: (each) => isInstance(each) && !isPlainData(each) && [each.constructor.name],
  });
  return text ?? crypto.randomUUID();
}
