import { TileworkError } from '../model/errors.js';

const MAX_ITEMS = 10_000_000;

/** The items of each iterator that has been read. A page may read one twice: for `not empty rows`, and in the loop. */
const ITEMS_OF_ITERATORS = new WeakMap<object, unknown[]>();

export function isIterable(value: unknown): value is Iterable<unknown> & object {
  return typeof value === 'object' && typeof (value as Iterable<unknown> | null)?.[Symbol.iterator] === 'function';
}

export function isAsyncIterable(value: unknown): boolean {
  return (
    typeof value === 'object' && typeof (value as AsyncIterable<unknown> | null)?.[Symbol.asyncIterator] === 'function'
  );
}

/** All that an iterable gives. An array is returned as it is. */
export function listOf(iterable: Iterable<unknown> & object): unknown[] {
  if (Array.isArray(iterable)) return iterable;
  const earlier = ITEMS_OF_ITERATORS.get(iterable);
  if (earlier) return earlier;
  const items: unknown[] = [];
  for (const item of iterable) {
    items.push(item);
    if (items.length > MAX_ITEMS)
      throw new TileworkError('EXPRESSION_FAILED', `An iterable gave more than ${MAX_ITEMS} items, and may never end`);
  }
  const isIterator = typeof (iterable as Partial<Iterator<unknown>>).next === 'function';
  if (isIterator) ITEMS_OF_ITERATORS.set(iterable, items);
  return items;
}
