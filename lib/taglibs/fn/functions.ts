// JSTL's functions on text. In what they make of markup, markup is still markup, and data still data.

import { asPart, Markup, Mixed, toText, unwrap } from '../../engine/plugin.js';
import { badValue } from '../../java/errors.js';
import { toItems, toNumber } from '../../java/expressions/coercions.js';
import { Cutter, mapText, sliceOf, tokensOf } from '../../java/tags/cut.js';
import { Escaped } from '../../java/tags/escaped.js';

export function contains(text: unknown, part: unknown): boolean {
  return toText(text).includes(toText(part));
}

export function containsIgnoreCase(text: unknown, part: unknown): boolean {
  return toText(text).toUpperCase().includes(toText(part).toUpperCase());
}

export function startsWith(text: unknown, part: unknown): boolean {
  return toText(text).startsWith(toText(part));
}

export function endsWith(text: unknown, part: unknown): boolean {
  return toText(text).endsWith(toText(part));
}

export function indexOf(text: unknown, part: unknown): number {
  return toText(text).indexOf(toText(part));
}

export function toUpperCase(text: unknown): unknown {
  return mapText(text, (part) => part.toUpperCase());
}

export function toLowerCase(text: unknown): unknown {
  return mapText(text, (part) => part.toLowerCase());
}

/** A negative end means the end of the text. */
export function substring(text: unknown, begin: unknown, end: unknown): unknown {
  const from = Math.trunc(toNumber(unwrap(begin)));
  const to = Math.trunc(toNumber(unwrap(end)));
  return sliceOf(text, Math.max(0, from), to < 0 ? undefined : to);
}

export function substringAfter(text: unknown, part: unknown): unknown {
  const index = indexOf(text, part);
  return index < 0 ? '' : sliceOf(text, index + toText(part).length);
}

export function substringBefore(text: unknown, part: unknown): unknown {
  return sliceOf(text, 0, Math.max(0, indexOf(text, part)));
}

export function split(text: unknown, delimiters: unknown): unknown[] {
  return toText(text) === '' ? [''] : tokensOf(text, delimiters);
}

export function join(items: unknown, separator: unknown): unknown {
  if (items == null) return '';
  const list = toItems(unwrap(items)) ?? badValue(items, 'a list to join');
  if (!list.some((item) => item instanceof Markup)) return list.map(toText).join(toText(separator));
  const parts = list.flatMap((item, index) => (index > 0 ? [separator, asPart(item)] : [asPart(item)]));
  return list.every((item) => item instanceof Escaped) ? new Escaped(parts) : new Mixed(parts);
}

/** In markup and in escaped text, what the author puts in stays markup, as the `<br>` for each line break does. */
export function replace(text: unknown, before: unknown, after: unknown): unknown {
  const target = toText(before);
  if (!(text instanceof Markup)) return target ? toText(text).split(target).join(toText(after)) : toText(text);
  if (target === '') return text;
  const cutter = new Cutter(text);
  let offset = 0;
  const parts = cutter.text.split(target).flatMap((piece, index) => {
    const kept = cutter.cut(offset, offset + piece.length);
    offset += piece.length + target.length;
    return index > 0 && after != null ? [after, ...kept] : kept;
  });
  return cutter.join(parts);
}
