import type { ParameterizedContext } from 'koa';
import { removedPrefix, urlPathOf, withoutEndSlashes } from '../http/urls.js';

/** Under a prefix that ends in a slash, koa-mount leaves a path that does not start with one. */
export function routedPath({ path }: ParameterizedContext): string {
  return path.startsWith('/') ? path : `/${path}`;
}

/**
 * Where koa-mount has put the middleware that is running. Its `mountPath` is only the innermost prefix, and stays set
 * once the request has left that mount. So it is used only where the path was also rewritten.
 */
export function mountPathOf(ctx: ParameterizedContext): string | undefined {
  const innermost: string | undefined = ctx.mountPath;
  if (!innermost) return undefined;
  const path = routedPath(ctx);
  const removed = removedPrefix(urlPathOf(ctx.originalUrl), path);
  // Every path ends in the root's, so that match alone proves nothing.
  const isRewritten = removed === undefined || (path === '/' && !removed.endsWith(withoutEndSlashes(innermost)));
  return isRewritten ? innermost : removed;
}
