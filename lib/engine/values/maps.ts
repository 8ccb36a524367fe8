// The entries of a Map, or of a plain object that stands for one.

import { propertyOf } from './access.js';
import { parseNumber } from './conversions.js';
import { isPrimitiveNumber } from './decimal.js';
import { findEqualKey } from './equality.js';
import type { AnyMap } from './plain-objects.js';
import { isMapObject } from './realms.js';
import { toText } from './text.js';

/** What a loop over a map gives for each key. */
export class MapEntry {
  constructor(
    readonly key: unknown,
    readonly value: unknown,
  ) {}

  toString(): string {
    return `${toText(this.key)}=${toText(this.value ?? 'null')}`;
  }
}

/** The value under a key. */
export function valueInMap(map: AnyMap, key: unknown): unknown {
  if (isMapObject(map)) {
    const value = map.get(key);
    if (value !== undefined) return value;
    const storedKey = storedKeyFor(map, key);
    return storedKey === key ? undefined : map.get(storedKey);
  }
  const name = toText(key);
  return Object.hasOwn(map, name) ? propertyOf(map, name) : undefined;
}

export function hasKey(map: AnyMap, key: unknown): boolean {
  return isMapObject(map) ? map.has(storedKeyFor(map, key)) : Object.hasOwn(map, toText(key));
}

/** The map's own key that `key` stands for, or else `key` itself. */
function storedKeyFor(map: Map<unknown, unknown>, key: unknown): unknown {
  if (map.has(key)) return key;
  const converted = asOtherType(key);
  if (converted !== undefined && map.has(converted)) return converted;
  return findEqualKey(map, key) ?? key;
}

/** A request's parameter is always text, so `'7'` finds the key `7`, and the reverse. `'07'` finds neither. */
function asOtherType(key: unknown): unknown {
  if (isPrimitiveNumber(key)) return String(key);
  if (typeof key !== 'string') return undefined;
  const number = parseNumber(key);
  return number !== undefined && String(number) === key ? number : undefined;
}
