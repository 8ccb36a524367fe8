// Wraps each of Liquid's filters and of the application's, so that nothing is escaped twice or left unescaped.

import { dateOf, refusePromise } from '../../../engine/plugin.js';
import { escapeTags, htmlOf } from '../values.js';
import { sortingByValue } from './comparisons.js';
import { fileRunOf } from './context.js';
import { dataOrValue, escapedOf, escapedString, textOf } from './escaped-strings.js';
import { takingEscapedStrings, takingHtml } from './text-filters.js';
import type { Filter, Handler } from './types.js';

const ESCAPES = ['escape', 'escape_once', 'xml_escape'];

/** The filter `raw`. An escaped string is written as its HTML. */
const unescaped: Handler = function (value) {
  return escapedOf(value) ? value : (htmlOf(fileRunOf(this.context), value) ?? value);
};

/** A filter such as `escape`, whose result is not escaped again. */
function escaping(filter: Handler): Handler {
  return function (value) {
    const subject = escapedOf(value)?.from === 'application' ? value : textOf(value);
    const markup = htmlOf(fileRunOf(this.context), subject);
    const html = markup === undefined ? String(filter.call(this, subject)) : escapeTags(markup);
    return escapedString({ text: html, html, printed: html, from: 'filter', isEncoded: true });
  };
}

/** The filter `newline_to_br`. An output escapes all of its result but the breaks. */
function breakingLines(filter: Handler, escape: Handler): Handler {
  return function (value) {
    const broken = (text: unknown): string => String(filter.call(this, text));
    const printed = broken(escape.call(this, dataOrValue(value)));
    return escapedString({ text: broken(textOf(value)), html: broken(value), printed, from: 'filter' });
  };
}

/** A built-in filter that takes the values of real applications. */
function takingValues(name: string, filter: Handler): Handler {
  if (name === 'join')
    return function (list, ...rest) {
      if (Array.isArray(list)) list.forEach(refusePromise);
      return filter.call(this, list, ...rest);
    };
  if (!name.startsWith('date')) return filter;
  return function (value, ...rest) {
    // Liquid reads a date by its `valueOf`, which Temporal refuses. A date with no zone is read from its text.
    const date = dateOf(value);
    if (!date) return filter.call(this, value, ...rest);
    const readable = date.kind === 'instant' ? new Date(date.time) : String(value).replace(/^[\d-]{10}$/, '$&T00:00');
    return filter.call(this, readable, ...rest);
  };
}

/** The filters as a template has them. `builtIns` are Liquid's own. */
export function adaptFilters(
  filters: Readonly<Record<string, Filter>>,
  builtIns: Readonly<Record<string, Filter>>,
  outputEscape: Handler | undefined,
): Record<string, Filter> {
  const adaptBuiltIn = (name: string, filter: Handler): Handler => {
    if (name === 'raw') return unescaped;
    if (outputEscape && ESCAPES.includes(name)) return escaping(filter);
    if (name === 'sort') return sortingByValue(filter, builtIns.map as Handler);
    const escapesHtml = outputEscape !== undefined && outputEscape === builtIns.escape;
    if (escapesHtml && name === 'newline_to_br') return breakingLines(filter, outputEscape);
    return takingEscapedStrings(name, takingValues(name, filter));
  };
  const adapt = (name: string, filter: Filter): Filter => {
    const { handler, raw } = typeof filter === 'function' ? { handler: filter, raw: false } : filter;
    return { handler: filter === builtIns[name] ? adaptBuiltIn(name, handler) : takingHtml(handler), raw };
  };
  return Object.fromEntries(Object.entries(filters).map(([name, filter]) => [name, adapt(name, filter)]));
}
