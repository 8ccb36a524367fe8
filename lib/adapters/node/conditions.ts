// A request's *conditions* are the headers with which it can get a 304 or a 206 in place of the whole body.

import type { IncomingHttpHeaders } from 'node:http';

/** What a response's headers show so far: HTML that may be decorated, something else, or no content type yet. */
export type ContentKind = 'html' | 'other' | 'unknown';

/** An `If-Range` that nothing matches, which makes a handler send the whole body. */
const NO_MATCH = '"decorated"';

const HTML_RANGE = /^\s*text\/(?:html|\*)/i;
const REFUSED_RANGE = /;\s*q=0\.?0*\s*$/i;

export function isConditional(headers: IncomingHttpHeaders): boolean {
  return 'if-none-match' in headers || 'if-modified-since' in headers;
}

/** Whether `Accept` names HTML, or no type at all. A script that wants JSON may well add a wildcard after it. */
function asksForHtml({ accept = '' }: IncomingHttpHeaders): boolean {
  const namedTypes = accept.split(',').filter((range) => /^\s*\w/.test(range));
  return namedTypes.length === 0 || namedTypes.some((range) => HTML_RANGE.test(range) && !REFUSED_RANGE.test(range));
}

/**
 * Keeps a handler from answering 304 or 206 for HTML that is to be decorated. It would judge the request by the
 * validators and the bytes of the bare HTML, and leave nothing to decorate. Whether a header is hidden is decided
 * each time it is read, so that a file of another type under the same middleware still gets its 304.
 */
export function hideConditions(headers: IncomingHttpHeaders, contentKind: () => ContentKind): void {
  const expectsHtml = asksForHtml(headers);
  const mayBeDecorated = (): boolean => (expectsHtml ? contentKind() !== 'other' : contentKind() === 'html');
  for (const name of ['if-none-match', 'if-modified-since']) {
    // A proxy, which copies the enumerable headers, must not pass these on for a page.
    if (name in headers) maskHeader(headers, name, !expectsHtml, (value) => (mayBeDecorated() ? undefined : value));
  }
  if (!headers.range) return;
  // A range cannot be cut out afterwards, so it stays until the type is known. Express reads it before that.
  maskHeader(headers, 'range', true, (value) => (contentKind() === 'html' ? undefined : value));
  maskHeader(headers, 'if-range', 'if-range' in headers, (value) => (contentKind() === 'html' ? NO_MATCH : value));
}

/** Replaces a header by a getter, which gives what `show` makes of its value. */
function maskHeader(
  headers: IncomingHttpHeaders,
  name: string,
  enumerable: boolean,
  show: (value: unknown) => unknown,
): void {
  let value: unknown = headers[name];
  Object.defineProperty(headers, name, {
    enumerable,
    configurable: true,
    get: () => show(value),
    set(changed) {
      value = changed;
    },
  });
}
