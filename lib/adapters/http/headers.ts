import type { Page } from './pages.js';
import { inUtf8 } from './values.js';
import { mergeVary } from './vary.js';

/** The headers of a response, as the Fetch API has them. Names are in lower case. */
export interface HeaderStore {
  get(name: string): string | null | undefined;
  set(name: string, value: string): void;
  delete(name: string): void;
}

/** What happened to a response before a page was rendered for it. */
export interface History {
  /** Its status is 400 or more, so a handler that failed may have left headers on it. */
  readonly isError: boolean;
  /** It has a body, which the page replaces. */
  readonly hasBody?: boolean | undefined;
  /** The content type of that body, if it is a page too. */
  readonly pageType?: string | undefined;
}

export const HTML_TYPE = 'text/html; charset=utf-8';

/** Headers that describe the bytes of one body, and are wrong for any other. */
export const OF_BYTES = ['content-length', 'content-encoding', 'content-digest', 'accept-ranges'];
export const VALIDATORS = ['etag', 'last-modified'];

/** What Koa and Hono choose for a body by themselves. */
const DEFAULT_TYPE = /^(?:text\/(?:plain|html)|application\/(?:json|octet-stream))\s*(?:;|$)/i;
const NEVER_MARKUP =
  /^(?:(?:image|audio|video|font|multipart)\/|application\/(?![^;]*\bxml)|text\/(?:csv|css|javascript|calendar|event-stream))/i;

/** Gives a response the headers of a page. A type of `implied` is left for the framework to set. */
export function setPageHeaders(page: Page, headers: HeaderStore, history: History, implied?: string): void {
  if (history.isError || history.hasBody) removeStaleHeaders(page, headers, history);
  if (typeof page.body !== 'string') headers.delete('content-length');
  const given = headers.get('content-type');
  const type = given ? inUtf8(given) : page.type;
  if (type !== (given ?? implied)) headers.set('content-type', type);
  if (page.vary) headers.set('vary', mergeVary(headers.get('vary'), page.vary));
  if (page.fragments) separateValidators(headers, page.fragments);
  if (page.redirect) headers.set('location', page.redirect.location);
}

function removeStaleHeaders(page: Page, headers: HeaderStore, history: History): void {
  const stale = [...OF_BYTES];
  if (history.hasBody) stale.push(...VALIDATORS, 'content-range');
  if (history.isError && isHtml(page.type)) stale.push('content-disposition');
  const type = headers.get('content-type');
  if (type && isStaleType(type, page, history)) stale.push('content-type');
  for (const name of stale) headers.delete(name);
}

/** No framework records which handler set a type. So it counts as meant for the page, unless it cannot be. */
function isStaleType(type: string, page: Page, { hasBody, pageType }: History): boolean {
  if (hasBody && type === pageType) return true;
  // A template that writes JSON often has the extension of HTML.
  if (/\bjson\b/i.test(type) && /^\s*[{["]/.test(page.opening)) return false;
  if (hasBody && DEFAULT_TYPE.test(type)) return true;
  if (!isHtml(page.type) || isHtml(type)) return false;
  return NEVER_MARKUP.test(type) || /^\s*<(?:!doctype\s+)?html\b/i.test(page.opening);
}

/** XHTML and Turbo Streams are HTML too. */
function isHtml(type: string): boolean {
  return /^[^;]*html/i.test(type);
}

/**
 * A handler's validators stand for the whole page. A browser that has cached a fragment under them would be told 304
 * on an ordinary visit, and show the fragment as the page.
 */
function separateValidators(headers: HeaderStore, fragments: readonly string[]): void {
  headers.delete('last-modified');
  const etag = headers.get('etag');
  if (!etag) return;
  const suffix = `~${encodeURIComponent(fragments.join())}`;
  headers.set('etag', etag.endsWith('"') ? `${etag.slice(0, -1)}${suffix}"` : etag + suffix);
}
