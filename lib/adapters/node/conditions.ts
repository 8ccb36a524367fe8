import type { IncomingHttpHeaders } from 'node:http';

/** What is known of a response so far: that it may be decorated, that it will not be, or nothing, as it has no type. */
export type Outlook = 'html' | 'other' | 'unknown';

/** An `If-Range` that nothing matches, which makes a handler send the whole body. */
const NO_MATCH = '"decorated"';

export function isConditional(headers: IncomingHttpHeaders): boolean {
  return 'if-none-match' in headers || 'if-modified-since' in headers;
}

/** Whether `Accept` names HTML, or no type at all. A script that wants JSON may well add a wildcard after it. */
function asksForHtml({ accept = '' }: IncomingHttpHeaders): boolean {
  const ranges = accept.split(',').filter((range) => /^\s*\w/.test(range));
  const isHtml = (range: string): boolean => /^\s*text\/(?:html|\*)/i.test(range) && !/;\s*q=0\.?0*\s*$/i.test(range);
  return ranges.length === 0 || ranges.some(isHtml);
}

/**
 * Keeps a handler from answering 304 or 206 for HTML that is to be decorated. It would judge the request by the
 * validators and the bytes of the bare HTML, and leave nothing to decorate. The headers are hidden only as they are
 * read, so that a file of another type under the same middleware is still spared the reading.
 */
export function hideConditions(headers: IncomingHttpHeaders, outlook: () => Outlook): void {
  const expectsHtml = asksForHtml(headers);
  const mayBeDecorated = (): boolean => (expectsHtml ? outlook() !== 'other' : outlook() === 'html');
  for (const name of ['if-none-match', 'if-modified-since']) {
    // A proxy, which copies the enumerable headers, must not pass these on for a page.
    if (name in headers) mask(headers, name, !expectsHtml, (value) => (mayBeDecorated() ? undefined : value));
  }
  if (!headers.range) return;
  // A range cannot be cut out afterwards, so it stays until the type is known. Express reads it before that.
  mask(headers, 'range', true, (value) => (outlook() === 'html' ? undefined : value));
  mask(headers, 'if-range', 'if-range' in headers, (value) => (outlook() === 'html' ? NO_MATCH : value));
}

function mask(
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
    set: (changed) => (value = changed),
  });
}
