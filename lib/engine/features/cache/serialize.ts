import { parse, stringify } from 'devalue';
import { Query } from '../../escape/writers/url.js';
import { AttributeValue } from '../../model/attribute-value.js';
import { Authored, Mixed, Trusted } from '../../model/markup.js';
import { Trimmed } from '../../model/trim.js';
import { Decimal } from '../../values/decimal.js';
import { Printed } from '../../values/printed.js';
import { toText } from '../../values/text.js';
import { isPlain } from '../../values/values.js';
import { BundleChoice, Setting } from '../messages/settings.js';
import { isPlainData } from './parts.js';

type Reducers = Record<string, (value: unknown) => unknown>;
type Class<T> = new (...args: never[]) => T;

function storable<T extends object>(
  type: Class<T>,
  argumentsOf: (value: T) => unknown[],
): [Class<T>, (value: unknown) => unknown] {
  // A subclass would come back as its base class.
  return [type, (value) => value instanceof type && value.constructor === type && argumentsOf(value)];
}

/** Those of Tilework's own classes that can be stored, each with the arguments that make a value again. */
const STORABLE = Object.entries({
  Authored: storable(Authored, (text) => [text.authoredText]),
  Trusted: storable(Trusted, (text) => [text.trustedText]),
  Mixed: storable(Mixed, (text) => [text.mixedParts]),
  Trimmed: storable(Trimmed, (text) => [text.mixedParts]),
  AttributeValue: storable(AttributeValue, (item) => [AttributeValue.attributeOf(item), item.value]),
  Printed: storable(Printed, (value) => [value.toString(), value.toJSON()]),
  Query: storable(Query, (query) => [query.toString(), query.toJSON()]),
  Decimal: storable(Decimal, (number) => [number.unscaled, number.scale]),
  Setting: storable(Setting, (setting) => [setting.value]),
  BundleChoice: storable(BundleChoice, (choice) => [choice.basename, choice.locale, choice.prefix]),
});

const REDUCERS: Reducers = Object.fromEntries(STORABLE.map(([name, [, reduce]]) => [name, reduce]));
const REVIVERS = Object.fromEntries(
  STORABLE.map(([name, [type]]) => [name, (args: unknown[]) => Reflect.construct(type, args)]),
);

function stringifyOrNothing(value: unknown, reducers: Reducers): string | undefined {
  try {
    return stringify(value, reducers);
  } catch {
    return undefined;
  }
}

/** Text from which `restore` makes an equal value. Undefined if the value holds a function or an instance of a class. */
export function serialize(value: unknown): string | undefined {
  return stringifyOrNothing(value, {
    ...REDUCERS,
    // devalue would store a subclass of Date, Map or Array as its base class.
    Instance: (each) => {
      if (isInstance(each)) throw new TypeError('An instance cannot be restored');
    },
  });
}

export function restore(text: string): unknown {
  return parse(text, REVIVERS);
}

/** Text that is the same for two values only if a page can take them as equal. Undefined if that cannot be told. */
export function describe(value: unknown): string | undefined {
  if (typeof value === 'function') return undefined;
  return stringifyOrNothing(value, DESCRIBERS);
}

const DESCRIBERS: Reducers = {
  ...REDUCERS,
  Markup: (value) => value instanceof Mixed && [value.constructor.name, value.mixedParts],
  Function: (value) => typeof value === 'function' && [idOf(value)],
  Instance: (value) => isInstance(value) && !isPlainData(value) && identityOf(value),
  Hidden: (value) => isPlain(value) && hasHiddenFields(value) && fieldsOf(value),
};

const IDS = new WeakMap<object, string>();

/** A closure may hold anything, so it equals only itself. */
function idOf(closure: object): string {
  if (!IDS.has(closure)) IDS.set(closure, crypto.randomUUID());
  return IDS.get(closure)!;
}

function hasHiddenFields(object: object): boolean {
  return Object.getOwnPropertyNames(object).length > Object.keys(object).length;
}

function fieldsOf(object: object): [string, unknown][] {
  return Object.getOwnPropertyNames(object).map((name) => [name, Reflect.get(object, name)]);
}

/** As `describe`, for what the application has set up and does not change between requests: anything will do. */
export function describeSetup(value: unknown): string {
  const describers: Reducers = {
    ...REDUCERS,
    Function: (each) => typeof each === 'function' && [String(each)],
    Instance: (each) => isInstance(each) && !isPlainData(each) && [each.constructor.name],
  };
  return stringifyOrNothing(value, describers) ?? crypto.randomUUID();
}

function isInstance(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || isPlain(value)) return false;
  return !['Array', 'Map', 'Set', 'Date'].includes(value.constructor?.name) || !isPlainData(value);
}

/** Private fields cannot be seen, so an instance must show in some way which one it is. */
function identityOf(instance: { id?: unknown; _id?: unknown; toJSON?: unknown }): unknown[] | undefined {
  const { id = instance._id, toJSON } = instance;
  const fields = Object.entries(instance).filter(([, value]) => typeof value !== 'function');
  // Its JSON may leave fields out. Of an ORM's document, those that hold objects are the ORM's own bookkeeping.
  if (typeof toJSON === 'function')
    return [id, toJSON.call(instance), fields.filter(([, value]) => typeof value !== 'object')];
  if (id != null) return [id, fields];
  return hasOwnText(instance) ? [toText(instance), fields] : undefined;
}

/** Whether an object has a `toString` other than the default one, of any realm. */
export function hasOwnText(object: object): boolean {
  return typeof object.toString === 'function' && !/^\[object .*\]$/.test(String(object.toString()));
}
