// The result of a filter may be meant for an attribute, so only `safe` keeps the tags and quotes of Markup.

import { raw, refusePromise, words } from '../../../engine/plugin.js';
import type { Host } from '../host.js';
import { escapeTags, htmlOf, htmlString } from '../values.js';
import type { Filter, Runtime } from './types.js';

/** The built-in filters that make a text of a text. */
const TEXT_FILTERS = words('string trim indent center nl2br striptags title capitalize upper lower replace truncate');

const FILTERED = new WeakSet<object>();

/** Whether a value is HTML that a filter has made. It is printed with its tags and quotes escaped, but not its entities. */
export function isFiltered(value: unknown): boolean {
  return FILTERED.has(value as object);
}

function filtered(html: string): unknown {
  if (!html.includes('&')) return html;
  const boxed = htmlString(html, raw(escapeTags(html)), html);
  FILTERED.add(boxed);
  return boxed;
}

/** A built-in filter that refuses a promise, and takes Markup. */
export function builtInFilter(name: string, filter: Filter, runtime: Runtime, host: Host): Filter {
  const escapes = name === 'escape' || name === 'e';
  const readsHtml = escapes || name === 'safe' || TEXT_FILTERS.includes(name);
  return function (subject, ...args) {
    const html = readsHtml || name === 'join' ? htmlOf(host, subject) : undefined;
    args.forEach(refusePromise);
    if (html === undefined || !readsHtml) return filter.call(this, refusePromise(subject), ...args);
    if (escapes) return new runtime.SafeString(escapeTags(html));
    const result = filter.call(this, html, ...args);
    return typeof result === 'string' ? filtered(result) : result;
  };
}

/** An argument for a filter of the application's, which may take only a real string. */
export function unboxed(value: unknown): unknown {
  return isFiltered(value) ? String(value) : value;
}
