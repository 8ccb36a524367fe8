import { fail, toText } from '../../../engine/plugin.js';
import { mapText, sliceOf } from '../../../java/tags/cut.js';
import { trim } from '../../../taglibs/fn/index.js';
import { asInteger, asString, mistyped, type Text } from '../runtime/values.js';
import { spend } from '../runtime/work.js';
import { ofString, takes, type BuiltIn, type BuiltIns } from './built-in.js';
import { escaped, html, javaString, markupString, notEscaped, script, url } from './escapes.js';
import { evalJson, evalLiteral } from './eval.js';
import { asText, type Formats } from './formats.js';
import { add } from './operators.js';
import { beginsWith } from './search.js';
import { TRUNCATIONS } from './truncate.js';

/** One that keeps track of which parts of its value are markup. */
function ofText(least: number, most: number, apply: (text: Text, ...args: unknown[]) => unknown): BuiltIn {
  return takes(least, most, (formats, value, ...args) => apply(asText(formats, value), ...args));
}

/** The languages whose letters change case in their own way. Java's Greek keeps its accents, so it is not here. */
const OWN_CASE = /^(tr|az|lt)(-|$)/;

function changeCase(change: (text: string, locale?: string) => string): BuiltIn {
  return takes(0, 0, (formats, value) => {
    const locale = formats.settings.locale && OWN_CASE.test(formats.locale) ? formats.locale : undefined;
    return mapText(asText(formats, value), (text) => change(text, locale));
  });
}

/** Java's white space leaves out the spaces that do not break. */
// eslint-disable-next-line no-control-regex -- Java counts the four separators
const FIRST_LETTER = /[^\s\x1c-\x1f]|[\u00a0\u2007\u202f\ufeff]/;

/** As in FreeMarker, the locale plays no part, and one letter never becomes two: ß stays as it is. */
function firstLetter(change: (letter: string) => string): BuiltIn {
  return ofText(0, 0, (source) => {
    let done = false;
    const changeFirst = (letter: string): string => {
      done = true;
      return change(letter);
    };
    return mapText(source, (text) => (done ? text : text.replace(FIRST_LETTER, changeFirst)));
  });
}

/** This too is the same in every locale. */
function capitalize(source: Text): unknown {
  let inWord = false;
  const change = (run: string): string => {
    const changed = inWord ? run.toLowerCase() : run.charAt(0).toUpperCase() + run.slice(1).toLowerCase();
    inWord = !' \t\r\n'.includes(run);
    return changed;
  };
  return mapText(source, (text) => text.replace(/[ \t\r\n]|[^ \t\r\n]+/g, change));
}

function substring(source: Text, begin: unknown, end?: unknown): unknown {
  const { length } = toText(source);
  const [from, to] = [asInteger(begin), end === undefined ? length : asInteger(end)];
  if (from < 0 || to > length || from > to) fail(`Cannot take ${from} to ${to} of a string of length ${length}`);
  return sliceOf(source, from, to);
}

function pad(isLeft: boolean): BuiltIn {
  return takes(1, 2, (formats, value, width, given = ' ') => {
    const [source, filling, wanted] = [asText(formats, value), asString(given), Math.max(0, asInteger(width))];
    const { length } = toText(source);
    spend(formats.render, wanted, 'A string');
    // The filling is laid from the start of the result, on either side.
    const ruler = ''.padEnd(wanted, filling || fail('Cannot pad with an empty string'));
    return isLeft
      ? add(formats, ruler.slice(0, Math.max(0, wanted - length)), source)
      : add(formats, source, ruler.slice(length));
  });
}

function ensureStart(
  formats: Formats,
  value: unknown,
  wanted: unknown,
  added?: unknown,
  flags: unknown = 'r',
): unknown {
  const source = asText(formats, value);
  const text = toText(source);
  const isThere = added === undefined ? text.startsWith(asString(wanted)) : beginsWith(formats, text, wanted, flags);
  return isThere ? source : add(formats, added ?? wanted, source);
}

function ensureEnd(formats: Formats, value: unknown, wanted: unknown): unknown {
  const source = asText(formats, value);
  return toText(source).endsWith(asString(wanted)) ? source : add(formats, source, wanted);
}

function toUrl(keepsSlash: boolean): BuiltIn {
  return takes(0, 1, (formats, value, charset = 'UTF-8') =>
    /^utf-?8$/i.test(asString(charset)) ? url(formats, value, keepsSlash) : mistyped('the charset UTF-8', charset),
  );
}

export const STRINGS: BuiltIns = {
  upper_case: changeCase((text, locale) => (locale ? text.toLocaleUpperCase(locale) : text.toUpperCase())),
  lower_case: changeCase((text, locale) => (locale ? text.toLocaleLowerCase(locale) : text.toLowerCase())),
  c_upper_case: changeCase((text) => text.toUpperCase()),
  c_lower_case: changeCase((text) => text.toLowerCase()),
  cap_first: firstLetter((letter) => (letter.toUpperCase().length === 1 ? letter.toUpperCase() : letter)),
  uncap_first: firstLetter((letter) => letter.toLowerCase().charAt(0)),
  capitalize: ofText(0, 0, capitalize),
  trim: ofText(0, 0, trim),
  chop_linebreak: ofText(0, 0, (source) => sliceOf(source, 0, /(\r\n?|\n)$/.exec(toText(source))?.index)),
  substring: ofText(1, 2, substring),
  remove_beginning: ofText(1, 1, (source, part) =>
    toText(source).startsWith(asString(part)) ? sliceOf(source, asString(part).length) : source,
  ),
  remove_ending: ofText(1, 1, (source, part) =>
    toText(source).endsWith(asString(part))
      ? sliceOf(source, 0, toText(source).length - asString(part).length)
      : source,
  ),
  ensure_starts_with: takes(1, 3, ensureStart),
  ensure_ends_with: takes(1, 1, ensureEnd),
  left_pad: pad(true),
  right_pad: pad(false),
  ...TRUNCATIONS,
  length: ofString(0, 0, (text) => text.length),
  contains: ofString(1, 1, (text, part) => text.includes(asString(part))),
  starts_with: ofString(1, 1, (text, part) => text.startsWith(asString(part))),
  ends_with: ofString(1, 1, (text, part) => text.endsWith(asString(part))),
  index_of: ofString(1, 2, (text, part, from = 0) => text.indexOf(asString(part), asInteger(from))),
  last_index_of: ofString(1, 2, (text, part, from = text.length) => text.lastIndexOf(asString(part), asInteger(from))),
  html: takes(0, 0, (formats, value) => html(formats, value, "'")),
  web_safe: takes(0, 0, (formats, value) => html(formats, value, "'")),
  xhtml: takes(0, 0, (formats, value) => html(formats, value, '&#39;')),
  xml: takes(0, 0, (formats, value) => html(formats, value, '&apos;')),
  js_string: takes(0, 0, (formats, value) => script(formats, value, false)),
  json_string: takes(0, 0, (formats, value) => script(formats, value, true)),
  j_string: takes(0, 0, javaString),
  rtf: ofString(0, 0, (text) => text.replace(/[\\{}]/g, '\\$&')),
  url: toUrl(false),
  url_path: toUrl(true),
  esc: takes(0, 0, escaped),
  no_esc: takes(0, 0, notEscaped),
  markup_string: takes(0, 0, markupString),
  eval: takes(0, 0, evalLiteral),
  eval_json: takes(0, 0, evalJson),
};
