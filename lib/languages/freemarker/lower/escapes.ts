import {
  Authored,
  Markup,
  Mixed,
  planOf,
  raw,
  toText,
  Trusted,
  writeHtml,
  type Adaptive,
  type OutputContext,
} from '../../../engine/plugin.js';
import { Escaped, unescaped } from '../../../java/tags/escaped.js';
import { mistyped } from '../runtime/values.js';
import { asAuthorsText } from './authors-text.js';
import { asText, printed, type Formats } from './formats.js';
import { Joined } from './joined.js';

// Where each value is escaped for its place anyway, these built-ins must not do it a second time.

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const CONTROLS: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' };
const PERCENT = new Authored('%');

/** What FreeMarker calls markup output: automatic escaping passes it over. */
class Finished extends Mixed {}

/** Percent-encoded text. Only its `%` signs are markup, so it is not encoded again and is still data. */
class Encoded extends Mixed {}

/** Reads as a script's string. In a script it lands as the data that it was, since that gets its backslashes there. */
export class Scripted extends Mixed implements Adaptive {
  readonly #escaped: string;

  constructor(data: string, escaped: string) {
    super([data]);
    this.#escaped = escaped;
  }

  override toString(): string {
    return this.#escaped;
  }

  partsAt(place: OutputContext): readonly unknown[] {
    return planOf(place)?.encoding.startsWith('script') ? this.mixedParts : [this.#escaped];
  }
}

function withEntities(text: string, apostrophe: string): string {
  return text.replace(/[&<>"']/g, (char) => ENTITIES[char] ?? apostrophe);
}

export function html(formats: Formats, value: unknown, apostrophe: string): unknown {
  const text = printed(formats, value);
  if (formats.isPlain) return withEntities(toText(text), apostrophe);
  if (text instanceof Encoded || text instanceof Scripted) return text;
  return text instanceof Markup ? asAuthorsText(text) : new Escaped([text]);
}

export function url(formats: Formats, value: unknown, keepsSlash: boolean): unknown {
  // Half of a surrogate pair cannot be encoded.
  const all = encodeURIComponent(unescaped(asText(formats, value)).replace(/\p{Cs}/gu, '?'));
  const text = keepsSlash ? all.replaceAll('%2F', '/') : all;
  if (formats.isPlain) return text;
  return new Encoded(text.split('%').flatMap((piece, index) => (index > 0 ? [PERCENT, piece] : [piece])));
}

// eslint-disable-next-line no-control-regex -- these are what must be escaped
const IN_SCRIPT = /[\x00-\x1f"'\\\x7f-\x9f\u2028\u2029]|(?<=^|<)\/|(?<=^[\]-]?|\]\]|--)>|<(?=[!?]|$)/g;

export function script(formats: Formats, value: unknown, isJson: boolean): unknown {
  const data = unescaped(asText(formats, value));
  const escaped = data.replace(IN_SCRIPT, (char) => {
    if (isJson && char === "'") return char;
    if ('"\'\\/'.includes(char) || (char === '>' && !isJson)) return `\\${char}`;
    const hex = char.charCodeAt(0).toString(16).toUpperCase();
    return `\\${CONTROLS[char] ?? (isJson || hex.length > 2 ? `u${hex.padStart(4, '0')}` : `x${hex.padStart(2, '0')}`)}`;
  });
  return formats.isPlain ? escaped : new Scripted(data, escaped);
}

export function javaString(formats: Formats, value: unknown): unknown {
  const data = unescaped(asText(formats, value));
  // eslint-disable-next-line no-control-regex -- these are what must be escaped, and JSON does it as Java does
  const escaped = data.replace(/["\\\x00-\x1f]/g, (char) => JSON.stringify(char).slice(1, -1));
  return formats.isPlain ? escaped : new Scripted(data, escaped);
}

export function isMarkupOutput(value: unknown): boolean {
  if (value instanceof Joined) return value.mixedParts.some(isMarkupOutput);
  return value instanceof Finished || value instanceof Trusted;
}

/** The text that markup output would write, as a string. */
export function markupString(formats: Formats, value: unknown): string {
  if (!isMarkupOutput(value)) mistyped('markup output', value, 'That is what ?esc, ?no_esc and a capture give.');
  return formats.isPlain
    ? toText(autoEscaped(formats, value, '&#39;'))
    : writeHtml(autoEscaped(formats, value, '&#39;'));
}

export function finished(markup: Markup): Markup {
  return new Finished([markup]);
}

/** As with `escapeXml="false"`, data that is already inside markup is still escaped. */
export function notEscaped(formats: Formats, value: unknown): Markup {
  return finished(raw(asText(formats, value)));
}

/** A printed value in a file with an output format, where even the author's strings are text. */
export function autoEscaped(formats: Formats, value: unknown, apostrophe: string): unknown {
  if (value instanceof Finished || value instanceof Trusted) return value;
  if (value instanceof Joined && isMarkupOutput(value))
    return new Mixed(value.mixedParts.map((part) => autoEscaped(formats, part, apostrophe)));
  if (formats.isPlain) return withEntities(toText(value), apostrophe);
  const inner = value instanceof Mixed && value.mixedParts.length === 1 ? value.mixedParts[0] : value;
  if (inner instanceof Authored) return asAuthorsText(inner);
  return value instanceof Joined ? asAuthorsText(value) : value;
}

export function escaped(formats: Formats, value: unknown): Markup {
  return new Finished([autoEscaped(formats, printed(formats, value), '&#39;')]);
}
