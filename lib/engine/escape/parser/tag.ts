// Reads the inside of a tag, and decides how the text after the tag is read.

import { contentOfAttribute, partialAttribute } from './attributes.js';
import { decodeEntities } from './character-references.js';
import {
  DROP_LINE_BREAK,
  elementOfType,
  END_FOREIGN_CONTENT,
  INTEGRATION_POINTS,
  partialElement,
  partialType,
  RAW_ELEMENTS,
  TYPE_ATTRIBUTES,
  wholeElement,
} from './elements.js';
import {
  enter,
  isInForeignContent,
  TEXT,
  type Content,
  type Language,
  type ParserState,
  type ReadResult,
} from './parser-state.js';
import { readTag } from './read-tag.js';

/** How many nested changes between HTML and svg or math are followed. */
const MAX_FOREIGN_DEPTH = 6;

/** What may lie between an attribute's name and its value. */
const VALUE_OPENING = /^[\t\n\f\r ]*(?:(=)[\t\n\f\r ]*(["']?))?/;

/** Reads up to the end of the tag, or to the start of an attribute's value that the text does not finish. */
export function readInTag(parser: ParserState, text: string): ReadResult {
  const { name, attributes, openAttribute, end, rest } = readTag(textLeadingTo(parser), text);
  const isForeign = parser.foreign !== '';
  // The tag's name has the `z` of `textLeadingTo` before it.
  if (name === undefined) return [{ ...parser, name: partialElement(rest.slice(1).toLowerCase(), isForeign) }, ''];
  let { element } = parser;
  if (parser.state === 'tagName' && !parser.xml) element += wholeElement(name.slice(1), isForeign);
  const type = attributes.find((attribute) => attribute.name === TYPE_ATTRIBUTES[element]);
  if (type) element = elementOfType(element, partialType(decodeEntities(type.value)));

  if (end) return [afterTag(parser, element, end === '/>'), rest];
  if (openAttribute !== undefined) return readAfterName(parser, element, openAttribute, rest);
  const nameSoFar = rest.replace(/^[\t\n\f\r /]+/, '').toLowerCase();
  if (nameSoFar === '') return [enter(parser, 'tag', { element, tail: rest.endsWith('/') ? '/' : '' }), ''];
  return [enter(parser, 'attributeName', { element, name: partialAttribute(nameSoFar) }), ''];
}

/** The start of a tag that ends in this state. The `z` gives it a name, even where the state has none. */
function textLeadingTo({ state, name, tail }: ParserState): string {
  switch (state) {
    case 'tagName':
      return `<z${name}`;
    case 'tag':
      return `<z ${tail}`;
    case 'afterName':
      return `<z ${name} `;
    case 'beforeValue':
      return `<z ${name}=`;
    default:
      return `<z ${name}`;
  }
}

function readAfterName(parser: ParserState, element: string, attribute: string, text: string): ReadResult {
  const [opening = '', equals, quote = ''] = VALUE_OPENING.exec(text) ?? [];
  const named = enter(parser, equals ? 'beforeValue' : 'afterName', { element, name: partialAttribute(attribute) });
  const value = text.slice(opening.length);
  return [quote || value ? enterValue(named, quote) : named, value];
}

/** The state at the start of the value of the attribute that `parser` names. */
export function enterValue(parser: ParserState, quote: string): ParserState {
  const { element, name, xml } = parser;
  const content: Content = xml ? { language: '' } : contentOfAttribute(element, name);
  return enter(parser, 'value', { element, quote, ...startOf(content) });
}

function startOf(content: Content): Partial<ParserState> {
  return { ...content, inner: content.language === 'html' ? TEXT : null };
}

function afterTag(parser: ParserState, element: string, isSelfClosing: boolean): ParserState {
  const [name = '', type = 'script'] = element.split(':');
  const foreign = foreignAfterTag(parser, name, isSelfClosing).slice(0, MAX_FOREIGN_DEPTH);
  const isCode = name === 'script' || name === 'style';
  // Only in svg and math does `/>` close an element.
  const isRaw = isInForeignContent(parser) ? isCode && !isSelfClosing : RAW_ELEMENTS.includes(name);
  const dropsLineBreak = DROP_LINE_BREAK.includes(name) && !isInForeignContent({ foreign });
  if (!isRaw) return enter(parser, 'text', { foreign, dropsLineBreak });
  return enter(parser, 'raw', { element: name, dropsLineBreak, ...startOf({ language: languageOf(name, type) }) });
}

/** A script's `type` has been made the name of a language by `elementOfType`. */
function languageOf(rawElement: string, type: string): Language {
  if (rawElement === 'script') return type as Language;
  return rawElement === 'style' ? 'style' : '';
}

/** HTML standard, "The rules for parsing tokens in foreign content". */
function foreignAfterTag(parser: ParserState, name: string, isSelfClosing: boolean): string {
  const { foreign } = parser;
  if (name === '/svg' || name === '/math') return foreign.replace(/fh?$/, '');
  if (name.startsWith('/')) return INTEGRATION_POINTS.includes(name.slice(1)) ? foreign.replace(/h$/, '') : foreign;
  if (END_FOREIGN_CONTENT.includes(name)) return foreign.replace(/f+$/, '');
  if (isSelfClosing) return foreign;
  if (name === 'svg' || name === 'math') return `${foreign}f`;
  return isInForeignContent(parser) && INTEGRATION_POINTS.includes(name) ? `${foreign}h` : foreign;
}
