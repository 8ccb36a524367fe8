import { isThenable, refusePromise } from '../../core/promises.js';
import { isOrdinary } from '../../expressions/access.js';
import type { Variables } from './language.js';

// The getters of the model's class are variables that are not enumerable, so that each runs only if it is read.
// Engines copy their variables with a spread or the like, which would lose those.

/** What every object has. It is a copy, so that a polluted `Object.prototype` adds no variables. */
const ORDINARY: object = Object.create(null);
for (const name of ['constructor', 'hasOwnProperty', 'isPrototypeOf', 'propertyIsEnumerable', 'toString', 'valueOf'])
  Object.defineProperty(ORDINARY, name, { value: Reflect.get(Object.prototype, name), writable: true });

/** Makes the variables an ordinary object. Handlebars, for one, converts them to a string when it compares contexts. */
export function ordinary(variables: Variables): Variables {
  return Object.setPrototypeOf(variables, ORDINARY);
}

/**
 * A copy that has `hasOwnProperty` and the like. Unless the template `waits`, it is an error to read a promise, and
 * `onPromise` is told its name first.
 */
export function localsOf(variables: Variables, waits: boolean, onPromise?: (name: string) => void): Variables {
  const locals: Variables = Object.create(ORDINARY);
  const read = (name: string): unknown => {
    const value = variables[name];
    if (waits || !isThenable(value)) return value;
    onPromise?.(name);
    return refusePromise(value);
  };
  for (const name of Object.keys(variables)) {
    const value = variables[name];
    if (waits || !isThenable(value)) locals[name] = value;
    else defineLazy(locals, name, () => read(name));
  }
  for (const name of lazyNames(variables)) defineLazy(locals, name, () => read(name));
  return locals;
}

/** Gives `copy` what a spread of `source` leaves out: its lazy variables, and the getters of its class. */
export function completeCopy<Copy extends object>(copy: Copy, source: object): Copy {
  for (const name of [...lazyNames(source), ...getterNames(source)])
    if (!Object.hasOwn(copy, name)) defineLazy(copy, name, () => Reflect.get(source, name));
  return copy;
}

/** Whether an object's class has a getter of this name that a template may read, as an ORM's has for each field. */
export function hasGetter(object: object, name: string): boolean {
  for (let holder = Object.getPrototypeOf(object); holder; holder = Object.getPrototypeOf(holder)) {
    const found = Object.getOwnPropertyDescriptor(holder, name);
    if (found) return found.get !== undefined && isOrdinary(name);
  }
  return false;
}

function getterNames(object: object): string[] {
  const names: string[] = [];
  // The last prototype is what every object has.
  let holder = Object.getPrototypeOf(object);
  for (; holder && Object.getPrototypeOf(holder); holder = Object.getPrototypeOf(holder))
    names.push(...Object.getOwnPropertyNames(holder).filter((name) => hasGetter(object, name)));
  return names;
}

function lazyNames(object: object): string[] {
  const names = Object.getOwnPropertyNames(object);
  if (names.length === Object.keys(object).length) return [];
  return names.filter((name) => {
    const found = Object.getOwnPropertyDescriptor(object, name);
    return found?.get !== undefined && !found.enumerable;
  });
}

function defineLazy(object: object, name: string, get: () => unknown): void {
  const set = (value: unknown): void =>
    void Object.defineProperty(object, name, { value, writable: true, enumerable: true });
  Object.defineProperty(object, name, { get, set, configurable: true });
}
