// The lists and maps that a template makes. They may hold the engine's own wrappers, Markup and Decimal, while the
// application must get plain strings and numbers. Such a list is marked when it is made, so that the application's own
// arrays never have to be searched.

import { AttributeValue } from '../model/attribute-value.js';
import { Markup, unwrap } from '../model/markup.js';
import { Decimal } from './decimal.js';

const HOLDS_WRAPPERS = Symbol('holds wrappers');

/** Under this key, a Map that a template made keeps its keys and values as they were written: key, value, key, … */
export const LITERAL_ENTRIES = Symbol('literal entries');

/** Marks the array if that is needed, and returns it. Call it for each array that a template makes. */
export function templateList<Item>(items: Item[]): Item[] {
  if (items.some(needsUnwrapping)) (items as { [HOLDS_WRAPPERS]?: true })[HOLDS_WRAPPERS] = true;
  return items;
}

/** A list or a map that a template made, copied with plain values at any depth. Anything else is returned as it is. */
export function withPlainItems(value: unknown): unknown {
  return isMarkedList(value) || isTemplateMap(value) ? unwrapDeeply(value, new Map()) : value;
}

function isMarkedList(value: unknown): value is unknown[] {
  return Array.isArray(value) && HOLDS_WRAPPERS in value;
}

function isTemplateMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map && LITERAL_ENTRIES in value;
}

function needsUnwrapping(value: unknown): boolean {
  if (typeof value !== 'object') return false;
  return value instanceof Markup || value instanceof Decimal || isMarkedList(value) || isTemplateMap(value);
}

/** `copies` keeps a list that is doubled in a loop from taking exponential time. */
function unwrapDeeply(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (value instanceof AttributeValue) return unwrapDeeply(value.value, copies);
  let copy = copies.get(value);
  if (copy) return copy;
  if (isMarkedList(value)) {
    copy = value.map((item) => unwrapDeeply(item, copies));
  } else if (isTemplateMap(value) && [...value.values()].some(needsUnwrapping)) {
    copy = new Map(Array.from(value, ([key, item]) => [key, unwrapDeeply(item, copies)]));
  } else {
    return unwrap(value);
  }
  copies.set(value, copy);
  return copy;
}
