import { TileworkError } from '../model/errors.js';

const MOST_ITEMS = 10_000_000;

/** A generator can be read once, and a page reads it twice: `not empty rows`, and then the loop. */
const DRAINED = new WeakMap<object, unknown[]>();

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
  const drained = DRAINED.get(iterable);
  if (drained) return drained;
  const items: unknown[] = [];
  for (const item of iterable) {
    if (items.push(item) > MOST_ITEMS)
      throw new TileworkError('EXPRESSION_FAILED', `An iterable gave more than ${MOST_ITEMS} items, and may never end`);
  }
  if (typeof (iterable as Partial<Iterator<unknown>>).next === 'function') DRAINED.set(iterable, items);
  return items;
}
