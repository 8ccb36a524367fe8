// The built-ins that search a string, for a text or for a regular expression.

import { failExpression, Markup, memoize, templateList, toText } from '../../../engine/plugin.js';
import { translateRegExp, type Group } from '../../../java/regexp/translate.js';
import { holdsMarkup } from '../../../java/tags/authored.js';
import { Cutter, sliceOf } from '../../../java/tags/cut.js';
import { asText, type Formats } from '../runtime/formats.js';
import { Match, Matches, type Groups } from '../runtime/matches.js';
import { add } from '../runtime/text-operators.js';
import { asString, failType } from '../runtime/values.js';
import { checkSize, COST, spend } from '../runtime/work.js';
import { ofValue, takes, type BuiltIn, type BuiltIns } from './built-in.js';

/** `r` for a regular expression, `i`, `m` and `s` as in Java, `c` for comments, and `f` for the first match only. */
const FLAGS = 'rimscf';
const SPECIAL_IN_PATTERN = /[\\^$.*+?()[\]{}|]/g;
/** In a replacement: `$1`, `${name}`, or a character after a backslash. */
const REFERENCE = /(\$\d+|\$\{\w+\}|\\[^])/;

const finderOf = memoize((pattern: string, flags: string): { expression: RegExp; groups: readonly Group[] } => {
  for (const flag of flags)
    if (!FLAGS.includes(flag)) failExpression(`There is no flag "${flag}"`, 'Use r, i, m, s, c or f.');
  const mode = flags.includes('i') ? 'giu' : 'gu';
  if (!flags.includes('r'))
    return { expression: new RegExp(pattern.replace(SPECIAL_IN_PATTERN, '\\$&'), mode), groups: [] };
  const inline = flags.replace(/[rif]/g, '').replace('c', 'x');
  const { expression, groups } = translateRegExp(inline ? `(?${inline})${pattern}` : pattern);
  // The translation is anchored at both ends, and a search is not.
  return { expression: new RegExp(expression.source.slice(1, -1), mode), groups };
});

function* find(
  { render }: Formats,
  text: string,
  pattern: unknown,
  flags: unknown,
): Generator<RegExpExecArray, undefined> {
  for (const match of text.matchAll(finderOf(asString(pattern), asString(flags)).expression)) {
    spend(render, COST.number, 'The work on strings');
    yield match;
    if (asString(flags).includes('f')) return;
  }
}

/** What the author puts in stays markup, as the `<br>` for each line break does. */
function replace(formats: Formats, value: unknown, pattern: unknown, by: unknown, flags: unknown = ''): unknown {
  const source = asText(formats, value);
  const written = asString(by);
  const { groups } = finderOf(asString(pattern), asString(flags));
  const hasReferences = asString(flags).includes('r') && /[$\\]/.test(written);
  const pieces = hasReferences ? written.split(REFERENCE) : undefined;
  const isMarkup = source instanceof Markup || (by instanceof Markup && holdsMarkup(written));
  const cutter = new Cutter(source);
  const parts: unknown[] = [];
  let from = 0;
  let size = cutter.text.length;
  for (const match of find(formats, cutter.text, pattern, flags)) {
    const expanded = pieces?.map((piece, index) => (index % 2 ? expand(piece, match, groups) : piece)).join('');
    size += (expanded ?? written).length;
    checkSize(formats.render, size, 'A string');
    for (const part of cutter.cut(from, match.index)) parts.push(part);
    parts.push(expanded ?? by);
    from = match.index + match[0].length;
  }
  const all = parts.concat(cutter.cut(from));
  return isMarkup ? cutter.join(all) : all.join('');
}

function expand(piece: string, match: RegExpExecArray, groups: readonly Group[]): string {
  if (piece[0] === '\\') return piece.slice(1);
  if (piece[1] === '{') {
    const named =
      groups.find(({ name }) => name === piece.slice(2, -1)) ?? failExpression(`The pattern has no group ${piece}`);
    return match.groups?.[named.key] ?? '';
  }
  // As in Java, the number takes as many of the digits as still name a group.
  let end = 2;
  while (end < piece.length && Number(piece.slice(1, end + 1)) <= groups.length) end++;
  const text =
    groupsOf(match, groups)[Number(piece.slice(1, end))] ?? failExpression(`The pattern has no group ${piece}`);
  return text + piece.slice(end);
}

