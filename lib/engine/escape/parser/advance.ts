// Reads an author's text as a browser would, to learn what state the browser is in where a value is written.
//
// It builds no tree, and can stop and resume at any character: all that it remembers is one immutable ParserState.
// This file reads markup. It hands the inside of a tag to tag.ts, and the text of an attribute or a raw element to
// content.ts, which picks the reader of its language: script.ts, style.ts, url.ts, htmx.ts or ambiguous-attribute.ts.
// elements.ts, attributes.ts and events.ts list the names that matter.

import { readContent, readWithEntities } from './content.js';
import { delimitersOf, findDelimiter, partialDelimiter } from './delimiters.js';
import { elementOfType } from './elements.js';
import { enter, isInForeignContent, LOST, TEXT, type ParserState, type ReadResult } from './parser-state.js';
import { readInTag } from './tag.js';

/** How deep documents may be nested, as by a `srcdoc` inside a `srcdoc`. */
const MAX_DEPTH = 3;

/** A `<` that begins markup, or may with the next text (HTML standard, "Tag open state"). */
const HTML_MARKUP_START = /<(?:[a-z/!?]|$)/i;
const XML_MARKUP_START = /<(?:[^\s\d<>=]|$)/;
/** A doctype or a bogus comment, each of which runs to the next `>`. */
const DECLARATION_START = /^<(?:[!?]|\/[^a-z])/i;
const UNQUOTED_VALUE_END = /[\t\n\f\r >]/;

const COMMENT_START = '<!--';
const CDATA_START = '<![CDATA[';
const CONDITION_START = '[if';

/** The state after `text`. It is the same wherever the text is cut into pieces. */
export function advance(from: ParserState, text: string, depth = 0): ParserState {
  if (depth > MAX_DEPTH) return LOST;
  let parser = from;
  let rest = text;
  while (rest !== '') {
    if (parser.dropsLineBreak) parser = { ...parser, dropsLineBreak: false };
    [parser, rest] = read(parser, rest, depth);
  }
  return parser.state === 'lost' ? LOST : parser;
}

/** Reads as far as the next change of `state`. */
function read(parser: ParserState, text: string, depth: number): ReadResult {
  switch (parser.state) {
    case 'plain':
    case 'lost':
      return [parser, ''];
    case 'text':
      return readText(parser, parser.tail + text);
    case 'value':
      return readAttributeValue(parser, text, depth);
    case 'raw':
      return readRawText(parser, text, depth);
    case 'comment':
      return readComment(parser, text, depth);
    case 'declaration':
      return readUntil(parser, text, ['>']);
    case 'instruction':
      return readUntil(parser, text, ['?>']);
    case 'cdata':
      return readUntil(parser, text, [']]>']);
    default:
      return readInTag(parser, text);
  }
}

function readText(parser: ParserState, text: string): ReadResult {
  const start = text.search(parser.xml ? XML_MARKUP_START : HTML_MARKUP_START);
  if (start < 0) return [parser.tail ? enter(parser, 'text') : parser, ''];
  const markup = text.slice(start);
  const allowsCdata = parser.xml || parser.foreign !== '';
  if (markup.startsWith(COMMENT_START)) {
    return [enter(parser, 'comment', { tail: COMMENT_START }), markup.slice(COMMENT_START.length)];
  }
  if (allowsCdata && markup.startsWith(CDATA_START)) return [enter(parser, 'cdata'), markup.slice(CDATA_START.length)];

  const isTooShortToTell =
    markup === '</' || COMMENT_START.startsWith(markup) || (allowsCdata && CDATA_START.startsWith(markup));
  if (isTooShortToTell) return [enter(parser, 'text', { tail: markup }), ''];
  if (parser.xml && markup.startsWith('<?')) return [enter(parser, 'instruction'), markup.slice(2)];
  if (DECLARATION_START.test(markup)) return [enter(parser, 'declaration'), markup.slice(2)];
  if (markup.startsWith('</')) return [enter(parser, 'tagName', { element: '/' }), markup.slice(2)];
  return [enter(parser, 'tagName'), markup.slice(1)];
}

