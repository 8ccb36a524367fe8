// Finds where markup names its own encoding: <meta charset>, <meta http-equiv="Content-Type"> and <?xml encoding?>.

import { htmlCharsetOf } from './charsets.js';

/** A piece of a source, and its offsets in it. */
interface Span {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** The name of an encoding, where a source declares it. */
export type EncodingDeclaration = Span;

/** Finds the declarations in the source of a template. */
export type FindDeclarations = (source: string) => Iterable<EncodingDeclaration>;

/**
 * What opens a section that is not markup, and what closes it. The last five are the comments and code of templates.
 */
const SKIPPED_SECTIONS = new Map([
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<%--', '--%>'],
  ['<%', '%>'],
  ['<#--', '-->'],
  ['{{!--', '--}}'],
  ['{# ', '#}'],
]);
const SECTION_OR_TAG = /<!--|<!\[CDATA\[|<%(?:--)?|<#--|\{\{!--|\{# |<(?:\?xml(?=\s)|\/?[a-z][^\s/><]*)/gi;

/** The elements whose content is text to a browser. */
const RAW_TEXT = new Set(['script', 'style', 'title', 'textarea', 'xmp', 'iframe', 'noembed', 'noframes']);

/** A name, and then perhaps a value: in double quotes, in single quotes, or bare. */
const ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|((?:[^\s>/]|\/(?!>))*)))?/dy;

/** The charset of a content type. A template's placeholder counts as one name, though it has spaces. */
const CHARSET = /charset\s*=\s*["']?(\{\{[^{}]*\}\}|<%[^%]*%>|[^\s;"']+)/di;

/** An encoding's name, or one placeholder of a template engine. Replacing anything else might break the template. */
const REPLACEABLE = /^(?:[\w.:-]+|\{\{[^{}]*\}\}|<%[=-][^%]*%>|\$!?\{?[\w.]+\}?)$/;

/**
 * The declarations of a document in order, by the rules of HTML's prescan (section 13.2.3.2). Like a browser's parser,
 * it also finds one that comes after the first 1024 bytes.
 */
export function* declarationsIn(markup: string): Generator<EncodingDeclaration> {
  if (!/charset|<\?xml/i.test(markup)) return;
  const opener = new RegExp(SECTION_OR_TAG);
  for (let match = opener.exec(markup); match; match = opener.exec(markup)) {
    const closer = SKIPPED_SECTIONS.get(match[0].toUpperCase());
    if (closer !== undefined) {
      // In "<!-->", the dashes of the opener are also those of the closer.
      const end = markup.indexOf(closer, match.index + '<!'.length);
      if (end < 0) return;
      opener.lastIndex = end;
      continue;
    }
    const tagName = match[0].slice('<'.length).toLowerCase();
    const { attributes, end } = attributesAt(markup, opener.lastIndex);
    const declaration = declarationOfTag(tagName, attributes);
    if (declaration) yield declaration;
    opener.lastIndex = RAW_TEXT.has(tagName) ? endOfRawText(markup, tagName, end) : end;
  }
}

/** What a `<meta>` with these attributes declares. They stand at `offset` in their source. */
export function declarationOfMeta(attributes: string, offset: number): EncodingDeclaration | undefined {
  const declaration = declarationOfTag('meta', attributesAt(attributes, 0).attributes);
  return declaration && spanOf(declaration.text, offset + declaration.start);
}

/** The encoding of the first declaration that names a known one, unless that is UTF-8. */
export function legacyEncodingOf(declarations: Iterable<EncodingDeclaration>): string | undefined {
  for (const { text } of declarations) {
    const charset = htmlCharsetOf(text);
    if (charset) return charset === 'utf-8' ? undefined : charset;
  }
  return undefined;
}

export function declaresUtf8({ text }: EncodingDeclaration): boolean {
  return /^utf-?8$/i.test(text);
}

/** The source with UTF-8 as the name in each of its declarations, since that is what it will be written in. */
export function withUtf8Declared(source: string, declarations = [...declarationsIn(source)]): string {
  const wrong = declarations.filter((each) => !declaresUtf8(each) && REPLACEABLE.test(each.text));
  let result = '';
  let copiedTo = 0;
  for (const { start, end } of wrong.sort((a, b) => a.start - b.start)) {
    result += `${source.slice(copiedTo, start)}UTF-8`;
    copiedTo = end;
  }
  return result + source.slice(copiedTo);
}

function declarationOfTag(tagName: string, attributes: ReadonlyMap<string, Span>): EncodingDeclaration | undefined {
  let declaration: Span | undefined;
  if (tagName === '?xml') declaration = attributes.get('encoding');
  if (tagName === 'meta') declaration = attributes.get('charset') ?? charsetOfContentType(attributes);
  return declaration?.text ? declaration : undefined;
}

function charsetOfContentType(attributes: ReadonlyMap<string, Span>): Span | undefined {
  const content = attributes.get('content');
  if (!content || attributes.get('http-equiv')?.text.toLowerCase() !== 'content-type') return undefined;
  const range = CHARSET.exec(content.text)?.indices?.[1];
  return range && spanOf(content.text.slice(...range), content.start + range[0]);
}

/** A tag's attribute values by name, from just after the tag's name. Of two with one name, the first counts. */
function attributesAt(markup: string, start: number): { attributes: Map<string, Span>; end: number } {
  const attributes = new Map<string, Span>();
  let end = start;
  ATTRIBUTE.lastIndex = start;
  for (let match = ATTRIBUTE.exec(markup); match; match = ATTRIBUTE.exec(markup)) {
    end = ATTRIBUTE.lastIndex;
    const name = match[1]?.toLowerCase();
    if (name === undefined || attributes.has(name)) continue;
    const [valueStart, valueEnd] = match.indices?.slice(2).find(Boolean) ?? [end, end];
    const value = markup.slice(valueStart, valueEnd);
    attributes.set(name, spanOf(value.trim(), valueEnd - value.trimStart().length));
  }
  return { attributes, end };
}

function spanOf(text: string, start: number): Span {
  return { text, start, end: start + text.length };
}

function endOfRawText(markup: string, tagName: string, start: number): number {
  const endTag = new RegExp(`</${tagName}[\\s/>]`, 'gi');
  endTag.lastIndex = start;
  return endTag.exec(markup)?.index ?? markup.length;
}
