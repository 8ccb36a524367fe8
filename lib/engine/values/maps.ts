import { propertyOf } from './access.js';
import { parseNumber } from './conversions.js';
import { isMapObject } from './realms.js';
import { toText } from './text.js';
import { findEqual, isNumeric } from './values.js';

export type AnyMap = Map<unknown, unknown> | Record<string, unknown>;

/** The key under which a Map holds `key`. A parameter is always text, so `'7'` finds `7`, and the reverse. */
function keyIn(map: Map<unknown, unknown>, key: unknown): unknown {
  if (map.has(key)) return key;
  const other = isNumeric(key) ? String(key) : typeof key === 'string' ? parseNumber(key) : undefined;
  return other !== undefined && String(other) === String(key) && map.has(other) ? other : (findEqual(map, key) ?? key);
}

export function entryOf(map: AnyMap, key: unknown): unknown {
  if (isMapObject(map)) {
    const entry = map.get(key);
    if (entry !== undefined) return entry;
    const other = keyIn(map, key);
    return other === key ? undefined : map.get(other);
  }
  const name = toText(key);
  return Object.hasOwn(map, name) ? propertyOf(map, name) : undefined;
}

export function hasKey(map: AnyMap, key: unknown): boolean {
  return isMapObject(map) ? map.has(keyIn(map, key)) : Object.hasOwn(map, toText(key));
}
