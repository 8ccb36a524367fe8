import type { Context } from 'hono';
import { countPatternSegments, countSegments, firstSegments, removedPrefix, urlPathOf } from '../http/urls.js';
import { nodeBindingsOf } from './bindings.js';

/** The part of the URL that `basePath` and `route` put before one of the request's handlers. */
export function basePathOf(c: Context, routeIndex: number): string {
  const pattern = c.req.matchedRoutes[routeIndex]?.basePath ?? '/';
  if (pattern === '/') return '';
  // `c.req.path` is decoded, and an app's `getPath` may have added segments to its start, or removed some.
  const path = urlPathOf(c.req.url);
  const added = countSegments(c.req.path) - countSegments(path);
  return firstSegments(path, Math.max(0, countPatternSegments(pattern) - added));
}

/** What `mount` removed from the URL. The new request has no trace of it, but Node's server passes on the original. */
export function mountPathOf(c: Context): string {
  const original = nodeBindingsOf(c)?.incoming.url;
  if (original === undefined || c.req.url.endsWith(original)) return '';
  const { pathname } = new URL(`http://localhost${urlPathOf(original)}`);
  return removedPrefix(pathname, urlPathOf(c.req.url)) ?? '';
}
