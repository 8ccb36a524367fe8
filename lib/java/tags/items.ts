// What tags and functions take for a collection.

import {
  AttributeValue,
  failExpression,
  isMapObject,
  isSetObject,
  isText,
  toText,
  unwrap,
} from '../../engine/plugin.js';
import { badValue } from '../errors.js';
import { toItems } from '../expressions/coercions.js';
import { tokensOf } from './cut.js';

/** What a loop visits. As in JSTL, a text is a list with commas. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (value == null) return [];
  if (value instanceof AttributeValue) return itemsOf(value.value);
  if (isText(value)) return tokensOf(value, ',');
  return toItems(unwrap(value)) ?? failExpression(`Cannot loop over ${toText(value).slice(0, 60)}`);
}

/** The number of items in a collection, or of characters in a text. */
export function lengthOf(value: unknown): number {
  const plain = unwrap(value);
  if (plain == null) return 0;
  if (typeof plain === 'string' || Array.isArray(plain)) return plain.length;
  if (isMapObject(plain) || isSetObject(plain)) return plain.size;
  return (toItems(plain) ?? badValue(plain, 'a text or a collection, so it has no length')).length;
}
