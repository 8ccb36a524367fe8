import { readOptions, readQuestion, readTrigger } from './htmx.js';
import { partialType } from './elements.js';
import { HOLE, LOST, type ParserState } from '../contexts/parser-state.js';
import { readScript } from '../contexts/script.js';
import { readStyle } from './style.js';
import { decodeEntities } from './tokenizer.js';
import { readUnsure } from './ambiguous-attribute.js';
import { nextUrlPart, SCRIPT_PREFIXES } from './url.js';

/** Reads a document inside another. It is passed in, as it is the caller of this module. */
type Advance = (parser: ParserState, text: string) => ParserState;

/** Reads text in which character references count. */
export function readEncoded(parser: ParserState, text: string, advance: Advance): ParserState {
  if (parser.language === '') return parser;
  const source = parser.entity + text;
  const start = source.lastIndexOf('&');
  const last = start < 0 ? '' : source.slice(start).replace(/^(&#x?0)0+/i, '$1');
  const entity = /^&[#a-z\d]{0,32}$/i.test(last) ? last : '';
  const next = readContent(parser, decodeEntities(entity ? source.slice(0, start) : source), advance);
  if (next.state === 'lost') return next;
  return { ...next, entity: next.language === '' || (next.language === 'url' && next.url === 'QUERY') ? '' : entity };
}

/** Reads the text of an attribute or a raw element in its own language. */
export function readContent(parser: ParserState, text: string, advance: Advance): ParserState {
  switch (parser.language) {
    case 'script':
      return readScript(parser, text);
    case 'scriptUrl':
      return readScriptUrl(parser, text);
    case 'style':
      return readStyle(parser, text);
    case 'url':
    case 'urls':
      return readUrl(parser, text);
    case 'srcset':
      return readSrcset(parser, text);
    case 'likelyScript':
    case 'likelyText':
      return readUnsure(parser, text);
    case 'options':
    case 'settings':
      return readOptions(parser, text);
    case 'trigger':
      return readTrigger(parser, text);
    case 'question':
      return readQuestion(parser, text);
    case 'refresh':
      return readRefresh(parser, text);
    case 'type':
      return { ...parser, last: partialType(parser.last + text) };
    case 'html': {
      const inner = advance(parser.inner!, text);
      return inner.state === 'lost' ? LOST : { ...parser, inner };
    }
    case '':
      return parser;
  }
}

function readUrl(parser: ParserState, text: string): ParserState {
  const isList = parser.language === 'urls';
  let { url } = parser;
  for (let index = 0; index < text.length; index++) {
    const char = text[index]!;
    url = isList && char === ';' ? '' : nextUrlPart(url, char);
    if (isList || !SCRIPT_PREFIXES.includes(url)) continue;
    const code = text.slice(index + 1);
    // htmx runs the rest as it is, where a browser first undoes its percent-encoding.
    if (url === 'js:' || parser.use === 'request') return readScript({ ...parser, language: 'script', url: '' }, code);
    return readScriptUrl({ ...parser, language: 'scriptUrl', url: '' }, code);
  }
  return { ...parser, url };
}

/**
 * HTML standard, "Parsing a srcset attribute": a URL runs to the next white space, and may hold commas. A comma ends a
 * candidate only at the end of its URL, where `progress` is `comma`, or in its `descriptors`.
 */
function readSrcset(parser: ParserState, text: string): ParserState {
  let { url, progress } = parser;
  for (const char of text) {
    if (progress === 'descriptors') {
      if (char === ',') progress = '';
    } else if (/[\t\n\f\r ]/.test(char)) {
      progress = url === '' || progress === 'comma' ? '' : 'descriptors';
      url = '';
    } else if (url !== '' || char !== ',') {
      progress = char === ',' ? 'comma' : '';
      url = nextUrlPart(url, char);
    }
  }
  return { ...parser, url, progress };
}

function readScriptUrl(parser: ParserState, text: string): ParserState {
  const source = parser.percent + text.replace(/[\t\n\r]/g, '');
  const percent = /%[\da-f]?$/i.exec(source)?.[0] ?? '';
  const code = source
    .slice(0, source.length - percent.length)
    .replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return readScript({ ...parser, percent }, code);
}

/** `http-equiv` may come after `content`, so a refresh is known by its form: `5; url=…`. */
function readRefresh(parser: ParserState, text: string): ParserState {
  let { last } = parser;
  for (let index = 0; index < text.length; index++) {
    const char = text[index]!.toLowerCase();
    if (/\s/.test(char) || (last === '' && (char === HOLE || /[\d.;,]/.test(char)))) continue;
    if (last === 'url=') {
      return readUrl({ ...parser, language: 'url', last: '' }, text.slice(char === "'" ? index + 1 : index));
    }
    // JSON, such as htmx's configuration.
    if (last === '' && char === '{')
      return readUnsure({ ...parser, language: 'likelyText', use: '' }, text.slice(index));
    last += char;
    if (!'url='.startsWith(last)) return { ...parser, language: '', last: '' };
  }
  return { ...parser, last };
}
