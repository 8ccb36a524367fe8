import type { IncomingHttpHeaders } from 'node:http';

/** What is known of a response so far: that it may be decorated, that it will not be, or nothing, as it has no type. */
export type Outlook = 'html' | 'other' | 'unknown';

/** An `If-Range` that nothing matches, which makes a handler send the whole body. */
const NO_MATCH = '"decorated"';

export function isConditional(headers: IncomingHttpHeaders): boolean {
  return 'if-none-match' in headers || 'if-modified-since' in headers;
}

/**
 * Keeps a handler from answering 304 or 206 for HTML that is to be decorated. It would judge the request by the
 * validators and the bytes of the bare HTML, and leave nothing to decorate. The headers are hidden only as they are
 * read, so that a file of another type under the same middleware is still spared the reading.
 */
export function hideConditions(headers: IncomingHttpHeaders, outlook: () => Outlook): void {
  for (const name of ['if-none-match', 'if-modified-since']) {
    // A proxy, which copies the enumerable headers, must not pass these on.
    if (name in headers) mask(headers, name, false, (value) => (outlook() === 'other' ? value : undefined));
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
