import {
  asPart,
  Authored,
  call,
  constant,
  host,
  isMapObject,
  isSetObject,
  Markup,
  Mixed,
  TileworkError,
  toText,
  unwrap,
  type Helper,
  type TagLibrary,
  type Value,
} from '../../engine/plugin.js';
import { toItems, toNumber } from '../../java/expressions/coercions.js';
import { badValue } from '../../java/formats/faults.js';
import { Cutter, mapText, sliceOf, tokensOf } from '../../java/tags/cut.js';
import { Escaped, escapeXml } from '../../java/tags/escaped.js';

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

export function length(value: unknown): number {
  const plain = unwrap(value);
  if (plain == null) return 0;
  if (typeof plain === 'string' || Array.isArray(plain)) return plain.length;
  if (isMapObject(plain) || isSetObject(plain)) return plain.size;
  return (toItems(plain) ?? badValue(plain, 'a text or a collection, so it has no length')).length;
}

export function toUpperCase(text: unknown): unknown {
  return mapText(text, (part) => part.toUpperCase());
}

export function toLowerCase(text: unknown): unknown {
  return mapText(text, (part) => part.toLowerCase());
}

/** Java trims control characters, and leaves a no-break space. */
export function trim(value: unknown): unknown {
  const text = toText(value);
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return sliceOf(value, start, end);
}

/** A negative end means the end of the text. */
export function substring(text: unknown, begin: unknown, end: unknown): unknown {
  const [from, to] = [begin, end].map((index) => Math.trunc(Number(toNumber(unwrap(index)))));
  return sliceOf(text, Math.max(0, from!), to! < 0 ? undefined : to);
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
  const parts = list.flatMap((item, index) => (index ? [separator, asPart(item)] : [asPart(item)]));
  return list.every((item) => item instanceof Escaped) ? new Escaped(parts) : new Mixed(parts);
}

/** In markup and in escaped text, what the author puts in stays markup, as the `<br>` for each line break does. */
export function replace(text: unknown, before: unknown, after: unknown): unknown {
  const target = toText(before);
  if (!(text instanceof Markup)) return target ? toText(text).split(target).join(toText(after)) : toText(text);
  if (target === '') return text;
  const cutter = new Cutter(text);
  let next = 0;
  const parts = cutter.text.split(target).flatMap((piece, index) => {
    const kept = cutter.cut(next, next + piece.length);
    next += piece.length + target.length;
    return index && after != null ? [after, ...kept] : kept;
  });
  return cutter.join(parts);
}

/** A call of `helper`, whose last argument is the author's markup if `marks` and it is a literal. */
function compiled(name: string, helper: Helper, first: Value[] = [], marks = false): (args: Value[]) => Value {
  const count = helper.length - first.length;
  return (args) => {
    const last = args.at(-1);
    if (args.length !== count) {
      const reason = `fn:${name} takes ${count} argument${count > 1 ? 's' : ''}, and not ${args.length}`;
      throw new TileworkError('EXPRESSION_SYNTAX', reason);
    }
    const isLiteral = marks && last?.kind === 'constant' && typeof last.value === 'string';
    return call(helper, ...first, ...(isLiteral ? args.with(-1, constant(new Authored(String(last.value)))) : args));
  };
}

const PLAIN = {
  ...{ contains, containsIgnoreCase, endsWith, indexOf, length, split, startsWith, substring, substringAfter },
  ...{ substringBefore, toLowerCase, toUpperCase, trim },
};

export const functions: TagLibrary = {
  prefix: 'fn',
  uris: [/(jstl[/-](functions|fn)(\.tld)?|(^|\/)fn(-1_1)?\.tld)$/, 'jakarta.tags.functions'],
  compiledFunctions: {
    ...Object.fromEntries(Object.entries(PLAIN).map(([name, helper]) => [name, compiled(name, helper)])),
    escapeXml: compiled('escapeXml', escapeXml, [host('render')]),
    join: compiled('join', join, [], true),
    replace: compiled('replace', replace, [], true),
  },
};
