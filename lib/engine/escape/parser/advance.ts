import { readContent, readEncoded } from './content.js';
import { elementOfType } from './elements.js';
import { enter, LOST, tailOf, TEXT, type ParserState, type Progress } from '../contexts/parser-state.js';
import { delimitersOf, findDelimiter } from './delimiters.js';
import { readInTag } from './tag.js';

/** Documents inside documents. */
const MAX_DEPTH = 3;

const CONDITION = '[if';

/** The context after the author's `text`. It is the same wherever the text is cut into pieces. */
export function advance(from: ParserState, text: string, depth = 0): ParserState {
  if (depth > MAX_DEPTH) return LOST;
  let parser = from;
  for (let rest = text; rest !== '';) {
    if (parser.dropsLineBreak) parser = { ...parser, dropsLineBreak: false };
    [parser, rest] = read(parser, rest, depth);
  }
  return parser.state === 'lost' ? LOST : parser;
}

function read(parser: ParserState, text: string, depth: number): Progress {
  switch (parser.state) {
    case 'plain':
    case 'lost':
      return [parser, ''];
    case 'text':
      return readText(parser, parser.tail + text);
    case 'value':
      return readValue(parser, text, depth);
    case 'raw':
      return readRaw(parser, text, depth);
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

function readText(parser: ParserState, text: string): Progress {
  const start = text.search(parser.xml ? /<(?:[^\s\d<>=]|$)/ : /<(?:[a-z/!?]|$)/i);
  if (start < 0) return [parser.tail ? enter(parser, 'text') : parser, ''];
  const rest = text.slice(start);
  const hasCdata = parser.xml || parser.foreign !== '';
  if (rest.startsWith('<!--')) return [enter(parser, 'comment', { tail: '<!--' }), rest.slice(4)];
  if (hasCdata && rest.startsWith('<![CDATA[')) return [enter(parser, 'cdata'), rest.slice(9)];
  if (rest === '</' || '<!--'.startsWith(rest) || (hasCdata && '<![CDATA['.startsWith(rest))) {
    return [enter(parser, 'text', { tail: rest }), ''];
  }
  if (parser.xml && rest[1] === '?') return [enter(parser, 'instruction'), rest.slice(2)];
  if (/^<(?:[!?]|\/[^a-z])/i.test(rest)) return [enter(parser, 'declaration'), rest.slice(2)];
  const element = rest[1] === '/' ? '/' : '';
  return [enter(parser, 'tagName', { element }), rest.slice(1 + element.length)];
}

/** A comment's tail is its opening until something else follows, since `<!-->` and `<!--->` are whole comments. */
function readComment(parser: ParserState, text: string, depth: number): Progress {
  const ends = parser.xml ? ['-->'] : ['-->', '--!>'];
  const mayBeConditional = parser.last !== '' || (parser.tail === '<!--' && !parser.xml);
  if (mayBeConditional && text[0]?.toLowerCase() === CONDITION[parser.last.length]) {
    return [longerCondition(parser), text.slice(1)];
  }
  if (parser.last !== '') return [enter(parser, 'comment'), text];
  if (!parser.tail.startsWith('<')) {
    const [next, rest] = readUntil(parser, text, ends);
    return [next.inner ? withInner(next, advance(next.inner, text, depth + 1)) : next, rest];
  }
  const body = parser.tail.slice(4) + text.slice(0, 2);
  if (body === '-') return [{ ...parser, tail: '<!---' }, ''];
  if (!parser.xml && /^-?>/.test(body)) return [enter(parser, 'text'), text.slice(text.indexOf('>') + 1)];
  return readUntil({ ...parser, tail: parser.tail.slice(4) }, text, ends);
}

/** Outlook, like old Internet Explorer, reads `<!--[if mso]> … <![endif]-->` as markup. To others it is a comment. */
function longerCondition(parser: ParserState): ParserState {
  const last = CONDITION.slice(0, parser.last.length + 1);
  return enter(parser, 'comment', last === CONDITION ? { inner: enter(TEXT, 'declaration') } : { last });
}

/** Markup that cannot be followed leaves a plain comment, which ends as surely as any other. */
function withInner(comment: ParserState, inner: ParserState): ParserState {
  return { ...comment, inner: inner.state === 'lost' ? null : inner };
}

function readUntil(parser: ParserState, text: string, ends: readonly string[]): Progress {
  const source = parser.tail + text;
  const found = findDelimiter(source, ends);
  return found ? [enter(parser, 'text'), source.slice(found[1])] : [{ ...parser, tail: tailOf(source, ends) }, ''];
}

function readValue(parser: ParserState, text: string, depth: number): Progress {
  const { quote, language } = parser;
  const end = quote ? text.indexOf(quote) : text.search(/[\t\n\f\r >]/);
  const next = readEncoded(parser, end < 0 ? text : text.slice(0, end), (inner, more) =>
    advance(inner, more, depth + 1),
  );
  if (end < 0) return [next, ''];
  const element = language === 'type' ? elementOfType(parser.element, next.last) : parser.element;
  return [enter(parser, 'tag', { element }), text.slice(end + quote.length)];
}

function readRaw(parser: ParserState, text: string, depth: number): Progress {
  const source = parser.tail + text;
  const delimiters = delimitersOf(parser);
  const [delimiter, end] = findDelimiter(source, Object.keys(delimiters)) ?? ['', source.length];
  const section = delimiters[delimiter];
  if (section === 'end') return [enter(parser, 'tag', { element: '/' }), source.slice(end)];
  const isMarkup = parser.foreign.endsWith('f') && parser.section !== 'cdata';
  const tagged = parser.tagged || (isMarkup && /<[a-z]/i.test(source.slice(0, end)));
  const reader = isMarkup ? readEncoded : readContent;
  const next = reader({ ...parser, tagged }, source.slice(parser.tail.length, end), (inner, more) =>
    advance(inner, more, depth + 1),
  );
  if (section === undefined) return [{ ...next, tail: tailOf(source, Object.keys(delimiters)) }, ''];
  // The dashes of `<!--` can also be those of `-->`. Joining them to the rest would copy it, so look here.
  const rest = source.slice(end);
  if (delimiter !== '<!--') return [{ ...next, section, tail: '' }, rest];
  if (/^-?>/.test(rest)) return [{ ...next, tail: '' }, rest];
  return [{ ...next, section, tail: rest === '' || rest === '-' ? '--' : '' }, rest];
}
