// The text that a filter makes is always data, since the filter cannot know where it is written: an output escapes all of
// it. And `raw` prints what the filter makes of the HTML, in which data is escaped already.

import { escapeHtml } from '../../../engine/plugin.js';
import { decoded, escapedOf, escapedString, htmlOrValue, textOf } from './escaped-strings.js';
import type { Coroutine, FilterCall, Handler } from './types.js';

/** The built-in filters that choose one of their inputs, and do not change it. */
const CHOOSING = ['default', 'first', 'last', 'sample', 'find', 'find_exp'];

/** Those that count, so that only the text matters. */
const COUNTING = ['size', 'number_of_words'];

/** Applies `change` to a value, or to each item of a list or a keyword argument. */
function mapItems(value: unknown, change: (item: unknown) => unknown): unknown {
  return Array.isArray(value) ? value.map(change) : change(value);
}

function holdsEscaped(value: unknown): boolean {
  return Array.isArray(value) ? value.some(escapedOf) : escapedOf(value) !== undefined;
}

/** Whether a filter looks for tags. It must do so in the HTML, where a `<` of the data is not one. */
function readsTags(name: string, [subject, separator]: readonly unknown[]): boolean {
  if (escapedOf(subject)?.isEncoded) return false;
  return name === 'strip_html' || (name === 'split' && /<.*>/.test(String(separator)));
}

/** Whether every entity among the inputs was made by `escape`. */
function areEncoded(inputs: readonly unknown[]): boolean {
  const others = inputs.filter((input) => !escapedOf(input)?.isEncoded).map(textOf);
  return others.length < inputs.length && others.every((text) => typeof text !== 'string' || decoded(text) === text);
}

/** Runs a built-in filter, which has no side effects, on the HTML and then on the text. */
function* filterBoth(name: string, filter: Handler, call: FilterCall, args: unknown[]): Coroutine {
  const ofHtml = htmlOrValue(yield filter.apply(call, args));
  // Any other list or object holds the inputs themselves.
  if (typeof ofHtml !== 'string' && name !== 'split') return ofHtml;
  if (readsTags(name, args))
    return mapItems(ofHtml, (html) =>
      escapedString({ text: decoded(String(html)), html: String(html), from: 'filter' }),
    );

  const texts = args.map((arg) => mapItems(arg, textOf));
  const ofText = yield filter.apply(call, texts);
  const isEncoded = areEncoded(args.flat());
  const result = (text: unknown, html: unknown): unknown =>
    escapedString({ text: String(text), html: String(html), from: 'filter', isEncoded });
  if (!Array.isArray(ofText) || !Array.isArray(ofHtml)) return result(ofText, ofHtml);
  // A separator such as `;` cuts the entities too. Then only the text's parts are right.
  const partsMatch = ofText.length === ofHtml.length;
  return ofText.map((text: string, index) => result(text, partsMatch ? ofHtml[index] : escapeHtml(text)));
}

/** `uniq`, for which two escaped strings of one text are the same. */
function unique(items: readonly unknown[]): unknown[] {
  const byText = new Map<unknown, unknown>();
  for (const item of items) if (!byText.has(textOf(item))) byText.set(textOf(item), item);
  return [...byText.values()];
}

/** A built-in filter that takes escaped strings. */
export function takingEscapedStrings(name: string, filter: Handler): Handler {
  if (CHOOSING.includes(name)) return filter;
  if (COUNTING.includes(name))
    return function (value, ...rest) {
      return filter.call(this, textOf(value), ...rest);
    };
  return function (...args) {
    if (!args.some(holdsEscaped)) return filter.apply(this, args);
    return name === 'uniq' && Array.isArray(args[0]) ? unique(args[0]) : filterBoth(name, filter, this, args);
  };
}

/**
 * A filter of the application's. It runs once, and never sees unescaped what has been escaped, since any part of its
 * result may be printed with `raw`.
 */
export function takingHtml(filter: Handler): Handler {
  // Markup stays an object, so that a filter which chooses among its inputs can hand it on.
  const inputOf = (value: unknown): unknown => (escapedOf(value)?.from === 'filter' ? String(value) : value);
  const argumentOf = (value: unknown): unknown => (holdsEscaped(value) ? mapItems(value, inputOf) : value);
  return function (subject, ...rest) {
    // A library, such as one for Markdown, takes only a real string.
    const isCapture = escapedOf(subject)?.from === 'template';
    return filter.call(this, isCapture ? String(subject) : argumentOf(subject), ...rest.map(argumentOf));
  };
}
