// The filters and the encoders of URLs, and the two kinds of data that they treat specially.

import { Mixed, type Markup } from '../../model/markup.js';
import { Printed } from '../../values/printed.js';
import { isSearchParams } from '../../values/realms.js';
import type { UrlUse } from '../parser/parser-state.js';
import type { UrlCheck } from '../plans/escape-plan.js';
import { isActiveScheme, isListedScheme, isLocalScheme } from './schemes.js';

/** Gives the text itself if it passes, and otherwise something harmless. `appSchemes` is the option `urlSchemes`. */
type UrlFilter = (text: string, check: UrlCheck, appSchemes: readonly string[]) => string;

/** `about:invalid` is the URL that loads nothing (CSS Values and Units, "URLs"). */
const BLOCKED = 'about:invalid#blocked';

/**
 * What a browser could read as a scheme. It skips controls and spaces first, and tabs and line breaks anywhere (URL
 * standard, "basic URL parser").
 */
const SCHEME = /^[\0- ]*(?![\0- ])([a-z\d+.\t\n\r-]*):/i;
const HTTP_URL = /^https?:/;
const BLANK_OR_RASTER_IMAGE = /^[\0- ]*(?:about:blank$|data:image\/(?:png|gif|jpe?g|webp|avif|bmp|apng|x-icon)[;,])/i;
const WINDOWS_PATH = /^[\0- ]*[a-z]:[\\/]/i;

/** The `href` of a link that goes nowhere. */
const PLACEHOLDER = /^javascript: ?(?:void ?\( ?0 ?\)|void 0)?;?\s*$/i;

/** In an image, SVG runs no script. An `@import` is read as an image's URL is, so no type here may be CSS. */
const TYPE_FOR_IMAGE =
  /^(?:(?:image|audio|video|font)(?:\/[\w.+-]+)?|application\/(?:octet-stream|ogg|(?:x-)?font-\w+|vnd\.ms-fontobject)|text\/vtt)(?:[;,]|$)/i;
/** Types that run no script even as a document. */
const TYPE_FOR_ANY_USE =
  /^(?:(?:image|audio|video|font)\/(?!svg)[\w.-]+|application\/pdf|(?:text\/)?(?:plain|csv))(?:[;,]|$)/i;

