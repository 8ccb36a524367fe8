// `urlFor`.

import {
  asMap,
  describeValue,
  encodeQuery,
  failExpression,
  isDateObject,
  isMap,
  isSearchParams,
  isSetObject,
  isText,
  mayBeValueObject,
  quoted,
  toText,
  type Frame,
  type RenderState,
} from '../../../engine/plugin.js';

/** A browser reads a backslash as a slash and skips tabs and line breaks, so `/\host` would be another site. */
const READ_AS_SLASH_OR_SKIPPED = /[\\\t\n\r]/g;

/** `path` under the context path, if it begins with one slash, and with `query` added to its own. */
export function urlFor(render: RenderState, _frame: Frame, path: unknown, query?: unknown): string {
  if (!isText(path) && !mayBeValueObject(path))
    failExpression(`urlFor needs a path, but got ${describeValue(path)}`, "Write it as in urlFor('/products').");
  const url = underContextPath(render, toText(path));
  return query == null ? url : withQuery(url, queryText(query));
}

function underContextPath({ contextPath }: RenderState, path: string): string {
  if (!path.startsWith('/') || path.startsWith('//')) return path;
  const base = contextPath.endsWith('/') ? contextPath.slice(0, -1) : contextPath;
  return base + path.replace(READ_AS_SLASH_OR_SKIPPED, encodeURIComponent);
}

function withQuery(url: string, query: string): string {
  if (query === '') return url;
  const hashStart = url.includes('#') ? url.indexOf('#') : url.length;
  const start = url.slice(0, hashStart);
  return start + separatorAfter(start) + query + url.slice(hashStart);
}

function separatorAfter(url: string): string {
  const queryStart = url.indexOf('?');
  if (queryStart < 0) return '?';
  return queryStart === url.length - 1 || url.endsWith('&') ? '' : '&';
}

function queryText(query: unknown): string {
  const pairs: string[] = [];
  for (const [key, value] of entriesOf(query)) {
    const name = toText(key);
    const items = Array.isArray(value) || isSetObject(value) ? value : [value];
    for (const item of items) {
      if (item != null) pairs.push(`${encodeQuery(name)}=${encodeQuery(parameterText(name, item))}`);
    }
  }
  return pairs.join('&');
}

function entriesOf(query: unknown): Iterable<readonly [unknown, unknown]> {
  if (isSearchParams(query)) return query;
  if (isMap(query)) return asMap(query);
  return failExpression(
    `The query of urlFor cannot be ${describeValue(query)}`,
    'Give an object such as { page: 2 }, a Map or a URLSearchParams.',
  );
}

function parameterText(name: string, value: unknown): string {
  if (isDateObject(value) && !Number.isNaN(value.getTime())) return value.toISOString();
  const isPrimitive = typeof value !== 'object' && typeof value !== 'function';
  if (isPrimitive || (mayBeValueObject(value) && !isDateObject(value) && !isMap(value))) return toText(value);
  return failExpression(
    `The parameter ${quoted(name)} of urlFor cannot be ${describeValue(value)}`,
    'Give text, a number, a boolean, a valid Date, or a list of those.',
  );
}
