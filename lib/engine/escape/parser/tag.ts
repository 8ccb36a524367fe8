import { contentOfAttribute, partialAttribute } from './attributes.js';
import {
  BREAKOUTS,
  DROP_LINE_BREAK,
  elementOfType,
  INTEGRATION_POINTS,
  partialElement,
  partialType,
  RAW_ELEMENTS,
  TYPE_ATTRIBUTES,
  wholeElement,
} from './elements.js';
import { enter, TEXT, type Content, type Language, type ParserState, type Progress } from '../contexts/parser-state.js';
import { decodeEntities, readTag } from './tokenizer.js';

const MAX_FOREIGN = 6;

/** Text that puts a new tokenizer where the context is. The `z` keeps it from treating any element specially. */
function openingOf({ state, name, tail }: ParserState): string {
  if (state === 'tagName') return `<z${name}`;
  if (state === 'tag') return `<z ${tail}`;
  return `<z ${name}${state === 'afterName' ? ' ' : state === 'beforeValue' ? '=' : ''}`;
}

/** Reads on in a tag, up to its end or to the start of a value that the text does not finish. */
export function readInTag(parser: ParserState, text: string): Progress {
  const { name, attributes, pending, end, rest } = readTag(openingOf(parser), text);
  const foreign = parser.foreign !== '';
  if (name === undefined) return [{ ...parser, name: partialElement(rest.slice(1).toLowerCase(), foreign) }, ''];
  let { element } = parser;
  if (parser.state === 'tagName' && !parser.xml) element += wholeElement(name.slice(1), foreign);
  const type = attributes.find((attribute) => attribute.name === TYPE_ATTRIBUTES[element]);
  if (type) element = elementOfType(element, partialType(decodeEntities(type.value)));
  if (end) return [afterTag(parser, element, end === '/>'), rest];

  if (pending === undefined) {
    const begun = rest.replace(/^[\t\n\f\r /]+/, '').toLowerCase();
    if (begun === '') return [enter(parser, 'tag', { element, tail: rest.endsWith('/') ? '/' : '' }), ''];
    return [enter(parser, 'attributeName', { element, name: partialAttribute(begun) }), ''];
  }
  const [read, equals, quote] = /^[\t\n\f\r ]*(?:(=)[\t\n\f\r ]*(["']?))?/.exec(rest)!;
  const named = enter(parser, equals ? 'beforeValue' : 'afterName', { element, name: partialAttribute(pending) });
  const value = rest.slice(read.length);
  return [quote || value ? enterValue(named, quote ?? '') : named, value];
}

export function enterValue(parser: ParserState, quote: string): ParserState {
  const { element, name, xml } = parser;
  const content: Content = xml ? { language: '' } : contentOfAttribute(element, name);
  return enter(parser, 'value', { element, quote, ...startOf(content) });
}

function startOf(content: Content): Partial<ParserState> {
  return { ...content, inner: content.language === 'html' ? TEXT : null };
}

function afterTag(parser: ParserState, element: string, selfClosing: boolean): ParserState {
  const [name = '', type = 'script'] = element.split(':');
  const foreign = foreignAfter(parser.foreign, name, selfClosing).slice(0, MAX_FOREIGN);
  const isCode = name === 'script' || name === 'style';
  const isRaw = parser.foreign.endsWith('f') ? isCode && !selfClosing : RAW_ELEMENTS.includes(name);
  const dropsLineBreak = DROP_LINE_BREAK.includes(name) && !foreign.endsWith('f');
  if (!isRaw) return enter(parser, 'text', { foreign, dropsLineBreak });
  const language = name === 'script' ? (type as Language) : name === 'style' ? name : '';
  return enter(parser, 'raw', { element: name, dropsLineBreak, ...startOf({ language }) });
}

function foreignAfter(foreign: string, name: string, selfClosing: boolean): string {
  if (name === '/svg' || name === '/math') return foreign.replace(/fh?$/, '');
  if (name.startsWith('/')) return INTEGRATION_POINTS.includes(name.slice(1)) ? foreign.replace(/h$/, '') : foreign;
  if (BREAKOUTS.includes(name)) return foreign.replace(/f+$/, '');
  if (selfClosing) return foreign;
  if (name === 'svg' || name === 'math') return `${foreign}f`;
  return foreign.endsWith('f') && INTEGRATION_POINTS.includes(name) ? `${foreign}h` : foreign;
}
