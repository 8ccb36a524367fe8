// Liquid has no safe strings, so with escaping on it would escape a capture, or the result of `escape`, again. Such a
// value is a String object here, which holds the HTML, and this module knows the rest about it.

import { escapeHtml, Markup, mixed, raw } from '../../../engine/plugin.js';
import { fromEngineValue, htmlString } from '../values.js';

interface EscapedString {
  /** What Liquid would have with escaping off. Comparisons see this. */
  readonly text: string;
  /** What Liquid would have with escaping on. `raw` prints it, and the application's filters and tags see it. */
  readonly html: string;
  /** The HTML that an output writes. Without it the value is data, and an output escapes the text. */
  readonly printed?: string | undefined;
  /** `template`: a capture or a block. `application`: Tilework's Markup. */
  readonly from: 'template' | 'application' | 'filter';
  /** The text has been through `escape`, so its entities stand for characters. */
  readonly isEncoded?: boolean;
}

const ESCAPED = new WeakMap<object, EscapedString>();

const compared = (test: (text: string, other: string) => unknown): PropertyDescriptor => ({
  value(this: object, other: unknown) {
    return test(textOf(this) as string, textOf(other) as string);
  },
});

/** Liquid's interface Comparable, which `case` and `contains` go by. And to `for`, a string is one item. */
const AS_STRING: PropertyDescriptorMap = {
  // `empty` and `blank` are objects with an `equals` of their own.
  equals: compared((text, other) => text === other || Object(other).equals?.(text)),
  gt: compared((text, other) => text > other),
  geq: compared((text, other) => text >= other),
  lt: compared((text, other) => text < other),
  leq: compared((text, other) => text <= other),
  [Symbol.iterator]: {
    *value(this: object) {
      yield this;
    },
  },
};

function register(string: object, escaped: EscapedString): object {
  ESCAPED.set(string, escaped);
  return Object.defineProperties(string, AS_STRING);
}

export function escapedString(escaped: EscapedString): unknown {
  const { text, html, printed } = escaped;
  const data = dataOf(escaped);
  if (html === '' || (printed === undefined && data === html)) return html;
  if (text === html && printed === html && escapeHtml(html) === html) return html;
  return register(htmlString(html, printed === undefined ? mixed(data) : raw(printed), html), escaped);
}

export function escapedOf(value: unknown): EscapedString | undefined {
  if (typeof value !== 'object' || !(value instanceof String)) return undefined;
  const markup = ESCAPED.has(value) ? undefined : fromEngineValue(value);
  if (markup instanceof Markup) {
    const html = String(value);
    register(value, { text: markup.toString(), html, printed: html, from: 'application' });
  }
  return ESCAPED.get(value);
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', 34: '"', 39: "'" };

/** Undoes escaping, once. */
export function decoded(html: string): string {
  return html.replace(/&(?:(amp|lt|gt)|#0?(3[49]));/gi, (entity, name?: string, code?: string) => {
    return ENTITIES[name?.toLowerCase() ?? code ?? ''] ?? entity;
  });
}

/** The text to escape, so that nothing in it is escaped twice. */
function dataOf({ text, isEncoded }: EscapedString): string {
  return isEncoded ? decoded(text) : text;
}

/** The text of an escaped string, or any other value as it is. */
export function textOf(value: unknown): unknown {
  return escapedOf(value)?.text ?? value;
}

/** The HTML of an escaped string, or any other value as it is. */
export function htmlOrValue(value: unknown): unknown {
  return escapedOf(value)?.html ?? value;
}

/** The text to escape of an escaped string, or any other value as it is. */
export function dataOrValue(value: unknown): unknown {
  const escaped = escapedOf(value);
  return escaped ? dataOf(escaped) : value;
}
