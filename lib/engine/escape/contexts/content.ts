import { HOLE, LOST, type Context } from './parser-state.js';
import { readOptions, readQuestion, readTrigger } from './htmx.js';
import { partialType } from './names.js';
import { readScript } from './script.js';
import { readStyle } from './style.js';
import { decodeEntities } from './tokens.js';
import { readUnsure } from './unsure.js';
import { nextUrlPart, SCRIPT_PREFIXES } from './url.js';

/** Reads a document inside another. It is passed in, as it is the caller of this module. */
type Advance = (context: Context, text: string) => Context;

/** Reads text in which character references count. */
export function readEncoded(context: Context, text: string, advance: Advance): Context {
  if (context.language === '') return context;
  const source = context.entity + text;
  const start = source.lastIndexOf('&');
  const last = start < 0 ? '' : source.slice(start).replace(/^(&#x?0)0+/i, '$1');
  const entity = /^&[#a-z\d]{0,32}$/i.test(last) ? last : '';
  const next = readContent(context, decodeEntities(entity ? source.slice(0, start) : source), advance);
  if (next.state === 'lost') return next;
  return { ...next, entity: next.language === '' || (next.language === 'url' && next.url === 'QUERY') ? '' : entity };
}

/** Reads the text of an attribute or a raw element in its own language. */
export function readContent(context: Context, text: string, advance: Advance): Context {
  switch (context.language) {
    case 'script':
      return readScript(context, text);
    case 'scriptUrl':
      return readScriptUrl(context, text);
    case 'style':
      return readStyle(context, text);
    case 'url':
    case 'urls':
      return readUrl(context, text);
    case 'srcset':
      return readSrcset(context, text);
    case 'likelyScript':
    case 'likelyText':
      return readUnsure(context, text);
    case 'options':
    case 'settings':
      return readOptions(context, text);
    case 'trigger':
      return readTrigger(context, text);
    case 'question':
      return readQuestion(context, text);
    case 'refresh':
      return readRefresh(context, text);
    case 'type':
      return { ...context, last: partialType(context.last + text) };
    case 'html': {
      const inner = advance(context.inner!, text);
      return inner.state === 'lost' ? LOST : { ...context, inner };
    }
    case '':
      return context;
  }
}

function readUrl(context: Context, text: string): Context {
  const isList = context.language === 'urls';
  let { url } = context;
  for (let index = 0; index < text.length; index++) {
    const char = text[index]!;
    url = isList && char === ';' ? '' : nextUrlPart(url, char);
    if (isList || !SCRIPT_PREFIXES.includes(url)) continue;
    const code = text.slice(index + 1);
    // htmx runs the rest as it is, where a browser first undoes its percent-encoding.
    if (url === 'js:' || context.use === 'request')
      return readScript({ ...context, language: 'script', url: '' }, code);
    return readScriptUrl({ ...context, language: 'scriptUrl', url: '' }, code);
  }
  return { ...context, url };
}

/**
 * HTML standard, "Parsing a srcset attribute": a URL runs to the next white space, and may hold commas. A comma ends a
 * candidate only at the end of its URL, where `progress` is `comma`, or in its `descriptors`.
 */
function readSrcset(context: Context, text: string): Context {
  let { url, progress } = context;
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
  return { ...context, url, progress };
}

function readScriptUrl(context: Context, text: string): Context {
  const source = context.percent + text.replace(/[\t\n\r]/g, '');
  const percent = /%[\da-f]?$/i.exec(source)?.[0] ?? '';
  const code = source
    .slice(0, source.length - percent.length)
    .replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return readScript({ ...context, percent }, code);
}

/** `http-equiv` may come after `content`, so a refresh is known by its form: `5; url=…`. */
function readRefresh(context: Context, text: string): Context {
  let { last } = context;
  for (let index = 0; index < text.length; index++) {
    const char = text[index]!.toLowerCase();
    if (/\s/.test(char) || (last === '' && (char === HOLE || /[\d.;,]/.test(char)))) continue;
    if (last === 'url=') {
      return readUrl({ ...context, language: 'url', last: '' }, text.slice(char === "'" ? index + 1 : index));
    }
    // JSON, such as htmx's configuration.
    if (last === '' && char === '{')
      return readUnsure({ ...context, language: 'likelyText', use: '' }, text.slice(index));
    last += char;
    if (!'url='.startsWith(last)) return { ...context, language: '', last: '' };
  }
  return { ...context, last };
}
