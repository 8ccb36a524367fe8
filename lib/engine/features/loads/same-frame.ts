import type { Attribute } from '../../model/definition.js';
import { Markup } from '../../model/markup.js';
import { Sections } from '../../render/sections.js';
import type { Frame } from '../../render/state.js';
import { Decimal } from '../../values/decimal.js';
import { isMapObject } from '../../values/realms.js';

/** Values that differ only below this many levels of lists and maps count as different. */
const MAX_DEPTH = 4;

/** The types of the values that a template builds anew in each run. */
const LITERAL_TYPES = [Object, Array, Map, Decimal];

/** Whether a load would be given the same in both frames, so that a scout's call can serve the page. */
export function isSameFrame(one: Frame, other: Frame): boolean {
  // A cached tile must see what its load reads.
  if (one.recording !== other.recording) return false;
  if (one.attributes.name !== other.attributes.name || one.captures?.[0] !== other.captures?.[0]) return false;
  const entries = one.attributes.entries();
  if (entries.length !== other.attributes.names().length || !isSameValue(one.params, other.params)) return false;
  return entries.every(([name, attribute]) => isSameAttribute(attribute, other.attributes.get(name)));
}

function isSameAttribute(one: Attribute, other: Attribute | undefined): boolean {
  if (one === other) return true;
  if (!other) return false;
  if (!one.items) return isSameValue(one.value, other.value) && one.expression?.source === other.expression?.source;
  const otherItems = other.items;
  return (
    one.items.length === otherItems?.length &&
    one.items.every((item, index) => isSameAttribute(item, otherItems[index]))
  );
}

/** Markup and literals are compared by content, and anything else by identity. */
function isSameValue(one: unknown, other: unknown, depth = 0): boolean {
  if (Object.is(one, other)) return true;
  // A load that has read a scout's section has failed, and is started again.
  if (one instanceof Sections || other instanceof Sections)
    return one instanceof Sections && other instanceof Sections && one.place === other.place;
  if (one instanceof Markup && other instanceof Markup) return String(one) === String(other);
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other || depth === MAX_DEPTH) return false;
  const prototype: unknown = Object.getPrototypeOf(one);
  if (prototype !== Object.getPrototypeOf(other) || !LITERAL_TYPES.some((type) => type.prototype === prototype)) {
    return false;
  }
  const left = keysAndValuesOf(one);
  const right = keysAndValuesOf(other);
  return left.length === right.length && left.every((value, index) => isSameValue(value, right[index], depth + 1));
}

function keysAndValuesOf(object: object): unknown[] {
  return (isMapObject(object) ? [...object] : Object.entries(object)).flat();
}
