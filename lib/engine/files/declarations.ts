// Finds where markup names its own encoding: <meta charset>, <meta http-equiv="Content-Type"> and <?xml encoding?>.

import { htmlCharsetOf } from './charsets.js';

/** The name of an encoding, and where it stands in the text. */
export interface Declaration {
  readonly label: string;
  readonly start: number;
  readonly end: number;
}

/** The openers of what hides markup, with their closers. All but the first two are of template languages. */
const HIDDEN: Readonly<Record<string, string>> = {
  '<!--': '-->',
  '<![CDATA[': ']]>',
  '<%--': '--%>',
  '<%': '%>',
  '<#--': '-->',
  '{{!--': '--}}',
  '{# ': '#}',
};
const OPENER = /<!--|<!\[CDATA\[|<%(?:--)?|<#--|\{\{!--|\{# |<(\?xml(?=\s)|\/?[a-z][^\s/><]*)/gi;

/** The elements whose content is text to a browser. */
const RAW_TEXT = new Set(['script', 'style', 'title', 'textarea', 'xmp', 'iframe', 'noembed', 'noframes']);

const ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|((?:[^\s>/]|\/(?!>))*)))?/dy;
/** The charset of a content type. A template's placeholder counts as one name, though it has spaces. */
const CHARSET = /charset\s*=\s*["']?(\{\{[^{}]*\}\}|<%[^%]*%>|[^\s;"']+)/di;

/**
 * The declarations of a document in order, by the rules of HTML's prescan (section 13.2.3.2). Like a browser's parser,
 * it also finds one that comes after the first 1024 bytes.
 */
export function* declarationsIn(markup: string): Generator<Declaration> {
  if (!/charset|<\?xml/i.test(markup)) return;
  const opener = new RegExp(OPENER);
  for (let match; (match = opener.exec(markup));) {
    const name = match[1]?.toLowerCase();
    if (name === undefined) {
      // The dashes of "<!--" may be those of its closer.
      const end = markup.indexOf(HIDDEN[match[0].toUpperCase()]!, match.index + 2);
      if (end < 0) return;
      opener.lastIndex = end;
      continue;
    }
    const { attributes, end } = attributesAt(markup, opener.lastIndex);
    const declaration = name === '?xml' ? attributes.get('encoding') : name === 'meta' && charsetOfMeta(attributes);
    if (declaration && declaration.label !== '') yield declaration;
    opener.lastIndex = RAW_TEXT.has(name) ? endOfRawText(markup, name, end) : end;
  }
}

/** Pug's `meta(`, and its attributes for as long as their values are plain strings. */
const PUG_META = /^[ \t]*meta\(((?:[\s,]*[\w-]+\s*=\s*(?:"[^"]*"|'[^']*')(?=\s*[,)]|\s+\w))+)/dgm;

/** The same for Pug, which may also hold plain HTML. */
export function* pugDeclarationsIn(source: string): Generator<Declaration> {
  for (const match of source.matchAll(PUG_META)) {
    const declaration = charsetOfMeta(attributesAt(match[1]!.replaceAll(',', ' '), 0).attributes);
    if (declaration?.label) yield spanOf(declaration.label, match.indices![1]![0] + declaration.start);
  }
  yield* declarationsIn(source);
}

/** The encoding of the first declaration that names a known one, unless that is UTF-8. */
export function legacyEncodingOf(declarations: Iterable<Declaration>): string | undefined {
  for (const { label } of declarations) {
    const charset = htmlCharsetOf(label);
    if (charset) return charset === 'utf-8' ? undefined : charset;
  }
  return undefined;
}

export function isUtf8({ label }: Declaration): boolean {
  return /^utf-?8$/i.test(label);
}

/** An encoding's name, or one placeholder of a template engine. Anything else might not survive being replaced. */
const REPLACEABLE = /^(?:[\w.:-]+|\{\{[^{}]*\}\}|<%[=-][^%]*%>|\$!?\{?[\w.]+\}?)$/;

/** The text with UTF-8 as the name in each of its declarations, since that is what it will be written in. */
export function withUtf8Declared(text: string, declarations: Iterable<Declaration> = declarationsIn(text)): string {
  const wrong = [...declarations].filter((each) => !isUtf8(each) && REPLACEABLE.test(each.label));
  let result = '';
  let from = 0;
  for (const { start, end } of wrong.sort((a, b) => a.start - b.start)) {
    result += `${text.slice(from, start)}UTF-8`;
    from = end;
  }
  return result + text.slice(from);
}

/** A tag's attribute values by name, from just after the tag's name. Of two with one name, the first counts. */
function attributesAt(markup: string, start: number): { attributes: Map<string, Declaration>; end: number } {
  const attributes = new Map<string, Declaration>();
  let end = (ATTRIBUTE.lastIndex = start);
  for (let match; (match = ATTRIBUTE.exec(markup));) {
    end = ATTRIBUTE.lastIndex;
    const name = match[1]!.toLowerCase();
    const [from, to] = match.indices?.slice(2).find(Boolean) ?? [end, end];
    const value = markup.slice(from, to);
    if (!attributes.has(name)) attributes.set(name, spanOf(value.trim(), to - value.trimStart().length));
  }
  return { attributes, end };
}

function charsetOfMeta(attributes: ReadonlyMap<string, Declaration>): Declaration | undefined {
  if (attributes.has('charset')) return attributes.get('charset');
  const content = attributes.get('content');
  if (!content || attributes.get('http-equiv')?.label.toLowerCase() !== 'content-type') return undefined;
  const [from, to] = CHARSET.exec(content.label)?.indices?.[1] ?? [0, 0];
  return spanOf(content.label.slice(from, to), content.start + from);
}

function spanOf(label: string, start: number): Declaration {
  return { label, start, end: start + label.length };
}

function endOfRawText(markup: string, name: string, start: number): number {
  const endTag = new RegExp(`</${name}[\\s/>]`, 'gi');
  endTag.lastIndex = start;
  return endTag.exec(markup)?.index ?? markup.length;
}