/** `tail` is the comment's opening until something else follows. `last` is as much of `[if` as has been read. */
function readComment(parser: ParserState, text: string, depth: number): ReadResult {
  const mayBeConditional = parser.last !== '' || (parser.tail === COMMENT_START && !parser.xml);
  if (mayBeConditional && text.charAt(0).toLowerCase() === CONDITION_START[parser.last.length]) {
    return [afterConditionCharacter(parser), text.slice(1)];
  }
  if (parser.last !== '') return [enter(parser, 'comment'), text];

  // HTML standard, "Comment end bang state".
  const ends = parser.xml ? ['-->'] : ['-->', '--!>'];
  if (parser.tail.startsWith('<')) return readCommentStart(parser, text, ends);
  const [next, rest] = readUntil(parser, text, ends);
  if (!next.inner) return [next, rest];
  // If the markup in a conditional comment cannot be followed, it is still a comment, and ends as any other does.
  const inner = advance(next.inner, text, depth + 1);
  return [{ ...next, inner: inner.state === 'lost' ? null : inner }, rest];
}

/** `<!-->` and `<!--->` are whole comments (HTML standard, "Comment start state" and "Comment start dash state"). */
function readCommentStart(parser: ParserState, text: string, ends: readonly string[]): ReadResult {
  const dash = parser.tail.slice(COMMENT_START.length);
  const beginning = dash + text.slice(0, 2);
  if (beginning === '-') return [{ ...parser, tail: '<!---' }, ''];
  if (!parser.xml && /^-?>/.test(beginning)) return [enter(parser, 'text'), text.slice(text.indexOf('>') + 1)];
  return readUntil({ ...parser, tail: dash }, text, ends);
}

/** Outlook, like old Internet Explorer, reads `<!--[if mso]> … <![endif]-->` as markup. To others it is a comment. */
function afterConditionCharacter(parser: ParserState): ParserState {
  const last = CONDITION_START.slice(0, parser.last.length + 1);
  return enter(parser, 'comment', last === CONDITION_START ? { inner: enter(TEXT, 'declaration') } : { last });
}

/** Skips to the first of `ends`, after which there is text again. */
function readUntil(parser: ParserState, text: string, ends: readonly string[]): ReadResult {
  const source = parser.tail + text;
  const found = findDelimiter(source, ends);
  if (found) return [enter(parser, 'text'), source.slice(found.end)];
  return [{ ...parser, tail: partialDelimiter(source, ends) }, ''];
}

function readAttributeValue(parser: ParserState, text: string, depth: number): ReadResult {
  const { quote, language } = parser;
  const end = quote ? text.indexOf(quote) : text.search(UNQUOTED_VALUE_END);
  const value = end < 0 ? text : text.slice(0, end);
  const next = readWithEntities(parser, value, (inner, markup) => advance(inner, markup, depth + 1));
  if (end < 0) return [next, ''];
  const element = language === 'type' ? elementOfType(parser.element, next.last) : parser.element;
  return [enter(parser, 'tag', { element }), text.slice(end + quote.length)];
}

function readRawText(parser: ParserState, text: string, depth: number): ReadResult {
  const source = parser.tail + text;
  const sectionAfter = delimitersOf(parser);
  const delimiters = Object.keys(sectionAfter);
  const { delimiter, end } = findDelimiter(source, delimiters) ?? { delimiter: '', end: source.length };
  const section = sectionAfter[delimiter];
  if (section === 'end') return [enter(parser, 'tag', { element: '/' }), source.slice(end)];

  // Inside svg, a script or a style is an ordinary element, in which tags and character references count.
  const isMarkup = isInForeignContent(parser) && parser.section !== 'cdata';
  const tagged = parser.tagged || (isMarkup && /<[a-z]/i.test(source.slice(0, end)));
  const readLanguage = isMarkup ? readWithEntities : readContent;
  const content = source.slice(parser.tail.length, end);
  const next = readLanguage({ ...parser, tagged }, content, (inner, markup) => advance(inner, markup, depth + 1));
  if (section === undefined) return [{ ...next, tail: partialDelimiter(source, delimiters) }, ''];

  const rest = source.slice(end);
  if (delimiter !== COMMENT_START) return [{ ...next, section, tail: '' }, rest];
  // The dashes of `<!--` can also be those of `-->`. Putting them back before the rest would copy it, so look here.
  if (/^-?>/.test(rest)) return [{ ...next, tail: '' }, rest];
  return [{ ...next, section, tail: rest === '' || rest === '-' ? '--' : '' }, rest];
}
