// Java's methods that change a list or a map, which must leave the model as it is.

import {
  applicationMethod,
  areEqual,
  asMap,
  describeValue,
  isMap,
  isMapObject,
  TileworkError,
  toText,
  unwrap,
  valueInMap,
} from '../../engine/plugin.js';
import { toItems } from '../../java/expressions/coercions.js';
import { toIndex } from '../../java/methods/strings.js';

type AnyMap = Map<unknown, unknown> | Record<string, unknown>;
type Method<Target> = (target: Target, first: unknown, second: unknown) => unknown;

/** What Velocity prints for a method that has no result. */
const VOID = '';

function setItem(list: unknown[], index: unknown, item: unknown): unknown {
  return list.splice(toIndex(index, 0, list.length - 1), 1, item)[0];
}

function put(map: AnyMap, key: unknown, value: unknown): unknown {
  const before = valueInMap(map, unwrap(key));
  if (isMapObject(map)) map.set(unwrap(key), value);
  else map[toText(key)] = value;
  return before;
}

const LIST_METHODS: Readonly<Record<string, Method<unknown[]>>> = {
  add(list, first, second) {
    if (second === undefined) {
      list.push(first);
      return true;
    }
    list.splice(toIndex(first, 0, list.length), 0, second);
    return VOID;
  },
  addAll(list, items) {
    const { length } = list;
    list.push(...(toItems(items) ?? []));
    return list.length > length;
  },
  set: setItem,
  clear(list) {
    list.length = 0;
    return VOID;
  },
  remove(list, which) {
    if (typeof which === 'number') return list.splice(toIndex(which, 0, list.length - 1), 1)[0];
    const index = list.findIndex((item) => areEqual(item, which));
    if (index >= 0) list.splice(index, 1);
    return index >= 0;
  },
};

const MAP_METHODS: Readonly<Record<string, Method<AnyMap>>> = {
  put,
  putAll(map, other) {
    for (const [key, value] of asMap(other as AnyMap)) put(map, key, value);
    return VOID;
  },
  remove(map, key) {
    const before = valueInMap(map, unwrap(key));
    if (isMapObject(map)) map.delete(unwrap(key));
    else delete map[toText(key)];
    return before;
  },
};

function shallowCopyOf(target: object): object {
  if (Array.isArray(target)) return [...target];
  return isMapObject(target) ? new Map(target) : Object.assign(Object.create(null), target);
}

/** A template may change a list or a map. One of the model's is copied first, and the template sees the copy. */
export class Copies {
  readonly #copies = new WeakMap<object, object>();

  /** Marks what the template made itself. */
  own<T extends object>(made: T): T {
    this.#copies.set(made, made);
    return made;
  }

  /** The copy of a value, if it has been changed. */
  current(value: unknown): unknown {
    return this.#copies.get(value as object) ?? value;
  }

  /** The method of that name, if it is one that changes a list or a map. */
  changingMethod(target: unknown, name: string): ((...args: unknown[]) => unknown) | undefined {
    if (Array.isArray(target)) return this.#bind(LIST_METHODS, target, name);
    return isMap(target) ? this.#bind<AnyMap>(MAP_METHODS, target, name) : undefined;
  }

  #bind<Target extends object>(
    methods: Readonly<Record<string, Method<Target>>>,
    target: Target,
    name: string,
  ): ((...args: unknown[]) => unknown) | undefined {
    const method = Object.hasOwn(methods, name) && methods[name];
    if (!method || applicationMethod(target, name)) return undefined;
    return (first, second) => method(this.#writable(target), first, second);
  }

  assign(target: unknown, key: unknown, value: unknown): void {
    if (Array.isArray(target)) setItem(this.#writable(target), key, value);
    else if (isMap(target)) put(this.#writable(target), key, value);
    else if (target != null) {
      const reason = `#set cannot change ${describeValue(target)}: a template only reads the model`;
      throw new TileworkError('UNSUPPORTED', reason, { hint: 'Set a variable, or do this in a preparer.' });
    }
  }

  #writable<T extends object>(target: T): T {
    if (!this.#copies.has(target)) this.#copies.set(target, this.own(shallowCopyOf(target)));
    return this.#copies.get(target) as T;
  }
}
