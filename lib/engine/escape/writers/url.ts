import { Mixed, type Markup } from '../../model/markup.js';
import { Printed } from '../../values/printed.js';
import { isSearchParams } from '../../values/realms.js';
import type { UrlCheck } from '../contexts/escape-plan.js';
import type { UrlUse } from '../contexts/parser-state.js';
import { isActive, isListed, isLocal } from './schemes.js';

/** Gives the text itself if it may stand there. `schemes` are those that the application allows too. */
export type UrlFilter = (text: string, check: UrlCheck, schemes: readonly string[]) => string;

const BLOCKED = 'about:invalid#blocked';

/** What a browser could read as a scheme. It skips controls and spaces first, and tabs and line breaks anywhere. */
const SCHEME = /^[\0- ]*(?![\0- ])([a-z\d+.\t\n\r-]*):/i;
const WEB = /^https?:/;
const HARMLESS = /^[\0- ]*(?:about:blank$|data:image\/(?:png|gif|jpe?g|webp|avif|bmp|apng|x-icon)[;,])/i;

/** In an image, SVG runs no script. An `@import` is read as an image's URL is, so no type here may be CSS. */
const MEDIA_TYPE =
  /^(?:(?:image|audio|video|font)(?:\/[\w.+-]+)?|application\/(?:octet-stream|ogg|(?:x-)?font-\w+|vnd\.ms-fontobject)|text\/vtt)(?:[;,]|$)/i;
/** Types that run no script even as a document. */
const PASSIVE_TYPE =
  /^(?:(?:image|audio|video|font)\/(?!svg)[\w.-]+|application\/pdf|(?:text\/)?(?:plain|csv))(?:[;,]|$)/i;

/** The `href` of a link that goes nowhere. */
const PLACEHOLDER = /^javascript: ?(?:void ?\( ?0 ?\)|void 0)?;?\s*$/i;

/** In lower case. It may be the rest of one, and so begin with a digit or be empty. */
export function schemeOf(url: string): string | undefined {
  const written = url.includes(':') ? SCHEME.exec(url)?.[1] : undefined;
  return written?.replace(/[\t\n\r]/g, '').toLowerCase();
}

function hasUnlistedScheme(url: string, use: UrlUse, schemes: readonly string[]): boolean {
  const scheme = WEB.test(url) ? undefined : schemeOf(url);
  if (scheme === undefined || isListed(scheme, use, schemes) || HARMLESS.test(url)) return false;
  return !(use === 'image' && scheme === 'data' && MEDIA_TYPE.test(url.slice(url.indexOf(':') + 1)));
}

function isAllowed(url: string, { use, last }: UrlCheck, schemes: readonly string[]): boolean {
  if (!hasUnlistedScheme(url, use, schemes)) return true;
  const scheme = schemeOf(url) ?? '';
  // A scheme begins with a letter, so `12:30` is a relative URL.
  if (!/^[a-z]/.test(scheme)) return true;
  // An image starts no app, so a scheme need not be known. `C:\` is a path on Windows.
  if (use === 'image') return !isActive(scheme) && !isLocal(scheme) && !/^[\0- ]*[a-z]:[\\/]/i.test(url);
  // Any text after a placeholder would be code.
  return last && (use === 'link' || use === 'form') && PLACEHOLDER.test(url);
}

export function isAllowedInImage(url: string, schemes: readonly string[]): boolean {
  return isAllowed(url, { kind: 'url', use: 'image', last: false }, schemes);
}

export const filterUrl: UrlFilter = (url, check, schemes) => (isAllowed(url, check, schemes) ? url : BLOCKED);

export const filterUrls: UrlFilter = (list, check, schemes) =>
  list.split(/(?<=;)/).every((url) => isAllowed(url, check, schemes)) ? list : BLOCKED;

/** A URL, and then its descriptors unless it ends in a comma (HTML standard, "Parsing a srcset attribute"). */
const CANDIDATE = /([^\t\n\f\r ,][^\t\n\f\r ]*)(?:(?<!,)(?:[^,(]|\([^)]*)*)?/g;

export const filterSrcset: UrlFilter = (list, check, schemes) => {
  if (!list.includes(':')) return list;
  for (const [, url = ''] of `${check.lead ?? ''}${list}`.matchAll(CANDIDATE)) {
    if (!isAllowed(url, check, schemes)) return BLOCKED;
  }
  return list;
};

/** For a piece of one URL in a srcset, which white space would end. */
export function encodeSrcsetUrl(text: string): string {
  return text.replace(/[\t\n\f\r ]/g, encodeURIComponent);
}

/** For a value that the author follows with a colon. */
export const filterScheme: UrlFilter = (text, { use }, schemes) =>
  text !== '' && hasUnlistedScheme(`${text}:`, use, schemes) ? BLOCKED : text;

/** For a value after text that may have begun a scheme. If that text began a path, `%3A` still means the colon. */
export const filterUrlRest: UrlFilter = (text, { use }, schemes) =>
  hasUnlistedScheme(text, use, schemes) ? text.replace(':', '%3A') : text;

/** For a value after the author's `data:`. */
export const filterMediaType: UrlFilter = (text, { use }) =>
  PASSIVE_TYPE.test(text) || (use === 'image' && MEDIA_TYPE.test(text)) ? text : 'application/octet-stream';

/** For the content of any meta element, which is a refresh if it looks like one. */
export const filterRefresh: UrlFilter = (text, check, schemes) => {
  const lead = /^[\d\s.;,]*url\s*=\s*['"]?/i.exec(text)?.[0];
  return lead === undefined ? text : lead + filterUrl(text.slice(lead.length), check, schemes);
};

/** Leaves only the unreserved characters of RFC 3986. */
export function encodeQuery(text: string): string {
  if (/^[\w.~-]*$/.test(text)) return text;
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD')).replace(
    /[!'()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** A URL whose scheme the author wrote. It is data like any other, except that the scheme is not blocked. */
export class OwnUrl extends Printed {
  constructor(url: string) {
    super(url, url);
  }

  /** What follows a script's URL would be code, so there it must end the attribute. */
  passes({ kind, last }: UrlCheck): boolean {
    return kind === 'url' && (last || !isActive(schemeOf(String(this)) ?? ''));
  }
}

/** As Markup, it is a string to an expression. */
export function ownUrl(url: string): Markup {
  return new Mixed([new OwnUrl(url)]);
}

/** A request's query string. It is data like any other, except that in a URL it is not encoded a second time. */
export class Query extends Printed {}

export function isWholeQuery(value: unknown): boolean {
  return value instanceof Query || isSearchParams(value);
}

export function encodeWholeQuery(text: string): string {
  return text.replace(/[^%&=+]+/g, encodeQuery);
}
