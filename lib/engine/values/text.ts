// How a value prints. The rules are Java's: a list is `[a, b]`, and a map is `{key=value}`.

import { TileworkError } from '../model/errors.js';
import { isIterable, listOf } from './items.js';
import { refusePromise } from './promises.js';
import { isDateObject, isMapObject, isNative } from './realms.js';

/** Objects that all refer to one another have more paths through them than could ever be printed. */
const MAX_REPEATS = 200_000;

/** What a default `toString` gives, in any realm and through any proxy. Sequelize imitates it. */
const DEFAULT_TEXT = /^\[object [^\]]+\]$/;

/** A list or a map that is being printed. */
interface OpenCollection {
  readonly source: unknown;
  readonly isMap: boolean;
  /** For a map: key, value, key, … */
  readonly items: readonly unknown[];
  nextIndex: number;
}

/** A value's text, before any escaping. `null`, `undefined` and a function print as the empty string. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return '' + value;
  return value == null ? '' : (simpleText(value) ?? new CollectionPrinter().print(value));
}

/**
 * The data that an object shows. An ORM's document keeps its fields among its bookkeeping, and gives them through
 * `toJSON`, less those that its author hides.
 */
export function visibleContentOf(object: object): unknown {
  const { toJSON } = object as { toJSON?: unknown };
  return typeof toJSON === 'function' && !isIterable(object) ? toJSON.call(object) : object;
}

/** Undefined for an object that prints as a list or a map. */
function simpleText(value: unknown): string | undefined {
  if (value == null) return 'null';
  if (typeof value !== 'object') return typeof value === 'function' ? '' : String(value);
  return customTextOf(refusePromise(value));
}

/** What an object's `toString` gives, unless it has only a default one. A Date prints as in Java. */
function customTextOf(object: object): string | undefined {
  const print: unknown = object.toString;
  if (typeof print !== 'function' || print === Object.prototype.toString) return undefined;
  // Only a subclass of Array can choose how it prints. Mongoose's and MobX's proxies imitate JavaScript's commas.
  if (Array.isArray(object) && (Array.isArray(Object.getPrototypeOf(object)) || isNative(print))) return undefined;
  if (isDateObject(object) && (print === Date.prototype.toString || isNative(print))) return dateText(object);
  const text: unknown = print.call(object);
  if (typeof text !== 'string') return typeof text === 'object' ? undefined : toText(text);
  return text.startsWith('[object ') && DEFAULT_TEXT.test(text) ? undefined : text;
}

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return 'Invalid Date';
  const [weekday, day, month, , time] = date.toUTCString().split(/,? /);
  return `${weekday} ${month} ${day} ${time} UTC ${date.getUTCFullYear()}`;
}

/** Prints lists and maps. It keeps its own stack, so that data of any depth prints. */
class CollectionPrinter {
  readonly #stack: OpenCollection[] = [];
  readonly #states = new Map<unknown, 'open' | 'printed'>();
  #repeats = 0;

  print(root: object): string {
    let text = this.#open(root);
    for (let top = this.#stack.at(-1); top; top = this.#stack.at(-1)) {
      const index = top.nextIndex++;
      if (index < top.items.length) {
        if (index > 0) text += top.isMap && index % 2 === 1 ? '=' : ', ';
        const item = top.items[index];
        text += simpleText(item) ?? this.#open(item as object);
      } else {
        text += top.isMap ? '}' : ']';
        this.#states.set(top.source, 'printed');
        this.#stack.pop();
      }
    }
    return text;
  }

  /** Returns the opening bracket, or the whole text of an object that contains itself or stands for a primitive. */
  #open(source: object): string {
    const state = this.#states.get(source);
    if (state === 'open') return printsAsMap(source) ? '(this Map)' : '(this Collection)';
    if (state === 'printed' && ++this.#repeats > MAX_REPEATS)
      throw new TileworkError('EXPRESSION_FAILED', 'A value refers to the same objects too often to be printed');
    if (Array.isArray(source)) return this.#push(source, false, source);
    const content = visibleContentOf(source);
    if (typeof content !== 'object' || content === null) return toText(content);
    return this.#push(source, printsAsMap(content), itemsOf(content));
  }

  #push(source: object, isMap: boolean, items: readonly unknown[]): string {
    this.#states.set(source, 'open');
    this.#stack.push({ source, isMap, items, nextIndex: 0 });
    return isMap ? '{' : '[';
  }
}

function printsAsMap(object: object): boolean {
  return isMapObject(object) || !isIterable(object);
}

function itemsOf(collection: object): readonly unknown[] {
  if (isMapObject(collection)) return [...collection].flat();
  return isIterable(collection) ? listOf(collection) : Object.entries(collection).flat();
}
