import { refusePromise } from '../../../core/promises.js';
import { dateOf } from '../../../core/value-objects.js';
import { htmlOf } from '../values.js';
import { frameOf } from './context.js';
import { escapedOf, escapedString, textOf, htmlOrValue } from './escaped.js';
import { seeingText } from './text-filters.js';
import type { Filter, Handler } from './types.js';

const ESCAPES = ['escape', 'escape_once', 'xml_escape'];

/** The built-in filters whose result is HTML, and `raw`. */
function markupFilter(name: string, filter: Handler, escape: Handler): Handler | undefined {
  if (name === 'raw')
    return function (value) {
      const escaped = escapedOf(value);
      return escaped ? (escaped.unescaped ?? value) : (htmlOf(frameOf(this.context), value) ?? value);
    };
  if (ESCAPES.includes(name))
    return function (value) {
      const escaped = escapedOf(value);
      if (escaped?.kind === 'given') return value;
      const data = escaped?.text ?? value;
      const html = htmlOf(frameOf(this.context), data) ?? String(filter.call(this, data));
      return escapedString({ text: html, html, kind: 'markup' });
    };
  if (name !== 'newline_to_br') return undefined;
  return function (value) {
    const escaped = escapedOf(value);
    const html = escaped && escaped.kind !== 'data' ? escaped.html : escape.call(this, textOf(value));
    const breaking = (text: unknown): string => String(filter.call(this, text));
    const unescaped = breaking(escaped?.html ?? value);
    return escapedString({ text: breaking(textOf(value)), html: breaking(html), kind: 'markup', unescaped });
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
    const readable =
      date?.kind === 'instant' ? new Date(date.time) : date && String(value).replace(/^[\d-]{10}$/, '$&T00:00');
    return filter.call(this, readable ?? value, ...rest);
  };
}

/** The filters as a template has them. `builtIns` are Liquid's own, and `escapes` says whether outputs are escaped. */
export function adaptFilters(
  filters: Readonly<Record<string, Filter>>,
  builtIns: Readonly<Record<string, Filter>>,
  escapes: boolean,
): Record<string, Filter> {
  const escape = builtIns.escape as Handler;
  const adapt = (name: string, filter: Filter): Filter => {
    const { handler, raw } = typeof filter === 'function' ? { handler: filter, raw: false } : filter;
    if (filter !== builtIns[name]) {
      if (!raw) return { handler: seeingText(name, handler), raw };
      // What it gives is printed as it is, so it must not see data unescaped.
      const seeingHtml: Handler = function (...args) {
        return handler.apply(this, args.map(htmlOrValue));
      };
      return { handler: seeingHtml, raw };
    }
    const special = escapes || name === 'raw' ? markupFilter(name, handler, escape) : undefined;
    return {
      handler: special ?? seeingText(name, takingValues(name, handler), escape),
      raw,
    };
  };
  return Object.fromEntries(Object.entries(filters).map(([name, filter]) => [name, adapt(name, filter)]));
}
