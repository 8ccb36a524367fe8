// How values pass between JavaScript and the page.

import {
  asPart,
  AttributeValue,
  Authored,
  Decimal,
  describeValue,
  failExpression,
  isAsyncIterable,
  isIterable,
  isWholeQuery,
  LazyMarkup,
  leavesOf,
  listOf,
  Markup,
  Mixed,
  raw,
  refusePromise,
  unwrap,
  withPlainItems,
  type Frame,
  type RenderState,
} from '../../../engine/plugin.js';

/** What a default `toString` gives. */
const DEFAULT_TEXT = /^\[object [^\]]+\]$/;

const TAG_OR_ENTITY = /<|&#?\w+;/;

/** What is written for a value in text: a string, a number or markup. */
export function printable(value: unknown): unknown {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (value == null || value === false) return '';
  if (typeof value === 'function') return failForFunction();
  if (typeof value !== 'object') return String(value);
  if (value instanceof Markup || isWholeQuery(value)) return value;
  return Array.isArray(value) ? printableList(value, new Set()) : textOfObject(value);
}

/** All of an attribute's value, where `false` is a word like any other. */
export function attributeValue(value: unknown): unknown {
  return value === false ? 'false' : printable(value);
}

/** A value in a script's code, where it is written as JSON. */
export function scriptValue(value: unknown): unknown {
  return typeof value === 'function' ? failForFunction() : value;
}

/** The text of a value in a prop such as `title="Hi ${name}"`. */
export function propText(value: unknown): string {
  return String(printable(value));
}

/** The built-in `raw`. */
export function rawMarkup(_render: RenderState, _frame: Frame, value: unknown): Markup {
  return raw(printable(value));
}

/** The items of a `t:for`. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (value == null || value === false) return [];
  if (typeof value === 'string') return [...value];
  if (isIterable(value)) return listOf(value);
  if (isAsyncIterable(value))
    failExpression('t:for cannot wait for items', "Collect them first, as in a preparer's load.");
  const hint =
    typeof value === 'number'
      ? 'To count, write t:for="i of Array(n).keys()".'
      : 'For an object, write t:for="[key, value] of Object.entries(object)".';
  return failExpression(`t:for cannot go through ${describeValue(value)}`, hint);
}

/**
 * What a definition or another language has given, as JavaScript expects it. To those, an author's text is Markup and an
 * exact number a class. What holds tags stays markup, so that it can still be printed.
 */
export function plainValue(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof AttributeValue) return plainValue(value.value);
  if (value instanceof Authored || value instanceof Decimal) return unwrap(value);
  if (value instanceof Mixed) return holdsTags(value) ? value : String(value);
  const isImportedList = Array.isArray(value) && value[0] instanceof AttributeValue;
  return isImportedList ? value.map(plainValue) : withPlainItems(value);
}

/** Markup that depends on its context, such as a message, does not show its tags. */
function holdsTags(markup: Mixed): boolean {
  if ('partsAt' in markup || markup.mixedParts.some((part) => part instanceof LazyMarkup)) return true;
  const isTag = (leaf: unknown): boolean =>
    leaf instanceof Authored ? TAG_OR_ENTITY.test(String(leaf)) : leaf instanceof Markup;
  return leavesOf(markup).some(isTag);
}

/** As JavaScript prints an array, except that markup in it stays markup. */
function printableList(list: readonly unknown[], open: Set<unknown>): unknown {
  if (open.has(list)) return '';
  open.add(list);
  const items = Array.from(list, (item) => (Array.isArray(item) ? printableList(item, open) : attributeValue(item)));
  open.delete(list);
  if (!items.some((item) => item instanceof Markup)) return items.join();
  return new Mixed(items.flatMap((item) => [',', asPart(item)]).slice(1));
}

function textOfObject(object: object): string {
  const text = typeof refusePromise(object).toString === 'function' ? String(object) : undefined;
  if (text !== undefined && !DEFAULT_TEXT.test(text)) return text;
  const hint = 'Print one of its properties, or JSON.stringify(…) of it. To make attributes of it, use t:attrs.';
  return failExpression(`Cannot print ${describeValue(object)} as text`, hint);
}

function failForFunction(): never {
  return failExpression('Cannot print a function', 'Call it, as in ${total()}.');
}
