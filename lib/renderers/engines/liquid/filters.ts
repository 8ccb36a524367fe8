import { refusePromise } from '../../../core/promises.js';
import { dateOf } from '../../../core/value-objects.js';
import { htmlOf } from '../values.js';
import { frameOf } from './context.js';
import { escapedOf, escapedString, textOf, type Escaped } from './escaped.js';
import type { Filter, FilterCall, Handler, Work } from './types.js';

/** The built-in filters that only cut and join text, so that HTML whose data is escaped stays so. */
const KEEP_MARKUP = new Set(
  `append prepend strip lstrip rstrip strip_newlines squish normalize_whitespace upcase downcase capitalize remove
  remove_first remove_last replace replace_first replace_last slice truncate truncatewords split join
  newline_to_br strip_html array_to_sentence_string`.split(/\s+/),
);

const ESCAPES = ['escape', 'escape_once', 'xml_escape'];

/** They do not look into a list, so we need not. */
const SHALLOW = ['size', 'first', 'last', 'default'];

const ENTITIES: Readonly<Record<string, string>> = { 'lt;': '<', 'gt;': '>', '#34;': '"', '#39;': "'", '#039;': "'" };

/** Text with its escaping undone, however often it was escaped. */
function decoded(text: string): string {
  return text.replace(/&(?:amp;)*(lt;|gt;|#0?3[49];)?/gi, (_, name = '') => ENTITIES[name.toLowerCase()] ?? '&');
}

/** Applies `change` to a value, or to each item of a list or a keyword argument. */
function mapItems(value: unknown, change: (item: unknown) => unknown): unknown {
  return Array.isArray(value) ? value.map(change) : change(value);
}

function htmlOrValue(value: unknown): unknown {
  return escapedOf(value)?.html ?? value;
}

/**
 * Runs a filter of which some input is an escaped string: on the text, which gives the result that Liquid alone would,
 * and then on the HTML. `escape` is given for a filter that keeps markup.
 */
function* runOnBoth(filter: Handler, call: FilterCall, args: unknown[], escape: Handler | undefined): Work {
  const inputs = args.flat().filter(escapedOf);
  const passedOn = (result: unknown): unknown => inputs.find((input) => textOf(input) === result);
  const text = yield filter.apply(
    call,
    args.map((arg) => mapItems(arg, textOf)),
  );
  if (Array.isArray(text) && Array.isArray(args[0])) return text.map((item) => passedOn(item) ?? item);
  if (typeof text !== 'string' && !Array.isArray(text)) return text;
  if (passedOn(text)) return passedOn(text);

  const kinds = escape ? inputs.map((input) => escapedOf(input)?.kind) : [];
  const kind = (['markup', 'given'] as const).find((each) => kinds.includes(each)) ?? 'data';
  const asHtml = (item: unknown): unknown => {
    const escaped = escapedOf(item);
    if (escaped && escaped.kind !== 'data') return escaped.html;
    return item == null || typeof item === 'number' ? item : escape?.call(call, textOf(item));
  };
  const htmlArgs = args.map((arg, index) => {
    if (kind === 'data') return mapItems(arg, htmlOrValue);
    // What an author appends to markup, or removes from it, is markup.
    const isLiteral = kind === 'markup' && 'content' in (call.token?.args?.[index - 1] ?? {});
    return isLiteral ? arg : mapItems(arg, asHtml);
  });
  const html = yield filter.apply(call, htmlArgs);

  const pair = (item: unknown, itemHtml: unknown): unknown => {
    if (typeof item !== 'string' || typeof itemHtml !== 'string') return item;
    if (kind === 'data' || decoded(item) === decoded(itemHtml))
      return escapedString({ text: item, html: itemHtml, kind });
    // The filter has cut or counted an entity, so only the text is right.
    return escapedString({ text: item, html: String(escape?.call(call, item)), kind: 'data' });
  };
  if (!Array.isArray(text)) return pair(text, html);
  return text.map((item, index) => pair(item, (Array.isArray(html) ? html[index] : undefined) ?? ''));
}

/** A filter that sees an escaped string as its text. */
function seeingText(name: string, filter: Handler, escape: Handler | undefined): Handler {
  const isShallow = SHALLOW.includes(name);
  const holdsEscaped = (arg: unknown): unknown =>
    Array.isArray(arg) ? !isShallow && arg.some(escapedOf) : escapedOf(arg);
  return function (...args) {
    return args.some(holdsEscaped) ? runOnBoth(filter, this, args, escape) : filter.apply(this, args);
  };
}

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
    const escaped: Escaped | undefined = escapedOf(value);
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
      if (!raw) return { handler: seeingText(name, handler, undefined), raw };
      // What it gives is printed as it is, so it must not see data unescaped.
      const seeingHtml: Handler = function (...args) {
        return handler.apply(this, args.map(htmlOrValue));
      };
      return { handler: seeingHtml, raw };
    }
    const special = escapes || name === 'raw' ? markupFilter(name, handler, escape) : undefined;
    return {
      handler: special ?? seeingText(name, takingValues(name, handler), KEEP_MARKUP.has(name) ? escape : undefined),
      raw,
    };
  };
  return Object.fromEntries(Object.entries(filters).map(([name, filter]) => [name, adapt(name, filter)]));
}
