// An instance of a class, such as an ORM's document, as a source of variables. Spreading one would lose its getters,
// and reading them all could be costly or run a query. So they become *lazy* variables: each is read only when a
// template asks for it, and on the instance itself, which has the private fields.

import { applicationMethod } from './access.js';
import { readMember } from './members.js';
import { isMapObject } from './realms.js';

const JAVA_GETTER = /^(?:get|is)(?<initial>\p{Lu})(?<rest>.*)/u;

/** The variables of an object that `Object.keys` leaves out: getters, methods, and `name` for `getName()`. */
export function lazyNamesOf(object: object | undefined): string[] {
  if (object === undefined || isMapObject(object)) return [];
  const names = Object.getOwnPropertyNames(object).filter((name) => !isEnumerable(object, name));
  for (const prototype of prototypesOf(object)) {
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (name === 'constructor' || name === '__proto__') continue;
      names.push(name);
      const { initial, rest } = JAVA_GETTER.exec(name)?.groups ?? {};
      if (initial) names.push(initial.toLowerCase() + rest);
    }
  }
  return names;
}

/** Adds a property that `get` supplies and that is not enumerable. Once it is assigned, it is an ordinary one. */
export function defineLazyProperty(object: object, name: string, get: () => unknown): void {
  const set = (value: unknown): void => {
    Object.defineProperty(object, name, { value, writable: true, enumerable: true });
  };
  Object.defineProperty(object, name, { get, set, configurable: true });
}

/**
 * A new object with the variables of `front` and, behind them, those of `back`. A getter of `front` hides a variable
 * only if it has a value. A method hides none, since every ORM document has methods such as `model` and `previous`.
 * `lookBehind` finds the variable that such a member would hide, which may be in a scope beyond `back`.
 */
export function overlayVariables(
  back: object | undefined,
  front: object = {},
  lookBehind = (name: string): unknown => back && Reflect.get(back, name),
): Record<string, unknown> {
  const fields = fieldsOf(front);
  const lazyNames = lazyNamesOf(front);
  if (lazyNames.length === 0 && lazyNamesOf(back).length === 0) return { ...back, ...fields };
  const lazy: PropertyDescriptorMap = Object.create(null);
  for (const name of lazyNames) {
    const get = (): unknown => readLazyVariable(front, name, lookBehind);
    lazy[name] = { get, configurable: true, enumerable: isEnumerable(back ?? {}, name) };
  }
  const descriptors = {
    ...Object.getOwnPropertyDescriptors(back ?? {}),
    ...lazy,
    ...Object.getOwnPropertyDescriptors(fields),
  };
  return Object.defineProperties({}, descriptors);
}

/** All but the last, which is some realm's `Object.prototype`. */
function prototypesOf(object: object): object[] {
  const prototype: object | null = Object.getPrototypeOf(object);
  return prototype && Object.getPrototypeOf(prototype) ? [prototype, ...prototypesOf(prototype)] : [];
}

function isEnumerable(object: object, name: string): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, name);
}

/** A copy of the enumerable fields. A method among them is bound to the object, as a method of the model is. */
function fieldsOf(object: object): Record<string, unknown> {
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

function readLazyVariable(instance: object, name: string, lookBehind: (name: string) => unknown): unknown {
  const value: unknown = Reflect.get(instance, name);
  if (value !== undefined && typeof value !== 'function') return value;
  return lookBehind(name) ?? readMember(instance, name) ?? applicationMethod(instance, name)?.bind(instance);
}