function groupsOf(match: RegExpExecArray, groups: readonly Group[]): Groups {
  return [match[0], ...groups.map(({ key }) => match.groups?.[key] ?? '')];
}

function split(formats: Formats, value: unknown, separator: unknown, flags: unknown = ''): unknown[] {
  const source = asText(formats, value);
  const cutter = new Cutter(source);
  const { text } = cutter;
  const spans: [from: number, to: number][] = [];
  let from = 0;
  for (const { index, 0: found } of find(formats, text, separator, flags)) {
    if (found === '' && (index === 0 || index === text.length)) continue;
    spans.push([from, index]);
    from = index + found.length;
  }
  spans.push([from, text.length]);
  const pieces = spans.map(([start, end]) =>
    source instanceof Markup && start < end ? cutter.join(cutter.cut(start, end)) : text.slice(start, end),
  );
  // As in Java, a regular expression leaves no empty pieces at the end.
  const dropsEmptyEnd = asString(flags).includes('r') && text !== '';
  while (dropsEmptyEnd && pieces.at(-1) === '') pieces.pop();
  return templateList(pieces);
}

function keep(side: 'before' | 'after', isLast: boolean): BuiltIn {
  return takes(1, 2, (formats, value, pattern, flags = '') => {
    const source = asText(formats, value);
    const text = toText(source);
    const match = isLast ? findLast(formats, text, pattern, flags) : find(formats, text, pattern, flags).next().value;
    if (side === 'before') return sliceOf(source, 0, match?.index);
    return match ? sliceOf(source, match.index + match[0].length) : '';
  });
}

/** The match that starts last, though it may overlap an earlier one. */
function findLast({ render }: Formats, text: string, pattern: unknown, flags: unknown): RegExpExecArray | undefined {
  const expression = new RegExp(finderOf(asString(pattern), asString(flags)).expression);
  let last: RegExpExecArray | undefined;
  for (let match = expression.exec(text); match; match = expression.exec(text)) {
    spend(render, COST.number + match[0].length, 'The work on strings');
    last = match;
    const isSurrogatePair = (text.codePointAt(match.index) ?? 0) > 0xffff;
    expression.lastIndex = match.index + (isSurrogatePair ? 2 : 1);
  }
  return last;
}

/** With `added`, `wanted` is a pattern. */
function ensureStart(
  formats: Formats,
  value: unknown,
  wanted: unknown,
  added?: unknown,
  flags: unknown = 'r',
): unknown {
  const source = asText(formats, value);
  const text = toText(source);
  const isThere =
    added === undefined
      ? text.startsWith(asString(wanted))
      : find(formats, text, wanted, flags).next().value?.index === 0;
  return isThere ? source : add(formats, added ?? wanted, source);
}

function matches(formats: Formats, value: unknown, pattern: unknown, given: unknown = ''): Matches {
  const text = toText(asText(formats, value));
  const flags = `r${asString(given).replaceAll('f', '')}`;
  const { expression, groups } = finderOf(asString(pattern), flags);
  const whole = new RegExp(`^${expression.source}$`, expression.flags).exec(text);
  const findAll = (): Groups[] => Array.from(find(formats, text, pattern, flags), (match) => groupsOf(match, groups));
  return new Matches(whole ? groupsOf(whole, groups) : undefined, findAll);
}

function groupsIn(value: unknown): Groups {
  if (value instanceof Matches) return Matches.groupsOf(value);
  return value instanceof Match
    ? Match.groupsOf(value)
    : failType('the result of ?matches, or one of its items', value);
}

export const SEARCHES: BuiltIns = {
  replace: takes(2, 3, replace),
  split: takes(1, 2, split),
  word_list: takes(0, 0, (formats, value) => templateList(split(formats, value, '[ \t\r\n\f]+', 'r').filter(Boolean))),
  matches: takes(1, 2, matches),
  groups: ofValue(groupsIn),
  ensure_starts_with: takes(1, 3, ensureStart),
  keep_before: keep('before', false),
  keep_before_last: keep('before', true),
  keep_after: keep('after', false),
  keep_after_last: keep('after', true),
};
