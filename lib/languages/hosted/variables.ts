// The getters of the model's class are lazy variables: they are not enumerable, so that each runs only if it is read.
// Engines copy their variables with a spread or the like, which would lose those.

import { defineLazyProperty, isOrdinaryName, isPlainObject, lazyNamesOf, refusePromise } from '../../engine/plugin.js';
import type { NamedValues } from './engine.js';
import { isPromiseOrQuery } from './values.js';

/** The names of the lazy variables of each object that has any. */
const LAZY = new WeakMap<object, string[]>();

/** What every object has. It is a copy, so that a polluted `Object.prototype` adds no variables. */
const ORDINARY_PROTOTYPE: object = Object.create(null);
for (const name of ['constructor', 'hasOwnProperty', 'isPrototypeOf', 'propertyIsEnumerable', 'toString', 'valueOf'])
  Object.defineProperty(ORDINARY_PROTOTYPE, name, { value: Reflect.get(Object.prototype, name), writable: true });

/** Notes the lazy ones among a page's variables. */
export function noteLazy(variables: NamedValues): NamedValues {
  const names = Object.getOwnPropertyNames(variables);
  if (names.length === Object.keys(variables).length) return variables;
  const isLazy = (name: string): boolean => !Object.prototype.propertyIsEnumerable.call(variables, name);
  LAZY.set(variables, names.filter(isLazy));
  return variables;
}

/** Makes the variables an ordinary object. Handlebars, for one, converts them to a string when it compares contexts. */
export function asOrdinaryObject(variables: NamedValues): NamedValues {
  return Object.setPrototypeOf(variables, ORDINARY_PROTOTYPE);
}

/**
 * A copy that has `hasOwnProperty` and the like. Unless the template `waits`, it is an error to read a promise, and
 * `onPromise` is told its name first.
 */
export function localsOf(variables: NamedValues, waits: boolean, onPromise?: (name: string) => void): NamedValues {
  const locals: NamedValues = Object.create(ORDINARY_PROTOTYPE);
  const read = (name: string): unknown => {
    const value = variables[name];
    if (waits || !isPromiseOrQuery(value)) return value;
    onPromise?.(name);
    return refusePromise(value);
  };
  for (const name of Object.keys(variables)) {
    const value = variables[name];
    if (waits || !isPromiseOrQuery(value)) locals[name] = value;
    else defineLazy(locals, name, read);
  }
  for (const name of LAZY.get(variables) ?? []) defineLazy(locals, name, read);
  return locals;
}

/** A copy without the getters and methods of the model's class, but for those that the application allows. */
export function withoutLazy(variables: NamedValues, isVisible?: (name: string) => boolean): NamedValues {
  const lazy = LAZY.get(variables);
  if (!lazy) return variables;
  const copy = { ...variables };
  for (const name of lazy) if (isVisible?.(name)) defineLazy(copy, name, () => variables[name]);
  return copy;
}

/** Whether a spread of an object may leave something out: its lazy variables, or the getters of its class. */
export function hasHiddenValues(source: object): boolean {
  return LAZY.has(source) || !isPlainObject(source);
}

/** Gives `copy` what a spread of `source` leaves out. */
export function completeCopy<Copy extends object>(
  copy: Copy,
  source: object,
  read = (name: string): unknown => Reflect.get(source, name),
): Copy {
  if (!hasHiddenValues(source)) return copy;
  for (const name of LAZY.get(source) ?? getterNames(source)) defineLazy(copy, name, read);
  return copy;
}

/** Whether an object's class has a getter of this name that a template may read, as an ORM's has for each field. */
export function hasGetter(object: object, name: string): boolean {
  for (let holder = Object.getPrototypeOf(object); holder; holder = Object.getPrototypeOf(holder)) {
    const found = Object.getOwnPropertyDescriptor(holder, name);
    if (found) return found.get !== undefined && isOrdinaryName(name);
  }
  return false;
}

function getterNames(object: object): string[] {
  return lazyNamesOf(object).filter((name) => hasGetter(object, name));
}

/** Adds a variable, unless the object has one of that name. */
function defineLazy(object: object, name: string, read: (name: string) => unknown): void {
  if (Object.hasOwn(object, name)) return;
  defineLazyProperty(object, name, () => read(name));
  const names = LAZY.get(object);
  if (names) names.push(name);
  else LAZY.set(object, [name]);
}
