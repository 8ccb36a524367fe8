import { Markup, mixed, raw } from '../../../core/markup.js';
import { htmlString, restore } from '../values.js';

// Liquid has no safe strings, so with escaping on it would escape a capture, or the result of `escape`, again. Such a
// value is a String object here, which holds the HTML, and this module knows the rest about it.

export interface Escaped {
  /** What Liquid would have with escaping off. Comparisons and filters see this. */
  readonly text: string;
  /** What Liquid would have with escaping on. A custom tag sees this, and `raw` prints it. */
  readonly html: string;
  /**
   * `markup`: the template has made HTML, which is printed as it is. `given`: the same for Tilework's Markup.
   * `data`: the text is escaped when it is printed, like any other.
   */
  readonly kind: 'markup' | 'given' | 'data';
  /** What `raw` prints, if that is not the HTML. */
  readonly unescaped?: string;
}

const ESCAPED = new WeakMap<object, Escaped>();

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

function register(string: object, escaped: Escaped): object {
  ESCAPED.set(string, escaped);
  return Object.defineProperties(string, AS_STRING);
}

export function escapedString(escaped: Escaped): unknown {
  const { text, html, kind } = escaped;
  if (text === '' || (kind === 'data' && text === html)) return text;
  return register(htmlString(html, kind === 'data' ? mixed(text) : raw(html)), escaped);
}

export function escapedOf(value: unknown): Escaped | undefined {
  if (typeof value !== 'object' || !(value instanceof String)) return undefined;
  const markup = ESCAPED.has(value) ? undefined : restore(value);
  if (markup instanceof Markup) register(value, { text: markup.toString(), html: String(value), kind: 'given' });
  return ESCAPED.get(value);
}

/** The text of an escaped string, or any other value as it is. */
export function textOf(value: unknown): unknown {
  return escapedOf(value)?.text ?? value;
}

/** The HTML of an escaped string, or any other value as it is. */
export function htmlOrValue(value: unknown): unknown {
  return escapedOf(value)?.html ?? value;
}
