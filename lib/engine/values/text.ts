import { TileworkError } from '../model/errors.js';
import { isIterable, listOf } from './items.js';
import { refusePromise } from './promises.js';
import { isDateObject, isMapObject, isNative } from './realms.js';

/** Objects that all refer to one another have more paths through them than could ever be printed. */
const MOST_REPEATS = 200_000;

/** A list or a map that is being printed. A map's `values` are its keys and values in turn. */
interface Open {
  readonly source: object;
  readonly isMap: boolean;
  readonly values: readonly unknown[];
  next: number;
}

/** A value as Java prints it, before any escaping. Nothing, and a function, print as the empty string. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return '' + value;
  return value == null ? '' : (simpleText(value) ?? collectionText(value));
}

/** What a default `toString` gives, in any realm and through any proxy. Sequelize imitates it. */
const DEFAULT_TEXT = /^\[object [^\]]+\]$/;

/** The text of anything but a list or a map. */
function simpleText(value: unknown): string | undefined {
  if (value == null) return 'null';
  if (typeof value !== 'object') return typeof value === 'function' ? '' : String(value);
  return ownText(refusePromise(value));
}

/** What an object's `toString` gives, unless that is one that its author did not choose. */
function ownText(object: object): string | undefined {
  const print: unknown = object.toString;
  if (typeof print !== 'function' || print === Object.prototype.toString) return undefined;
  // Only a subclass of Array can choose how it prints. Mongoose's and MobX's proxies imitate JavaScript's commas.
  if (Array.isArray(object) && (Array.isArray(Object.getPrototypeOf(object)) || isNative(print))) return undefined;
  if (isDateObject(object) && (print === Date.prototype.toString || isNative(print))) return dateText(object);
  const text: unknown = print.call(object);
  if (typeof text !== 'string') return typeof text === 'object' ? undefined : toText(text);
  return text.startsWith('[object ') && DEFAULT_TEXT.test(text) ? undefined : text;
}

/**
 * What an object shows of itself. An ORM's document keeps its fields out of sight among its bookkeeping, and gives
 * them through `toJSON`, less those that its author hides.
 */
export function contentOf(object: object): unknown {
  const { toJSON } = object as { toJSON?: unknown };
  return typeof toJSON === 'function' && !isIterable(object) ? toJSON.call(object) : object;
}

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return 'Invalid Date';
  const [weekday, day, month, , time] = date.toUTCString().split(/,? /);
  return `${weekday} ${month} ${day} ${time} UTC ${date.getUTCFullYear()}`;
}

/** Keeps its own stack, so that data of any depth prints. */
function collectionText(root: object): string {
  const first = open(root);
  if (typeof first === 'string') return first;
  const stack = [first];
  const isOpen = new Map<unknown, boolean>([[root, true]]);
  let text = first.isMap ? '{' : '[';
  let repeats = 0;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (top.next >= top.values.length) {
      text += top.isMap ? '}' : ']';
      isOpen.set(stack.pop()!.source, false);
      continue;
    }
    if (top.next > 0) text += top.isMap && top.next % 2 === 1 ? '=' : ', ';
    const value = top.values[top.next++];
    const simple = simpleText(value);
    if (simple !== undefined) text += simple;
    else if (isOpen.get(value)) text += isMapLike(value) ? '(this Map)' : '(this Collection)';
    else if (isOpen.has(value) && ++repeats > MOST_REPEATS)
      throw new TileworkError('EXPRESSION_FAILED', 'A value refers to the same objects too often to be printed');
    else {
      const inner = open(value as object);
      if (typeof inner === 'string') {
        text += inner;
        continue;
      }
      isOpen.set(value, true);
      stack.push(inner);
      text += inner.isMap ? '{' : '[';
    }
  }
  return text;
}

function isMapLike(value: unknown): boolean {
  return isMapObject(value) || !isIterable(value);
}

/** Begins to print an object. One whose `toJSON` gives a primitive is that text. */
function open(source: object): Open | string {
  if (Array.isArray(source)) return { source, isMap: false, values: source, next: 0 };
  const content = contentOf(source);
  if (typeof content !== 'object' || content === null) return toText(content);
  if (!isMapLike(content)) return { source, isMap: false, values: listOf(content as unknown[]), next: 0 };
  const entries = isMapObject(content) ? [...content] : Object.entries(content);
  return { source, isMap: true, values: entries.flat(), next: 0 };
}
