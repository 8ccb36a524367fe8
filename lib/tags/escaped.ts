import { Authored, leavesOf, Markup, Mixed } from '../core/markup.js';
import { toText } from '../core/text.js';
import { escapeHtml } from '../runtime/escape/html.js';
import { encodeQuery, encodeWholeQuery, isWholeQuery } from '../runtime/escape/url.js';
import type { Render } from '../runtime/render.js';
import type { CodeBuilder, TagUse, Value } from '../templates/tag.js';

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', '#034': '"', '#039': "'" };

/**
 * Text that a page has asked to have escaped. It lands as the data that it was, and so is escaped once. To an
 * expression it is the text with entities, so that whatever is made from it is safe to write unescaped.
 */
export class Escaped extends Mixed {
  override toString(): string {
    return leavesOf(this)
      .map((part) => (part instanceof Markup ? String(part) : escapeHtml(toText(part))))
      .join('');
  }
}

/** With `compat` nothing else escapes, so the entities are made at once. */
export function escapeXml(render: Render, value: unknown): unknown {
  if (render.environment.compat) return escapeHtml(toText(value));
  return new Escaped([unescaped(value)]);
}

/** The data that text with JSTL's five entities stands for. */
export function fromEntities(text: string): string {
  return text.replace(/&(amp|lt|gt|#034|#039);/gi, (_, name: string) => ENTITIES[name.toLowerCase()]!);
}

/** A value's text, without the entities that `escapeXml` would give it. */
export function unescaped(value: unknown): string {
  return value instanceof Mixed ? leavesOf(value).map(toText).join('') : toText(value);
}

/** The same, for a URL. As in an `href`, its author's `&amp;` is an ampersand, and data in its query is encoded. */
export function urlText(render: Render, value: unknown): string {
  if (render.environment.compat) return toText(value);
  let [url, inQuery] = ['', false];
  for (const leaf of leavesOf(value)) {
    const text = leaf instanceof Authored ? fromEntities(leaf.authoredText) : toText(leaf);
    url += inQuery && !(leaf instanceof Markup) ? (isWholeQuery(leaf) ? encodeWholeQuery : encodeQuery)(text) : text;
    inQuery ||= leaf instanceof Authored && /[?#&]/.test(text);
  }
  return url;
}

/**
 * The path of an include. One that is written out stays a constant, so that its template can be inlined. It stays
 * Markup, so that a missing file that the author named is never taken for one that a URL named.
 */
export function includePath(tag: TagUse, code: CodeBuilder, attribute: string): Value {
  const path = tag.data(attribute)!;
  const hasQuery =
    path.kind === 'join' && path.parts.some((part) => part.kind === 'constant' && String(part.value).includes('?'));
  return hasQuery ? code.call(urlText, code.context, tag.value(attribute)) : tag.value(attribute)!;
}
