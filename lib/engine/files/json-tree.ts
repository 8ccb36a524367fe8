// What json.ts parses a text into. It is a file of its own so that code can take a tree without loading the parser.

import type { Position } from '../model/position.js';

/** A member of an object, or an item of an array. */
export interface JsonEntry {
  /** An item has the key of its array. */
  readonly key: string;
  /** A `JsonCollection` or a primitive. */
  readonly value: unknown;
  /** A member's is that of its key. */
  readonly at: Position;
}

/** An object or an array. Unlike JavaScript's own, it keeps the order of keys, repeated keys, and positions. */
export class JsonCollection {
  readonly entries: JsonEntry[] = [];

  constructor(readonly isArray: boolean) {}
}

const ORDINARY_PROPERTY: PropertyDescriptor = { enumerable: true, writable: true, configurable: true };

/** An entry's value as plain objects and arrays. Everything else in it goes through `convert`. */
export function plainValueOf(value: unknown, convert = (leaf: unknown): unknown => leaf): unknown {
  if (!(value instanceof JsonCollection)) return convert(value);
  if (value.isArray) return value.entries.map((item) => plainValueOf(item.value, convert));
  const object: Record<string, unknown> = {};
  for (const member of value.entries) {
    // Until it is an own property, assigning to `__proto__` would set the prototype.
    if (member.key in object) Object.defineProperty(object, member.key, ORDINARY_PROPERTY);
    object[member.key] = plainValueOf(member.value, convert);
  }
  return object;
}
