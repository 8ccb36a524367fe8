import { readContent, readEncoded } from './content.js';
import { enter, LOST, tailOf, TEXT, type Context, type Progress } from './parser-state.js';
import { elementOfType } from './names.js';
import { delimitersOf, findDelimiter } from './raw-text.js';
import { readInTag } from './tag.js';

/** Documents inside documents. */
const MAX_DEPTH = 3;

const CONDITION = '[if';

/** The context after the author's `text`. It is the same wherever the text is cut into pieces. */
export function advance(from: Context, text: string, depth = 0): Context {
  if (depth > MAX_DEPTH) return LOST;
  let context = from;
  for (let rest = text; rest !== '';) {
    if (context.dropsLineBreak) context = { ...context, dropsLineBreak: false };
    [context, rest] = read(context, rest, depth);
  }
  return context.state === 'lost' ? LOST : context;
}

function read(context: Context, text: string, depth: number): Progress {
  switch (context.state) {
    case 'plain':
    case 'lost':
      return [context, ''];
    case 'text':
      return readText(context, context.tail + text);
    case 'value':
      return readValue(context, text, depth);
    case 'raw':
      return readRaw(context, text, depth);
    case 'comment':
      return readComment(context, text, depth);
    case 'declaration':
      return readUntil(context, text, ['>']);
    case 'instruction':
      return readUntil(context, text, ['?>']);
    case 'cdata':
      return readUntil(context, text, [']]>']);
    default:
      return readInTag(context, text);
  }
}

function readText(context: Context, text: string): Progress {
  const start = text.search(context.xml ? /<(?:[^\s\d<>=]|$)/ : /<(?:[a-z/!?]|$)/i);
  if (start < 0) return [context.tail ? enter(context, 'text') : context, ''];
  const rest = text.slice(start);
  const hasCdata = context.xml || context.foreign !== '';
  if (rest.startsWith('<!--')) return [enter(context, 'comment', { tail: '<!--' }), rest.slice(4)];
  if (hasCdata && rest.startsWith('<![CDATA[')) return [enter(context, 'cdata'), rest.slice(9)];
  if (rest === '</' || '<!--'.startsWith(rest) || (hasCdata && '<![CDATA['.startsWith(rest))) {
    return [enter(context, 'text', { tail: rest }), ''];
  }
  if (context.xml && rest[1] === '?') return [enter(context, 'instruction'), rest.slice(2)];
  if (/^<(?:[!?]|\/[^a-z])/i.test(rest)) return [enter(context, 'declaration'), rest.slice(2)];
  const element = rest[1] === '/' ? '/' : '';
  return [enter(context, 'tagName', { element }), rest.slice(1 + element.length)];
}

/** A comment's tail is its opening until something else follows, since `<!-->` and `<!--->` are whole comments. */
function readComment(context: Context, text: string, depth: number): Progress {
  const ends = context.xml ? ['-->'] : ['-->', '--!>'];
  const mayBeConditional = context.last !== '' || (context.tail === '<!--' && !context.xml);
  if (mayBeConditional && text[0]?.toLowerCase() === CONDITION[context.last.length]) {
    return [longerCondition(context), text.slice(1)];
  }
  if (context.last !== '') return [enter(context, 'comment'), text];
  if (!context.tail.startsWith('<')) {
    const [next, rest] = readUntil(context, text, ends);
    return [next.inner ? withInner(next, advance(next.inner, text, depth + 1)) : next, rest];
  }
  const body = context.tail.slice(4) + text.slice(0, 2);
  if (body === '-') return [{ ...context, tail: '<!---' }, ''];
  if (!context.xml && /^-?>/.test(body)) return [enter(context, 'text'), text.slice(text.indexOf('>') + 1)];
  return readUntil({ ...context, tail: context.tail.slice(4) }, text, ends);
}

/** Outlook, like old Internet Explorer, reads `<!--[if mso]> … <![endif]-->` as markup. To others it is a comment. */
function longerCondition(context: Context): Context {
  const last = CONDITION.slice(0, context.last.length + 1);
  return enter(context, 'comment', last === CONDITION ? { inner: enter(TEXT, 'declaration') } : { last });
}

/** Markup that cannot be followed leaves a plain comment, which ends as surely as any other. */
function withInner(comment: Context, inner: Context): Context {
  return { ...comment, inner: inner.state === 'lost' ? null : inner };
}

function readUntil(context: Context, text: string, ends: readonly string[]): Progress {
  const source = context.tail + text;
  const found = findDelimiter(source, ends);
  return found ? [enter(context, 'text'), source.slice(found[1])] : [{ ...context, tail: tailOf(source, ends) }, ''];
}

function readValue(context: Context, text: string, depth: number): Progress {
  const { quote, language } = context;
  const end = quote ? text.indexOf(quote) : text.search(/[\t\n\f\r >]/);
  const next = readEncoded(context, end < 0 ? text : text.slice(0, end), (inner, more) =>
    advance(inner, more, depth + 1),
  );
  if (end < 0) return [next, ''];
  const element = language === 'type' ? elementOfType(context.element, next.last) : context.element;
  return [enter(context, 'tag', { element }), text.slice(end + quote.length)];
}

function readRaw(context: Context, text: string, depth: number): Progress {
  const source = context.tail + text;
  const delimiters = delimitersOf(context);
  const [delimiter, end] = findDelimiter(source, Object.keys(delimiters)) ?? ['', source.length];
  const section = delimiters[delimiter];
  if (section === 'end') return [enter(context, 'tag', { element: '/' }), source.slice(end)];
  const isMarkup = context.foreign.endsWith('f') && context.section !== 'cdata';
  const tagged = context.tagged || (isMarkup && /<[a-z]/i.test(source.slice(0, end)));
  const reader = isMarkup ? readEncoded : readContent;
  const next = reader({ ...context, tagged }, source.slice(context.tail.length, end), (inner, more) =>
    advance(inner, more, depth + 1),
  );
  if (section === undefined) return [{ ...next, tail: tailOf(source, Object.keys(delimiters)) }, ''];
  // The dashes of `<!--` can also be those of `-->`. Joining them to the rest would copy it, so look here.
  const rest = source.slice(end);
  if (delimiter !== '<!--') return [{ ...next, section, tail: '' }, rest];
  if (/^-?>/.test(rest)) return [{ ...next, tail: '' }, rest];
  return [{ ...next, section, tail: rest === '' || rest === '-' ? '--' : '' }, rest];
}
