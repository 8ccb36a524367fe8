import { ownMethod } from './access.js';
import { readMember } from './members.js';
import { isMapObject } from './realms.js';

// An instance of a class, such as an ORM's document, as a source of variables. Spreading one would lose its getters,
// and reading them all could be costly or run a query. So each is read when a template asks for it, on the instance
// itself, which has the private fields.

/** The variables of an object that `Object.keys` leaves out: getters, methods, and `name` for `getName()`. */
export function hiddenNames(object: object | undefined): string[] {
  if (object === undefined || isMapObject(object)) return [];
  const names = Object.getOwnPropertyNames(object).filter(
    (name) => !Object.prototype.propertyIsEnumerable.call(object, name),
  );
  for (const prototype of classesOf(object)) {
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (name === 'constructor' || name === '__proto__') continue;
      names.push(name);
      const [, initial, rest] = /^(?:get|is)(\p{Lu})(.*)/u.exec(name) ?? [];
      if (initial) names.push(initial.toLowerCase() + rest);
    }
  }
  return names;
}

/** Adds a property that is read only on demand and is not enumerable. Once it is assigned, it is an ordinary one. */
export function defineOnDemand(object: object, name: string, get: () => unknown): void {
  const set = (value: unknown): void =>
    void Object.defineProperty(object, name, { value, writable: true, enumerable: true });
  Object.defineProperty(object, name, { get, set, configurable: true });
}

/** The prototypes of an object, less the last, which is some realm's `Object.prototype`. */
function classesOf(object: object): object[] {
  const prototype = Object.getPrototypeOf(object) as object | null;
  return prototype && Object.getPrototypeOf(prototype) ? [prototype, ...classesOf(prototype)] : [];
}

/**
 * The variables of `over` in front of those of `under`. Neither is changed. What the class of `over` adds does not
 * hide a variable needlessly: a getter hides one only if it has a value, and a method hides none, since every document
 * has methods such as `model` and `previous`. `outer` finds the variables that lie beyond `under`.
 */
export function overlay(
  under: object | undefined,
  over: object | undefined,
  outer = (name: string): unknown => under?.[name as never],
): Record<string, unknown> {
  const fields = fieldsOf(over);
  const hidden = hiddenNames(over);
  if (hidden.length === 0 && hiddenNames(under).length === 0) return { ...under, ...fields };
  const members = Object.create(null) as PropertyDescriptorMap;
  for (const name of hidden) {
    const get = (): unknown => readOwnMember(over as object, name, outer);
    members[name] = {
      get,
      configurable: true,
      enumerable: Object.prototype.propertyIsEnumerable.call(under ?? {}, name),
    };
  }
  const all = {
    ...Object.getOwnPropertyDescriptors(under ?? {}),
    ...members,
    ...Object.getOwnPropertyDescriptors(fields),
  };
  return Object.defineProperties({}, all);
}

/** A method among the fields stays one of its object, as a method of the model does. */
function fieldsOf(object: object | undefined): Record<string, unknown> {
  if (isMapObject<string>(object)) return Object.fromEntries(object);
  const fields: Record<string, unknown> = { ...object };
  for (const [name, value] of Object.entries(fields)) {
    // Binding would lose the static members of a class, and the properties of a function such as i18next's `t`.
    const isMethod =
      typeof value === 'function' && !Object.hasOwn(value, 'prototype') && Object.keys(value).length === 0;
    if (isMethod) fields[name] = value.bind(object);
  }
  return fields;
}

function readOwnMember(instance: object, name: string, outer: (name: string) => unknown): unknown {
  const value: unknown = instance[name as never];
  if (value !== undefined && typeof value !== 'function') return value;
  return outer(name) ?? readMember(instance, name) ?? ownMethod(instance, name)?.bind(instance);
}
