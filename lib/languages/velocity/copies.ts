import {
  asMap,
  describe,
  entryOf,
  isMap,
  isMapObject,
  ownMethod,
  same,
  TileworkError,
  toText,
  unwrap,
} from '../../engine/plugin.js';
import { toItems } from '../../java/expressions/coercions.js';
import { toIndex } from '../../java/methods/strings.js';

type AnyMap = Map<unknown, unknown> | Record<string, unknown>;
type Changes<T> = Record<string, (target: T, first: unknown, second: unknown) => unknown>;

function put(map: AnyMap, key: unknown, value: unknown): unknown {
  const before = entryOf(map, unwrap(key));
  if (isMapObject(map)) map.set(unwrap(key), value);
  else map[toText(key)] = value;
  return before;
}

/** Velocity prints the result of a method that has none as the empty string. */
const LIST: Changes<unknown[]> = {
  add: (list, first, second) =>
    second === undefined ? list.push(first) > 0 : (list.splice(toIndex(first, 0, list.length), 0, second), ''),
  addAll: (list, items) => list.length < list.push(...(toItems(items) ?? [])),
  set: (list, index, item) => list.splice(toIndex(index, 0, list.length - 1), 1, item)[0],
  clear: (list) => ((list.length = 0), ''),
  remove(list, which) {
    if (typeof which === 'number') return list.splice(toIndex(which, 0, list.length - 1), 1)[0];
    const index = list.findIndex((item) => same(item, which));
    return index >= 0 && list.splice(index, 1).length > 0;
  },
};

const MAP: Changes<AnyMap> = {
  put,
  putAll: (map, other) => (asMap(other as AnyMap).forEach((value, key) => put(map, key, value)), ''),
  remove(map, key) {
    const before = entryOf(map, unwrap(key));
    if (isMapObject(map)) map.delete(unwrap(key));
    else delete map[toText(key)];
    return before;
  },
};

/** A template may change a list or a map. One of the model's is copied first, and the template sees the copy. */
export class Copies {
  readonly #copies = new WeakMap<object, object>();

  /** Marks what the template made itself. */
  own<T extends object>(made: T): T {
    this.#copies.set(made, made);
    return made;
  }

  current(value: unknown): unknown {
    return this.#copies.get(value as object) ?? value;
  }

  /** The method of that name, if it is one that changes a list or a map. */
  change(target: unknown, name: string): ((...args: unknown[]) => unknown) | undefined {
    const changes = (Array.isArray(target) ? LIST : isMap(target) ? MAP : {}) as Changes<object>;
    if (!Object.hasOwn(changes, name) || ownMethod(target, name)) return undefined;
    return (first, second) => changes[name]!(this.#writable(target as object), first, second);
  }

  assign(target: unknown, key: unknown, value: unknown): void {
    if (Array.isArray(target)) LIST.set!(this.#writable(target), key, value);
    else if (isMap(target)) put(this.#writable(target), key, value);
    else if (target != null) {
      throw new TileworkError(
        'UNSUPPORTED',
        `#set cannot change ${describe(target)}: a template only reads the model`,
        {
          hint: 'Set a variable, or do this in a preparer.',
        },
      );
    }
  }

  #writable<T extends object>(target: T): T {
    if (!this.#copies.has(target)) {
      const copy: object = Array.isArray(target)
        ? [...target]
        : isMapObject(target)
          ? new Map(target)
          : Object.assign(Object.create(null), target);
      this.#copies.set(target, this.own(copy));
    }
    return this.#copies.get(target) as T;
  }
}
