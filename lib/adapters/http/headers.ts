// Sets the headers of a page, and removes those that an earlier handler left for another body.

import type { Page } from './page.js';

/** The headers of a response, as the Fetch API has them. Names are in lower case. */
export interface HeaderStore {
  get(name: string): string | null | undefined;
  set(name: string, value: string): void;
  delete(name: string): void;
}

/** The state of a response before a page was rendered for it. */
export interface PriorResponse {
  /** Its status is 400 or more, so a handler that failed may have left headers on it. */
  readonly isError: boolean;
  /** It has a body, which the page replaces. */
  readonly hasBody?: boolean | undefined;
  /** The content type of that body, if it too is a page. */
  readonly pageType?: string | undefined;
}

export const HTML_TYPE = 'text/html; charset=utf-8';

/** Headers that describe the bytes of one body, and are wrong for any other. */
export const BODY_HEADERS = ['content-length', 'content-encoding', 'content-digest', 'accept-ranges'];
export const VALIDATORS = ['etag', 'last-modified'];

/** What Koa and Hono choose for a body by themselves. */
const DEFAULT_TYPE = /^(?:text\/(?:plain|html)|application\/(?:json|octet-stream))\s*(?:;|$)/i;
const NEVER_MARKUP =
  /^(?:(?:image|audio|video|font|multipart)\/|application\/(?![^;]*\bxml)|text\/(?:csv|css|javascript|calendar|event-stream))/i;
const JSON_START = /^\s*[{["]/;
const HTML_DOCUMENT_START = /^\s*<(?:!doctype\s+)?html\b/i;

/** Gives a response the headers of a page. `impliedType` is the content type that the framework will set by itself. */
export function setPageHeaders(page: Page, headers: HeaderStore, prior: PriorResponse, impliedType?: string): void {
  if (page.status === 500) removeStaleHeaders(page, headers, { isError: true, hasBody: true });
  else if (prior.isError || prior.hasBody) removeStaleHeaders(page, headers, prior);
  if (typeof page.body !== 'string') headers.delete('content-length');
  const given = headers.get('content-type');
  const type = given ? withUtf8Charset(given) : page.type;
  if (type !== (given ?? impliedType)) headers.set('content-type', type);
  if (page.vary) headers.set('vary', mergeVary(headers.get('vary'), page.vary));
  if (page.hasNonce) removeValidators(headers);
  else if (page.fragments) separateValidators(headers, page.fragments);
  if (page.headers) for (const [name, value] of Object.entries(page.headers)) headers.set(name, value);
}

function removeStaleHeaders(page: Page, headers: HeaderStore, prior: PriorResponse): void {
  const stale = [...BODY_HEADERS];
  if (prior.hasBody) stale.push(...VALIDATORS, 'content-range');
  if (prior.isError && isHtml(page.type)) stale.push('content-disposition');
  const type = headers.get('content-type');
  if (type && isStaleType(type, page, prior)) stale.push('content-type');
  for (const name of stale) headers.delete(name);
}

/**
 * No framework records which handler set a type. So a type is taken to be meant for the page, unless it cannot be
 * right.
 */
function isStaleType(type: string, page: Page, { hasBody, pageType }: PriorResponse): boolean {
  if (hasBody && type === pageType) return true;
  // A template that writes JSON often has the extension of HTML.
  if (/\bjson\b/i.test(type) && JSON_START.test(page.openingText)) return false;
  if (hasBody && DEFAULT_TYPE.test(type)) return true;
  if (!isHtml(page.type) || isHtml(type)) return false;
  return NEVER_MARKUP.test(type) || HTML_DOCUMENT_START.test(page.openingText);
}

/** XHTML and Turbo Streams are HTML too. */
function isHtml(type: string): boolean {
  return /^[^;]*html/i.test(type);
}

/**
 * For a page with a nonce. A handler's validators stay the same while the nonce changes. After a 304 a browser would
 * apply the new response's policy to the old body, and block its scripts. An ETag made from the body is safe.
 */
export function removeValidators(headers: HeaderStore): void {
  for (const name of VALIDATORS) headers.delete(name);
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

/** A page is always sent in UTF-8, whatever its definition says, and a browser would guess at text with no charset. */
export function withUtf8Charset(type: string): string {
  if (type.endsWith('; charset=utf-8')) return type;
  const bare = type.replace(/\s*;\s*charset\s*=[^;]*/i, '');
  return bare !== type || /^text\//i.test(type) ? `${bare}; charset=utf-8` : type;
}

/** A `Vary` header with `added` in it. */
export function mergeVary(existing: unknown, added: string): string {
  if (!existing) return added;
  const fields = new Map<string, string>();
  for (const part of `${existing},${added}`.split(',')) {
    const field = part.trim();
    if (field && !fields.has(field.toLowerCase())) fields.set(field.toLowerCase(), field);
  }
  return fields.has('*') ? '*' : [...fields.values()].join(', ');
}
