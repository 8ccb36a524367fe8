// The built-ins that escape. Each value is escaped for its output context anyway, so they must not do it a second time.

import { Authored, Markup, toText, writeHtml } from '../../../engine/plugin.js';
import { Escaped, unescaped } from '../../../java/tags/escaped.js';
import { asAuthorsText } from '../runtime/authors-text.js';
import {
  autoEscaped,
  isMarkupOutput,
  MarkupOutput,
  notEscaped,
  ScriptEscaped,
  UrlEncoded,
  withEntities,
} from '../runtime/escapes.js';
import { asText, printed, type Formats } from '../runtime/formats.js';
import { asString, failType } from '../runtime/values.js';
import { ofString, takes, type BuiltIn, type BuiltIns } from './built-in.js';

const APOSTROPHE = '&#39;';
const PERCENT = new Authored('%');
const CONTROLS: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' };

/** Controls, quotes and backslashes, and what could complete a `</`, `]]>`, `-->`, `<!` or `<?` with the text around. */
// eslint-disable-next-line no-control-regex -- these are what must be escaped
const UNSAFE_IN_SCRIPT = /[\x00-\x1f"'\\\x7f-\x9f\u2028\u2029]|(?<=^|<)\/|(?<=^[\]-]?|\]\]|--)>|<(?=[!?]|$)/g;
// eslint-disable-next-line no-control-regex -- these are what must be escaped
const UNSAFE_IN_JAVA = /["\\\x00-\x1f]/g;

function forHtml(apostrophe: string): BuiltIn {
  return takes(0, 0, (formats, value) => {
    const text = printed(formats, value);
    if (formats.isPlain) return withEntities(toText(text), apostrophe);
    if (text instanceof UrlEncoded || text instanceof ScriptEscaped) return text;
    return text instanceof Markup ? asAuthorsText(text) : new Escaped([text]);
  });
}

function forUrl(keepsSlash: boolean): BuiltIn {
  return takes(0, 1, (formats, value, charset = 'UTF-8') => {
    if (!/^utf-?8$/i.test(asString(charset))) failType('the charset UTF-8', charset);
    // Half of a surrogate pair cannot be encoded.
    const encoded = encodeURIComponent(unescaped(asText(formats, value)).replace(/\p{Cs}/gu, '?'));
    const text = keepsSlash ? encoded.replaceAll('%2F', '/') : encoded;
    if (formats.isPlain) return text;
    return new UrlEncoded(text.split('%').flatMap((piece, index) => (index > 0 ? [PERCENT, piece] : [piece])));
  });
}

function forStringLiteral(unsafe: RegExp, escape: (char: string) => string): BuiltIn {
  return takes(0, 0, (formats, value) => {
    const data = unescaped(asText(formats, value));
    const escaped = data.replace(unsafe, escape);
    return formats.isPlain ? escaped : new ScriptEscaped(data, escaped);
  });
}

function escapeInScript(char: string, isJson: boolean): string {
  if (isJson && char === "'") return char;
  if ('"\'\\/'.includes(char) || (char === '>' && !isJson)) return `\\${char}`;
  const control = CONTROLS[char];
  if (control) return `\\${control}`;
  const hex = char.charCodeAt(0).toString(16).toUpperCase();
  return isJson || hex.length > 2 ? `\\u${hex.padStart(4, '0')}` : `\\x${hex.padStart(2, '0')}`;
}

/** The text that markup output would write, as a string. */
function markupString(formats: Formats, value: unknown): string {
  if (!isMarkupOutput(value)) failType('markup output', value, 'That is what ?esc, ?no_esc and a capture give.');
  const markup = autoEscaped(formats, value, APOSTROPHE);
  return formats.isPlain ? toText(markup) : writeHtml(markup);
}

export const ESCAPES: BuiltIns = {
  html: forHtml("'"),
  web_safe: forHtml("'"),
  xhtml: forHtml(APOSTROPHE),
  xml: forHtml('&apos;'),
  js_string: forStringLiteral(UNSAFE_IN_SCRIPT, (char) => escapeInScript(char, false)),
  json_string: forStringLiteral(UNSAFE_IN_SCRIPT, (char) => escapeInScript(char, true)),
  // JSON escapes these characters as Java does.
  j_string: forStringLiteral(UNSAFE_IN_JAVA, (char) => JSON.stringify(char).slice(1, -1)),
  rtf: ofString(0, 0, (text) => text.replace(/[\\{}]/g, '\\$&')),
  url: forUrl(false),
  url_path: forUrl(true),
  esc: takes(0, 0, (formats, value) => new MarkupOutput([autoEscaped(formats, printed(formats, value), APOSTROPHE)])),
  no_esc: takes(0, 0, notEscaped),
  markup_string: takes(0, 0, markupString),
};
