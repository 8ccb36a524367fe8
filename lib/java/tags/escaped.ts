import {
  Authored,
  encodeQuery,
  encodeWholeQuery,
  escapeHtml,
  isActive,
  isListed,
  isWholeQuery,
  leavesOf,
  Markup,
  Mixed,
  OwnUrl,
  ownUrl,
  schemeOf,
  toText,
  type Adaptive,
  type CodeBuilder,
  type OutputContext,
  type RenderState,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';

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

/** An author's text that is data everywhere but at the start of an event handler, where a string would do nothing. */
class EscapedCode extends Escaped implements Adaptive {
  partsAt({ states: contexts }: OutputContext): readonly unknown[] {
    return contexts.every(({ progress }) => progress === 'handler') ? [new Authored(String(this))] : this.mixedParts;
  }
}

/** With `compat` nothing else escapes, so the entities are made at once. */
export function escapeXml(render: RenderState, value: unknown): unknown {
  if (render.environment.compat) return escapeHtml(toText(value));
  const text = textOfMarkup(value, unescaped(value));
  return text instanceof EscapedCode ? text : new Escaped([text]);
}

/** `text` is that of `value`, and is to be written as data. A URL or a handler that the author wrote still works. */
export function textOfMarkup(value: unknown, text: string): unknown {
  if (!(value instanceof Markup)) return text;
  const data = keepingScheme(value, text);
  const mayBeHandler = /[(=]/.test(text) && leavesOf(value).every((leaf) => leaf instanceof Authored);
  return mayBeHandler ? new EscapedCode([data]) : data;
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
export function urlText(render: RenderState, value: unknown): string {
  if (render.environment.compat) return toText(value);
  let [url, inQuery] = ['', false];
  for (const leaf of leavesOf(value)) {
    const text = leaf instanceof Authored ? fromEntities(leaf.authoredText) : toText(leaf);
    url += inQuery && !(leaf instanceof Markup) ? (isWholeQuery(leaf) ? encodeWholeQuery : encodeQuery)(text) : text;
    inQuery ||= leaf instanceof Authored && /[?#&]/.test(text);
  }
  return url;
}

/** `text` has been made from `source`, and begins as that does. If the author wrote its scheme, it is not blocked. */
export function keepingScheme(source: unknown, text: string): unknown {
  const scheme = source instanceof Markup ? schemeOf(text) : undefined;
  if (!scheme || isListed(scheme, '', [])) return text;
  const leaves = leavesOf(source);
  const isOwn = (leaf: unknown): boolean => leaf instanceof Authored || leaf instanceof OwnUrl;
  if (!isOwn(leaves[0]) || schemeOf(toText(leaves[0])) !== scheme) return text;
  if (!isActive(scheme)) return ownUrl(text);
  // After the scheme of a script, data would be code, whether it was in the source or has been added.
  const written = toText(source);
  return leaves.every(isOwn) && (text === written || text === fromEntities(written)) ? ownUrl(text) : text;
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
