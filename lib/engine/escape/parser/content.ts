// Reads the text of an attribute or a raw element in the language that it is written in.

import { readAmbiguousAttribute } from './ambiguous-attribute.js';
import { decodeEntities } from './character-references.js';
import { partialType } from './elements.js';
import { readOptions, readQuestion, readTrigger } from './htmx.js';
import { LOST, UNKNOWN_DATA, type ParserState } from './parser-state.js';
import { readScript } from './script.js';
import { readStyle } from './style.js';
import { nextUrlPart, SCRIPT_SCHEMES } from './url.js';

/** Reads a document inside another. It is passed in, since advance.ts imports this module. */
type ReadMarkup = (parser: ParserState, text: string) => ParserState;

const UNFINISHED_ENTITY = /^&[#a-z\d]{0,32}$/i;
/** A numeric reference may have any number of these. Keeping one is enough. */
const LEADING_ZEROS = /^(&#x?0)0+/i;
const UNFINISHED_PERCENT_ESCAPE = /%[\da-f]?$/i;
const ASCII_PERCENT_ESCAPE = /%([0-7][\da-f])/gi;

/** As `readContent`, for text whose character references a browser decodes first. */
export function readWithEntities(parser: ParserState, text: string, readMarkup: ReadMarkup): ParserState {
  if (parser.language === '') return parser;
  const source = parser.entity + text;
  const ampersand = source.lastIndexOf('&');
  const ending = ampersand < 0 ? '' : source.slice(ampersand).replace(LEADING_ZEROS, '$1');
  const entity = UNFINISHED_ENTITY.test(ending) ? ending : '';
  const next = readContent(parser, decodeEntities(entity ? source.slice(0, ampersand) : source), readMarkup);
  if (next.state === 'lost') return next;
  const noLongerMatters = next.language === '' || (next.language === 'url' && next.url === 'QUERY');
  return { ...next, entity: noLongerMatters ? '' : entity };
}

export function readContent(parser: ParserState, text: string, readMarkup: ReadMarkup): ParserState {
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
      return readAmbiguousAttribute(parser, text);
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
      const inner = parser.inner && readMarkup(parser.inner, text);
      return inner && inner.state !== 'lost' ? { ...parser, inner } : LOST;
    }
    case '':
      return parser;
  }
}

function readUrl(parser: ParserState, text: string): ParserState {
  const isList = parser.language === 'urls';
  let { url } = parser;
  for (let index = 0; index < text.length; index++) {
    const char = text.charAt(index);
    url = isList && char === ';' ? '' : nextUrlPart(url, char);
    if (isList || !SCRIPT_SCHEMES.includes(url)) continue;
    const code = text.slice(index + 1);
    // htmx runs the rest as it is, where a browser first undoes its percent-encoding.
    if (url === 'js:' || parser.use === 'request') return readScript({ ...parser, language: 'script', url: '' }, code);
    return readScriptUrl({ ...parser, language: 'scriptUrl', url: '' }, code);
  }
  return { ...parser, url };
}

/**
 * HTML standard, "Parsing a srcset attribute": a URL runs to the next white space, and may hold commas. A comma ends a
 * candidate only at the end of its URL, where `progress` is `comma`, or in its descriptors, where it is `descriptors`.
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

/**
 * A browser drops the tabs and line breaks of a `javascript:` URL, and decodes its percent escapes, before it runs it.
 */
function readScriptUrl(parser: ParserState, text: string): ParserState {
  const source = parser.percent + text.replace(/[\t\n\r]/g, '');
  const percent = UNFINISHED_PERCENT_ESCAPE.exec(source)?.[0] ?? '';
  const code = source
    .slice(0, source.length - percent.length)
    .replace(ASCII_PERCENT_ESCAPE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return readScript({ ...parser, percent }, code);
}

/**
 * `http-equiv` may come after `content`, so a refresh is known by its form: `5; url=…`. `last` is as much of `url=` as
 * has been read.
 */
function readRefresh(parser: ParserState, text: string): ParserState {
  let { last } = parser;
  for (let index = 0; index < text.length; index++) {
    const char = text.charAt(index).toLowerCase();
    const isInDelay = last === '' && (char === UNKNOWN_DATA || /[\d.;,]/.test(char));
    if (isInDelay || /\s/.test(char)) continue;
    if (last === 'url=') {
      return readUrl({ ...parser, language: 'url', last: '' }, text.slice(char === "'" ? index + 1 : index));
    }
    // JSON, such as htmx's configuration.
    if (last === '' && char === '{') {
      return readAmbiguousAttribute({ ...parser, language: 'likelyText', use: '' }, text.slice(index));
    }
    last += char;
    if (!'url='.startsWith(last)) return { ...parser, language: '', last: '' };
  }
  return { ...parser, last };
}
