import type { Context } from 'hono';
import { countPatternSegments, countSegments, firstSegments, pathOf, removedPrefix } from '../http/mount.js';
import { nodeBindingsOf } from './bindings.js';

/** The part of the URL that `basePath` and `route` put before one of the request's handlers. */
export function basePathOf(c: Context, routeIndex: number): string {
  const pattern = c.req.matchedRoutes[routeIndex]?.basePath ?? '/';
  if (pattern === '/') return '';
  // `c.req.path` is decoded, and an app's `getPath` may have added segments to its start, or removed some.
  const path = pathOf(c.req.url);
  const added = countSegments(c.req.path) - countSegments(path);
  return firstSegments(path, Math.max(0, countPatternSegments(pattern) - added));
}

/** What `mount` removed from the URL. It leaves no trace in the new request, but Node's server passes on its own. */
export function mountPathOf(c: Context): string {
  const original = nodeBindingsOf(c)?.incoming.url;
  if (original === undefined || c.req.url.endsWith(original)) return '';
  const { pathname } = new URL(`http://localhost${pathOf(original)}`);
  return removedPrefix(pathname, pathOf(c.req.url)) ?? '';
}