/** A URL, and then its descriptors unless it ends in a comma (HTML standard, "Parsing a srcset attribute"). */
const SRCSET_CANDIDATE = /([^\t\n\f\r ,][^\t\n\f\r ]*)(?:(?<!,)(?:[^,(]|\([^)]*)*)?/g;

/** What comes before the URL in `5; url=…`. */
const REFRESH_START = /^[\d\s.;,]*url\s*=\s*['"]?/i;

/** In lower case. It may be the rest of a scheme, and so begin with a digit or be empty. */
export function schemeOf(url: string): string | undefined {
  const written = url.includes(':') ? SCHEME.exec(url)?.[1] : undefined;
  return written?.replace(/[\t\n\r]/g, '').toLowerCase();
}

function hasUnlistedScheme(url: string, use: UrlUse, appSchemes: readonly string[]): boolean {
  const scheme = HTTP_URL.test(url) ? undefined : schemeOf(url);
  if (scheme === undefined || isListedScheme(scheme, use, appSchemes) || BLANK_OR_RASTER_IMAGE.test(url)) return false;
  const isImageData = use === 'image' && scheme === 'data' && TYPE_FOR_IMAGE.test(url.slice(url.indexOf(':') + 1));
  return !isImageData;
}

function isAllowed(url: string, { use, endsAttribute }: UrlCheck, appSchemes: readonly string[]): boolean {
  if (!hasUnlistedScheme(url, use, appSchemes)) return true;
  const scheme = schemeOf(url) ?? '';
  // A scheme begins with a letter, so `12:30` is a relative URL.
  if (!/^[a-z]/.test(scheme)) return true;
  // An image starts no app, so its scheme need not be a listed one.
  if (use === 'image') return !isActiveScheme(scheme) && !isLocalScheme(scheme) && !WINDOWS_PATH.test(url);
  // Any text after a placeholder would be code.
  return endsAttribute && (use === 'link' || use === 'form') && PLACEHOLDER.test(url);
}

export function isAllowedInImage(url: string, appSchemes: readonly string[]): boolean {
  return isAllowed(url, { kind: 'url', use: 'image', endsAttribute: false }, appSchemes);
}

export const URL_FILTERS: Readonly<Record<UrlCheck['kind'], UrlFilter>> = {
  /** At the start of a URL. */
  url(url, check, appSchemes) {
    return isAllowed(url, check, appSchemes) ? url : BLOCKED;
  },

  /** In a list with semicolons. */
  urls(list, check, appSchemes) {
    return list.split(/(?<=;)/).every((url) => isAllowed(url, check, appSchemes)) ? list : BLOCKED;
  },

  srcset(list, check, appSchemes) {
    if (!list.includes(':')) return list;
    for (const [, url = ''] of `${check.textBefore ?? ''}${list}`.matchAll(SRCSET_CANDIDATE)) {
      if (!isAllowed(url, check, appSchemes)) return BLOCKED;
    }
    return list;
  },

  /** Before the author's colon. */
  scheme(text, { use }, appSchemes) {
    return text !== '' && hasUnlistedScheme(`${text}:`, use, appSchemes) ? BLOCKED : text;
  },

  /** After text that may have begun a scheme. If that text began a path, `%3A` still means the colon. */
  urlRest(text, { use }, appSchemes) {
    return hasUnlistedScheme(text, use, appSchemes) ? text.replace(':', '%3A') : text;
  },

  /** After the author's `data:`. */
  mediaType(text, { use }) {
    const isHarmless = TYPE_FOR_ANY_USE.test(text) || (use === 'image' && TYPE_FOR_IMAGE.test(text));
    return isHarmless ? text : 'application/octet-stream';
  },

  /** In the content of any meta element, which is a refresh if it looks like one. */
  refresh(text, check, appSchemes) {
    const start = REFRESH_START.exec(text)?.[0];
    return start === undefined || isAllowed(text.slice(start.length), check, appSchemes) ? text : start + BLOCKED;
  },
};

/** For a piece of one URL in a srcset, which white space would end. */
export function encodeSrcsetUrl(text: string): string {
  return text.replace(/[\t\n\f\r ]/g, encodeURIComponent);
}

/** Leaves only the unreserved characters of RFC 3986, section 2.3. */
export function encodeQuery(text: string): string {
  if (/^[\w.~-]*$/.test(text)) return text;
  // `encodeURIComponent` throws for a lone surrogate, and leaves five reserved characters as they are.
  const encoded = encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD'));
  return encoded.replace(/[!'()*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** A URL whose scheme the author wrote. It is data like any other, except that the scheme is not blocked. */
export class AuthoredUrl extends Printed {
  constructor(url: string) {
    super(url, url);
  }

  /** What follows an active URL would be code, so such a URL passes only if it ends the attribute. */
  passes({ kind, endsAttribute }: UrlCheck): boolean {
    return kind === 'url' && (endsAttribute || !isActiveScheme(schemeOf(String(this)) ?? ''));
  }
}

/** Such a URL as Markup, so that an expression takes it for a string. */
export function authoredUrl(url: string): Markup {
  return new Mixed([new AuthoredUrl(url)]);
}

/** A request's query string. It is data like any other, except that in a URL it is not encoded a second time. */
export class QueryString extends Printed {}

export function isWholeQuery(value: unknown): boolean {
  return value instanceof QueryString || isSearchParams(value);
}

/** Keeps the query's separators and percent escapes. */
export function encodeWholeQuery(text: string): string {
  return text.replace(/[^%&=+]+/g, encodeQuery);
}
