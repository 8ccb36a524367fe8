// The built-ins of strings, but for those that search, escape or truncate.

import { failExpression, toText } from '../../../engine/plugin.js';
import { mapText, sliceOf, trim } from '../../../java/tags/cut.js';
import { asText, type Formats } from '../runtime/formats.js';
import { add } from '../runtime/text-operators.js';
import { asInteger, asString, type Text } from '../runtime/values.js';
import { spend } from '../runtime/work.js';
import { ofString, takes, type BuiltIn, type BuiltIns } from './built-in.js';

/** A built-in that keeps track of which parts of its value are markup. */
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
    let isDone = false;
    const changeFirst = (letter: string): string => {
      isDone = true;
      return change(letter);
    };
    return mapText(source, (text) => (isDone ? text : text.replace(FIRST_LETTER, changeFirst)));
  });
}

/** The same in every locale. */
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
  const from = asInteger(begin);
  const to = end === undefined ? length : asInteger(end);
  if (from < 0 || to > length || from > to)
    failExpression(`Cannot take ${from} to ${to} of a string of length ${length}`);
  return sliceOf(source, from, to);
}

function pad(isLeft: boolean): BuiltIn {
  return takes(1, 2, (formats, value, width, given = ' ') => {
    const source = asText(formats, value);
    const filling = asString(given);
    const wanted = Math.max(0, asInteger(width));
    const { length } = toText(source);
    spend(formats.render, wanted, 'A string');
    if (filling === '') failExpression('Cannot pad with an empty string');
    // The filling is laid from the start of the result, on either side.
    const background = ''.padEnd(wanted, filling);
    return isLeft
      ? add(formats, background.slice(0, Math.max(0, wanted - length)), source)
      : add(formats, source, background.slice(length));
  });
}

function removeBeginning(source: Text, given: unknown): unknown {
  const beginning = asString(given);
  return toText(source).startsWith(beginning) ? sliceOf(source, beginning.length) : source;
}

function removeEnding(source: Text, given: unknown): unknown {
  const text = toText(source);
  const ending = asString(given);
  return text.endsWith(ending) ? sliceOf(source, 0, text.length - ending.length) : source;
}

function ensureEnd(formats: Formats, value: unknown, wanted: unknown): unknown {
  const source = asText(formats, value);
  return toText(source).endsWith(asString(wanted)) ? source : add(formats, source, wanted);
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
  remove_beginning: ofText(1, 1, removeBeginning),
  remove_ending: ofText(1, 1, removeEnding),
  ensure_ends_with: takes(1, 1, ensureEnd),
  left_pad: pad(true),
  right_pad: pad(false),
  length: ofString(0, 0, (text) => text.length),
  contains: ofString(1, 1, (text, part) => text.includes(asString(part))),
  starts_with: ofString(1, 1, (text, part) => text.startsWith(asString(part))),
  ends_with: ofString(1, 1, (text, part) => text.endsWith(asString(part))),
  index_of: ofString(1, 2, (text, part, from = 0) => text.indexOf(asString(part), asInteger(from))),
  last_index_of: ofString(1, 2, (text, part, from = text.length) => text.lastIndexOf(asString(part), asInteger(from))),
};
