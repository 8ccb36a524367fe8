// Values are compared between renders, and between processes, as text.

import { Markup, Mixed } from '../../model/markup.js';
import { isPlainObject } from '../../values/plain-objects.js';
import { toText } from '../../values/text.js';
import { Setting } from '../messages/settings.js';
import { isInstance, isPlainData, REDUCERS, tryStringify, type Reducers } from './serialize.js';

const COMPARING_REDUCERS: Reducers = {
  ...REDUCERS,
  Markup: (value) => value instanceof Mixed && [value.constructor.name, value.mixedParts],
  Function: (value) => typeof value === 'function' && [uniqueIdOf(value)],
  Instance: (value) => isInstance(value) && !isPlainData(value) && identityOf(value),
  Hidden: (value) => isPlainObject(value) && hasNonEnumerableFields(value) && allFieldsOf(value),
};

const uniqueIds = new WeakMap<object, string>();

/** Text that is the same for two values only if a page can take them as equal. Undefined if that cannot be told. */
export function comparableText(value: unknown): string | undefined {
  return typeof value === 'function' ? undefined : tryStringify(value, COMPARING_REDUCERS);
}

/** A `cacheKey` takes the place of comparing objects and functions. Text, numbers and settings are still compared. */
export function isCoveredByKey(value: unknown): boolean {
  if (typeof value === 'function') return true;
  return typeof value === 'object' && value !== null && !(value instanceof Markup || value instanceof Setting);
}

/** Whether an object has a `toString` other than the default one, of any realm. */
export function hasCustomToString(object: object): boolean {
  return typeof object.toString === 'function' && !/^\[object .*\]$/.test(String(object.toString()));
}

/** A closure may hold anything, so it equals only itself. */
function uniqueIdOf(closure: object): string {
  const id = uniqueIds.get(closure) ?? crypto.randomUUID();
  uniqueIds.set(closure, id);
  return id;
}

/** Private fields cannot be seen, so an instance must show in some way which one it is. */
function identityOf(instance: { id?: unknown; _id?: unknown; toJSON?: unknown }): unknown[] | undefined {
  const { id = instance._id, toJSON } = instance;
  const fields = Object.entries(instance).filter(([, value]) => typeof value !== 'function');
  if (typeof toJSON === 'function') {
    // Its JSON may leave fields out. In an ORM's document, those that hold objects are the ORM's own bookkeeping.
    return [id, toJSON.call(instance), fields.filter(([, value]) => typeof value !== 'object')];
  }
  if (id != null) return [id, fields];
  return hasCustomToString(instance) ? [toText(instance), fields] : undefined;
}

function hasNonEnumerableFields(object: object): boolean {
  return Object.getOwnPropertyNames(object).length > Object.keys(object).length;
}

function allFieldsOf(object: object): [string, unknown][] {
  return Object.getOwnPropertyNames(object).map((name) => [name, Reflect.get(object, name)]);
}
