// Values on their way to an engine and back, which must know markup from data and must not print a promise.

import {
  AttributeValue,
  escapeHtml,
  isThenable,
  Markup,
  refusePromise,
  type RendererContext,
} from '../../engine/plugin.js';

/** What each string that `htmlString` made stands for. */
const MARKUP = new WeakMap<object, Markup>();

/**
 * Markup as an engine sees it: a string of finished HTML, which is safe to print with or without escaping. It is no
 * subclass, since extending String makes V8 look up every method of every string slowly, in the whole process.
 */
export function htmlString(html: string, markup: Markup, json?: string): object {
  // `toHTML` is Handlebars' sign of a safe string.
  const methods = { toHTML: { value: () => html }, toJSON: { value: () => json ?? markup.toJSON() } };
  const boxed = Object.defineProperties(Object(html) as object, methods);
  MARKUP.set(boxed, markup);
  return boxed;
}

/** What an engine hands back, as Tilework knew it. */
export function fromEngineValue(value: unknown): unknown {
  if (Array.isArray(value) && value.some((item) => MARKUP.has(item))) return value.map(fromEngineValue);
  return MARKUP.get(value as object) ?? value;
}

/** A value for an engine. Where escaping would change nothing, Markup is a plain string, and so compares as one. */
export function toEngineValue(tile: RendererContext, value: unknown): unknown {
  if (Array.isArray(value))
    return value.some((item) => item instanceof Markup) ? value.map((item) => toEngineValue(tile, item)) : value;
  if (!(value instanceof Markup)) return value;
  const html = tile.toHtml(value);
  if (!(value instanceof AttributeValue)) return escapeHtml(html) === html ? html : htmlString(html, value);
  const { role, roles, renderer } = value;
  return Object.assign(htmlString(html, value), { value: toEngineValue(tile, value.value), role, roles, renderer });
}

/** Escapes the tags and quotes of HTML, and leaves its entities. The result cannot end an attribute. */
export function escapeTags(html: string): string {
  return html.replace(/["'<>]/g, (character) => escapeHtml(character));
}

/**
 * Whether a value stands for a later one, as a promise or an ORM's query does. An object with fields and a method
 * `then` but no `catch`, such as a step of a workflow, does not: a template may read its fields, though it cannot
 * print the object.
 */
export function isPromiseOrQuery(value: unknown): value is PromiseLike<unknown> {
  return isThenable(value) && ('catch' in value || Object.keys(value).every((name) => name === 'then'));
}

export function refusePromiseOrQuery<T>(value: T): T {
  return isPromiseOrQuery(value) ? refusePromise(value) : value;
}

/** Where Markup is turned into HTML: the host, or one of its file runs. */
interface TileHolder {
  readonly tile: RendererContext;
}

/** The HTML of a value that must not be escaped again. For data it is undefined, and a promise is an error. */
export function htmlOf(holder: TileHolder, value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (MARKUP.has(value)) return String(value);
  if (value instanceof Markup) return holder.tile.toHtml(value);
  refusePromise(value);
  if (Array.isArray(value)) value.forEach(refusePromise);
  return undefined;
}

/**
 * Data for an engine that prints with `+`. That would ask a value object for its `valueOf`, which is a number for
 * dayjs and Luxon and an error for Temporal, so an object that has a text of its own is replaced by that text.
 */
export function printable(value: unknown): unknown {
  if (typeof value !== 'object' || typeof value?.toString !== 'function') return value;
  const text = String(value);
  return text === '[object Object]' ? value : text;
}

/** What an engine prints with its escaping off. The data within Markup is still escaped. */
export function unescaped(holder: TileHolder, value: unknown): unknown {
  return typeof value === 'object' ? (htmlOf(holder, value) ?? printable(value)) : value;
}
