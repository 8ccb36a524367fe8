import { AttributeValue } from '../model/attribute-value.js';
import { Markup, unwrap } from '../model/markup.js';
import { Decimal } from './decimal.js';

// The author's strings are markup inside a template's sequences and hashes, and the application must get plain ones.
// A sequence that holds any is marked when it is made, so that the application's own arrays need never be searched.

const HOLDS_WRAPPERS = Symbol('holds wrappers');

/** A map that a template has made keeps its keys and values here, in turn and as they were written. */
export const WRITTEN_ENTRIES = Symbol('written entries');

/** Whether a template made it. */
export function isWrittenHash(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map && WRITTEN_ENTRIES in value;
}

type Marked = unknown[] & { [HOLDS_WRAPPERS]?: true };

/** Each array that a template makes goes through this. */
export function newSequence<Item>(items: Item[]): Item[] {
  if (items.some(isWrapped)) (items as Marked)[HOLDS_WRAPPERS] = true;
  return items;
}

function isMarked(value: unknown): value is unknown[] {
  return Array.isArray(value) && HOLDS_WRAPPERS in value;
}

function isWrapped(value: unknown): boolean {
  if (typeof value !== 'object') return false;
  return value instanceof Markup || value instanceof Decimal || isMarked(value) || isWrittenHash(value);
}

/** A sequence or a hash of the template's, copied with plain values at any depth. Anything else is itself. */
export function withPlainItems(value: unknown): unknown {
  return isMarked(value) || isWrittenHash(value) ? plainOf(value, new Map()) : value;
}

/** `copies` keeps a sequence that is doubled in a loop from taking exponential time. */
function plainOf(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (value instanceof AttributeValue) return plainOf(value.value, copies);
  let copy = copies.get(value);
  if (copy) return copy;
  if (isMarked(value)) copy = value.map((item) => plainOf(item, copies));
  else if (isWrittenHash(value) && [...value.values()].some(isWrapped))
    copy = new Map(Array.from(value, ([key, item]) => [key, plainOf(item, copies)]));
  else return unwrap(value);
  copies.set(value, copy);
  return copy;
}
