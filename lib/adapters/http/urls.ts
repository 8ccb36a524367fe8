// The parts of a request's URL: its path, the prefix under which an app is mounted, and its parameters.

import type { RenderOptions } from '../../index.js';

/** What must be percent-encoded in a URL's path. That includes the apostrophe, since it could end an attribute. */
const UNSAFE = /[^\w\-.~!$&()*+,;=:@%/]/gu;
const ORIGIN_OR_QUERY = /^[a-z]+:\/\/[^/?#]*|[?#].*/gis;
/** In a route: Fastify's `:id(\d+)`, and Hono's `:id{\d+}`. */
const PARAMETER_WITH_REGEXP = /(:\w+)(?:\(.*?\)|\{.*?\})(?=[/.-]|$)/g;

/** The path where an app is mounted, made safe as the start of a link. It may come from the visitor's URL. */
export function contextPathOf(mountPath: string): string {
  const path = withoutEndSlashes(mountPath).replace(UNSAFE, percentEncoded);
  // `//host` would lead to another site. The URL Standard writes such a path as `/.//host`.
  return path.startsWith('//') ? `/.${path}` : path;
}

function percentEncoded(character: string): string {
  const bytes = Array.from(new TextEncoder().encode(character));
  return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

export function withoutEndSlashes(path: string): string {
  let end = path.length;
  while (path[end - 1] === '/') end--;
  return path.slice(0, end);
}

/** The path of a request's URL, as it was sent. */
export function urlPathOf(url: string): string {
  return url.replace(ORIGIN_OR_QUERY, '');
}

export function countSegments(path: string): number {
  return withoutEndSlashes(path).split('/').length - 1;
}

/** The same for a route's pattern, where a parameter's regular expression may hold a slash. */
export function countPatternSegments(pattern: string): number {
  return countSegments(pattern.replace(PARAMETER_WITH_REGEXP, '$1'));
}

export function firstSegments(path: string, count: number): string {
  return path.split('/', count + 1).join('/');
}

/** A route prefix, with the URL's own segments in place of its parameters. */
export function filledPrefix(prefix: string, path: string): string {
  return prefix.includes(':') ? firstSegments(path, countPatternSegments(prefix)) : prefix;
}

/** What a mount took from the start of the `original` path to leave `rest`. Undefined if the path was rewritten. */
export function removedPrefix(original: string, rest: string): string | undefined {
  const whole = withoutEndSlashes(original);
  const tail = withoutEndSlashes(rest);
  return whole.endsWith(tail) ? whole.slice(0, whole.length - tail.length) : undefined;
}

/** The parameters of the query. They are read from the URL, since each framework's own parser gives another shape. */
export function paramsOf(url: string): RenderOptions['params'] {
  const start = url.indexOf('?');
  if (start < 0) return undefined;
  const params: Record<string, string | string[]> = Object.create(null);
  for (const [name, value] of new URLSearchParams(url.slice(start))) {
    const earlier = params[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else params[name] = earlier === undefined ? value : [earlier, value];
  }
  return params;
}
