// Lets input.ts read a parsed JSON file and an application's plain objects alike. An entry of a plain object has no
// position of its own, and takes its parent's.

import { JsonCollection, plainValueOf, type JsonEntry } from '../../files/json-tree.js';
import { Authored } from '../../model/markup.js';
import { isPlainObject } from '../../values/plain-objects.js';

/** Undefined if the value is no object. */
export function membersOf({ value, at }: JsonEntry): readonly JsonEntry[] | undefined {
  if (value instanceof JsonCollection) return value.isArray ? undefined : value.entries;
  if (!isPlainObject(value)) return undefined;
  return Object.entries(value).flatMap(([key, member]) => (member === undefined ? [] : { key, value: member, at }));
}

/** Undefined if the value is no array. */
export function itemsOf({ key, value, at }: JsonEntry): readonly JsonEntry[] | undefined {
  if (value instanceof JsonCollection) return value.isArray ? value.entries : undefined;
  return Array.isArray(value) ? Array.from(value, (item: unknown) => ({ key, value: item, at })) : undefined;
}

/** A string becomes markup, as does every string in a file's object or array. An application's object stays data. */
export function attributeValueOf(value: unknown): unknown {
  return plainValueOf(value, markupIfString);
}

function markupIfString(value: unknown): unknown {
  return typeof value === 'string' ? new Authored(value) : value;
}
