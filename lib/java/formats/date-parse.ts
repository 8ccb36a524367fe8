// Reading a date by a pattern, as `SimpleDateFormat.parse` does when it is not lenient.

import { quoted } from '../../engine/plugin.js';
import { badPattern, badValue } from '../errors.js';
import { namesOf, type NameKind } from './date-names.js';
import { parseDatePattern, type DateField } from './date-pattern.js';
import { fromLocalDigits } from './locale.js';
import { HOUR, instantOf, readOffset, type Zone } from './zones.js';

/** What was read, by pattern letter. The zone's offset is under `Z`. */
type Fields = Partial<Record<string, number>>;

/** The value of a field, and the number of characters that it took. */
interface Reading {
  readonly value: number;
  readonly length: number;
}

/** No more of a text than this is read. */
const MAX_LENGTH = 2000;

/** Letters that are read as another is. */
const SYNONYMS: Readonly<Record<string, string>> = { L: 'M', Y: 'y', z: 'Z', X: 'Z' };

const RANGES: Readonly<Record<string, readonly [min: number, max: number]>> = {
  y: [1, 200_000],
  M: [1, 12],
  d: [1, 31],
  D: [1, 366],
  u: [1, 7],
  H: [0, 23],
  k: [1, 24],
  K: [0, 11],
  h: [1, 12],
  m: [0, 59],
  s: [0, 59],
  S: [0, 999],
};

const NAME_KINDS: Readonly<Record<string, NameKind[]>> = {
  M: ['month', 'loneMonth'],
  E: ['weekday'],
  a: ['dayPeriod'],
  G: ['era'],
};

const OFFSET_OR_ABBREVIATION = /^(?:(?:GMT|UTC)?([+-]\d\d?(?::?\d\d)?)|([A-Z]{1,4}))/;

// prettier-ignore
const HOURS_AHEAD_OF_UTC: Readonly<Record<string, number>> = {
  Z: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, IST: 5.5, JST: 9,
  KST: 9, AEST: 10, AEDT: 11, EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7,
};

/** Reads the date at the start of `source`, strictly: there is no 30th of February. What follows it is ignored. */
export function parseDate(source: string, pattern: string, locale: string, zone: Zone): Date {
  const fail = (): never => badValue(source, `a date of the form ${quoted(pattern)}`);
  const tokens = parseDatePattern(pattern);
  const fields: Fields = {};
  let rest = fromLocalDigits(source.slice(0, MAX_LENGTH), locale);
  for (const [index, token] of tokens.entries()) {
    if (typeof token === 'string') {
      rest = rest.startsWith(token) ? rest.slice(token.length) : fail();
      continue;
    }
    if ('wWF'.includes(token.letter)) badPattern('date pattern', pattern, `cannot be used to read "${token.letter}"`);
    rest = rest.replace(/^[ \t]+/, '');
    const field = { letter: SYNONYMS[token.letter] ?? token.letter, count: token.count };
    const { value, length } = readField(rest, field, tokens[index + 1], locale) ?? fail();
    fields[field.letter] = value;
    rest = rest.slice(length);
  }
  const wallTime = wallTimeOf(fields) ?? fail();
  return new Date(fields.Z === undefined ? (instantOf(wallTime, zone) ?? fail()) : wallTime - fields.Z);
}

function readField(
  text: string,
  field: DateField,
  next: DateField | string | undefined,
  locale: string,
): Reading | undefined {
  if (field.letter === 'Z') return readZone(text);
  if (!isWrittenInDigits(field)) return readName(text, field.letter, locale);
  // In `yyyyMMdd`, only its count of letters tells where a field ends.
  const touchesNumber = typeof next === 'object' && isWrittenInDigits(next);
  return readNumber(touchesNumber ? text.slice(0, field.count) : text, field);
}

function isWrittenInDigits({ letter, count }: DateField): boolean {
  return 'ML'.includes(letter) ? count < 3 : !'EaGzZX'.includes(letter);
}

function readNumber(text: string, { letter, count }: DateField): Reading | undefined {
  const [digits] = /^\d+/.exec(text) ?? [];
  const range = RANGES[letter];
  if (digits === undefined || !range) return undefined;
  const isShortYear = letter === 'y' && count <= 2 && digits.length === 2;
  const value = isShortYear ? withCentury(Number(digits)) : Number(digits);
  const [min, max] = range;
  return value >= min && value <= max ? { value, length: digits.length } : undefined;
}

/** To Java, a year of two digits lies in the century that began 80 years ago. */
function withCentury(shortYear: number): number {
  const first = new Date().getUTCFullYear() - 80;
  return first + ((shortYear - (first % 100) + 100) % 100);
}

/** Reads the longest name that fits, in any case. */
function readName(text: string, letter: string, locale: string): Reading | undefined {
  const kinds = NAME_KINDS[letter] ?? [];
  let longest: Reading | undefined;
  for (const names of kinds.flatMap((kind) => [namesOf(locale, kind, 'long'), namesOf(locale, kind, 'short')])) {
    for (const [index, name] of names.entries()) {
      if (name.length > (longest?.length ?? 0) && text.slice(0, name.length).toLowerCase() === name.toLowerCase())
        longest = { value: letter === 'M' ? index + 1 : index, length: name.length };
    }
  }
  return longest;
}

function readZone(text: string): Reading | undefined {
  const [written = '', offset, abbreviation = ''] = OFFSET_OR_ABBREVIATION.exec(text) ?? [];
  if (offset !== undefined) return { value: readOffset(offset), length: written.length };
  const hours = HOURS_AHEAD_OF_UTC[abbreviation];
  return hours === undefined ? undefined : { value: hours * HOUR, length: written.length };
}

/** Undefined if there is no such day, or if it is another day of the week. */
function wallTimeOf(fields: Fields): number | undefined {
  const { G: era, y: yearOfEra = 1970, M: month = 1, d: day, D: dayOfYear } = fields;
  const year = era === 0 ? 1 - yearOfEra : yearOfEra;
  const date = new Date(0);
  if (day === undefined && dayOfYear !== undefined) date.setUTCFullYear(year, 0, dayOfYear);
  else {
    date.setUTCFullYear(year, month - 1, day ?? 1);
    if (date.getUTCDate() !== (day ?? 1)) return undefined;
  }
  if (date.getUTCFullYear() !== year) return undefined;
  const weekday = fields.E ?? fields.u;
  if (weekday !== undefined && (day ?? dayOfYear) !== undefined && weekday % 7 !== date.getUTCDay()) return undefined;

  const { a: halfOfDay = 0, m: minute = 0, s: second = 0, S: millisecond = 0 } = fields;
  const hourOfHalf = (fields.K ?? fields.h ?? 0) % 12;
  const hour = (fields.H ?? fields.k ?? hourOfHalf + 12 * halfOfDay) % 24;
  return date.setUTCHours(hour, minute, second, millisecond);
}
