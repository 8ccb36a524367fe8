// Pages written for Java escape by hand, and Tilework escapes by itself. These make sure that it happens only once.

import {
  Authored,
  AuthoredUrl,
  authoredUrl,
  encodeQuery,
  encodeWholeQuery,
  escapeHtml,
  isActiveScheme,
  isListedScheme,
  isWholeQuery,
  leavesOf,
  Markup,
  Mixed,
  schemeOf,
  toText,
  type ContextDependentMarkup,
  type OutputContext,
  type RenderState,
} from '../../engine/plugin.js';

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', '#034': '"', '#039': "'" };

/**
 * Text that a page has asked to have escaped. It is written as the data that it was, and so is escaped once. An
 * expression sees the text with entities, so that whatever it makes of that is safe to write unescaped.
 */
export class Escaped extends Mixed {
  override toString(): string {
    return leavesOf(this)
      .map((part) => (part instanceof Markup ? String(part) : escapeHtml(toText(part))))
      .join('');
  }
}

/** An author's text that is written as data, except at the start of an event handler, where it is written as code. */
class EscapedCode extends Escaped implements ContextDependentMarkup {
  partsAt({ states }: OutputContext): readonly unknown[] {
    return states.every(({ progress }) => progress === 'handler') ? [new Authored(String(this))] : this.mixedParts;
  }
}

/** With `compat` nothing else escapes, so the entities are made at once. */
export function escapeXml(render: RenderState, value: unknown): unknown {
  if (render.environment.compat) return escapeHtml(toText(value));
  const text = textOfMarkup(value, unescaped(value));
  return text instanceof EscapedCode ? text : new Escaped([text]);
}

/** `text`, which is that of `value`, as data. A URL or an event handler that the author wrote still works. */
export function textOfMarkup(value: unknown, text: string): unknown {
  if (!(value instanceof Markup)) return text;
  const data = keepingScheme(value, text);
  const mayBeHandler = /[(=]/.test(text) && leavesOf(value).every((leaf) => leaf instanceof Authored);
  return mayBeHandler ? new EscapedCode([data]) : data;
}

/** The data that text with JSTL's five entities stands for. */
export function fromEntities(text: string): string {
  return text.replace(/&(amp|lt|gt|#034|#039);/gi, (entity, name: string) => ENTITIES[name.toLowerCase()] ?? entity);
}

/** A value's text, without the entities that `escapeXml` would give it. */
export function unescaped(value: unknown): string {
  return value instanceof Mixed ? leavesOf(value).map(toText).join('') : toText(value);
}

/** A value's text as a URL. As in an `href`, its author's `&amp;` is an ampersand, and data in its query is encoded. */
export function urlText(render: RenderState, value: unknown): string {
  if (render.environment.compat) return toText(value);
  let url = '';
  let inQuery = false;
  for (const leaf of leavesOf(value)) {
    const text = leaf instanceof Authored ? fromEntities(leaf.authoredText) : toText(leaf);
    if (!inQuery || leaf instanceof Markup) url += text;
    else url += isWholeQuery(leaf) ? encodeWholeQuery(text) : encodeQuery(text);
    inQuery ||= leaf instanceof Authored && /[?#&]/.test(text);
  }
  return url;
}

/** `text`, which was made from `source`. If it is a URL whose scheme the author wrote, it is marked as not to block. */
export function keepingScheme(source: unknown, text: string): unknown {
  const scheme = source instanceof Markup ? schemeOf(text) : undefined;
  if (!scheme || isListedScheme(scheme, '', [])) return text;
  const leaves = leavesOf(source);
  const isOwn = (leaf: unknown): boolean => leaf instanceof Authored || leaf instanceof AuthoredUrl;
  if (!isOwn(leaves[0]) || schemeOf(toText(leaves[0])) !== scheme) return text;
  if (!isActiveScheme(scheme)) return authoredUrl(text);
  // After the scheme of a script, data would be code, whether it was in the source or has been added.
  const written = toText(source);
  return leaves.every(isOwn) && (text === written || text === fromEntities(written)) ? authoredUrl(text) : text;
}
