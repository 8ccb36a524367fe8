// Slicing and changing text that may be part markup and part data, so that each part stays what it is.

import { Authored, escapeHtml, leavesOf, Markup, Mixed, toText, trimmedRange, Trusted } from '../../engine/plugin.js';
import { holdsMarkup } from './authored.js';
import { Escaped, fromEntities, keepingScheme } from './escaped.js';

/** The text of one part of a value. */
interface Span {
  readonly text: string;
  /** Makes another text into a part of the same kind. */
  readonly remake: (text: string) => unknown;
}

function spanOf(leaf: unknown, isEscaped: boolean): Span {
  const text = toText(leaf);
  if (leaf instanceof Authored) return { text, remake: (other) => new Authored(other) };
  if (leaf instanceof Trusted) return { text, remake: (other) => new Trusted(other) };
  return isEscaped ? { text: escapeHtml(text), remake: fromEntities } : { text, remake: (other) => other };
}

/** Takes a value apart by offsets in its text. */
export class Cutter {
  readonly text: string;
  readonly #spans: Span[];
  /** The span that the last cut ended in, and where that span starts in `text`. */
  #index = 0;
  #offset = 0;

  constructor(private readonly source: unknown) {
    this.#spans = leavesOf(source).map((leaf) => spanOf(leaf, source instanceof Escaped));
    this.text = this.#spans.map(({ text }) => text).join('');
  }

  /** The parts between two offsets. A call must not start before the end of the last. */
  cut(from: number, to = this.text.length): unknown[] {
    const parts: unknown[] = [];
    while (this.#offset < to) {
      const span = this.#spans[this.#index];
      if (!span) break;
      const piece = span.text.slice(Math.max(0, from - this.#offset), to - this.#offset);
      if (piece !== '') parts.push(span.remake(piece));
      if (this.#offset + span.text.length > to) break;
      this.#offset += span.text.length;
      this.#index++;
    }
    return parts;
  }

  map(change: (text: string) => string): unknown[] {
    return this.#spans.map(({ text, remake }) => remake(change(text)));
  }

  /** A value of the same kind as the source. */
  join(parts: unknown[]): Markup {
    return this.source instanceof Escaped ? new Escaped(parts) : new Mixed(parts);
  }
}

export function sliceOf(value: unknown, from: number, to?: number): unknown {
  if (!(value instanceof Markup)) return toText(value).slice(from, to);
  const cutter = new Cutter(value);
  return cutter.join(cutter.cut(from, to));
}

/** As Java's `String.trim()`. */
export function trim(value: unknown): unknown {
  const { start, end } = trimmedRange(toText(value));
  return sliceOf(value, start, end);
}

export function mapText(value: unknown, change: (text: string) => string): unknown {
  if (!(value instanceof Markup)) return change(toText(value));
  const cutter = new Cutter(value);
  return cutter.join(cutter.map(change));
}

const SPECIAL_IN_CLASS = /[\\\]^-]/g;

/** The runs of a text that hold none of the `delimiters`. */
export function tokensOf(value: unknown, delimiters: unknown): unknown[] {
  const token = new RegExp(`[^${toText(delimiters).replace(SPECIAL_IN_CLASS, '\\$&')}]+`, 'gu');
  if (!(value instanceof Markup)) return toText(value).match(token) ?? [];
  const cutter = new Cutter(value);
  return Array.from(cutter.text.matchAll(token), ({ 0: text, index }) => {
    const asMarkup = (): unknown => cutter.join(cutter.cut(index, index + text.length));
    if (holdsMarkup(text) || value instanceof Escaped) return asMarkup();
    // Any other token is a plain string, unless it may be a URL whose scheme the author wrote.
    return text.includes(':') ? keepingScheme(asMarkup(), text) : text;
  });
}
