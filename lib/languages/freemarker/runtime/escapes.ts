// Automatic escaping, and the values that remember how a built-in has escaped them.

import {
  Authored,
  Mixed,
  planOf,
  raw,
  toText,
  Trusted,
  type ContextDependentMarkup,
  type Markup,
  type OutputContext,
} from '../../../engine/plugin.js';
import { asAuthorsText } from './authors-text.js';
import { asText, type Formats } from './formats.js';
import { Joined } from './joined.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** What FreeMarker calls markup output: automatic escaping passes it over. */
export class MarkupOutput extends Mixed {}

/** Percent-encoded text. Only its `%` signs are markup, so it is not encoded again and is still data. */
export class UrlEncoded extends Mixed {}

/** Text with backslash escapes. In a script it is written as the data that it was, since that gets its own there. */
export class ScriptEscaped extends Mixed implements ContextDependentMarkup {
  readonly #escaped: string;

  constructor(data: string, escaped: string) {
    super([data]);
    this.#escaped = escaped;
  }

  override toString(): string {
    return this.#escaped;
  }

  partsAt(outputContext: OutputContext): readonly unknown[] {
    return planOf(outputContext)?.encoding.startsWith('script') ? this.mixedParts : [this.#escaped];
  }
}

export function withEntities(text: string, apostrophe: string): string {
  return text.replace(/[&<>"']/g, (char) => ENTITIES[char] ?? apostrophe);
}

export function isMarkupOutput(value: unknown): boolean {
  if (value instanceof Joined) return value.mixedParts.some(isMarkupOutput);
  return value instanceof MarkupOutput || value instanceof Trusted;
}

export function asMarkupOutput(markup: Markup): Markup {
  return new MarkupOutput([markup]);
}

/** As with `escapeXml="false"`, data that is already inside markup is still escaped. */
export function notEscaped(formats: Formats, value: unknown): Markup {
  return asMarkupOutput(raw(asText(formats, value)));
}

/** A printed value in a file with an output format, where even the author's strings are text. */
export function autoEscaped(formats: Formats, value: unknown, apostrophe: string): unknown {
  if (value instanceof MarkupOutput || value instanceof Trusted) return value;
  if (value instanceof Joined && isMarkupOutput(value))
    return new Mixed(value.mixedParts.map((part) => autoEscaped(formats, part, apostrophe)));
  if (formats.isPlain) return withEntities(toText(value), apostrophe);
  const inner = value instanceof Mixed && value.mixedParts.length === 1 ? value.mixedParts[0] : value;
  if (inner instanceof Authored) return asAuthorsText(inner);
  return value instanceof Joined ? asAuthorsText(value) : value;
}
