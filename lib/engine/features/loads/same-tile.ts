import { Decimal } from '../../values/decimal.js';
import { Markup } from '../../model/markup.js';
import type { Attribute } from '../../model/definition.js';
import { isMapObject } from '../../values/realms.js';
import type { Frame } from '../../render/frame.js';

/** Whether a load would be given the same at both frames. */
export function isSameTile({ attributes: tile, captures, params, recording }: Frame, other: Frame): boolean {
  // A cached tile must see what its load reads.
  if (other.recording !== recording) return false;
  if (other.attributes.name !== tile.name || other.captures?.[0] !== captures?.[0]) return false;
  const names = tile.names();
  if (names.length !== other.attributes.names().length || !isSame(params, other.params)) return false;
  return names.every((key) => isSameAttribute(tile.get(key)!, other.attributes.get(key)));
}

function isSameAttribute(a: Attribute, b: Attribute | undefined): boolean {
  if (a === b || !b) return a === b;
  if (a.items)
    return a.items.length === b.items?.length && a.items.every((item, i) => isSameAttribute(item, b.items![i]));
  return isSame(a.value, b.value) && a.expression?.source === b.expression?.source;
}

/** A template builds its literals, its sums and its Markup anew in each run, so those are compared by content. */
function isSame(a: unknown, b: unknown, depth = 4): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Markup && b instanceof Markup) return String(a) === String(b);
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || depth === 0) return false;
  const literal = [Object, Array, Map, Decimal].some((type) => type.prototype === Object.getPrototypeOf(a));
  if (!literal || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  const [left, right] = [a, b].map((value) => (isMapObject(value) ? [...value] : Object.entries(value)).flat());
  return left!.length === right!.length && left!.every((value, index) => isSame(value, right![index], depth - 1));
}
