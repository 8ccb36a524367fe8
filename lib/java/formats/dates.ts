import { dateOf, DateValue, parseIsoDate, toText } from '../../engine/plugin.js';
import { namesOf, weekRuleOf, type WeekRule } from './date-names.js';
import { parseDatePattern, type DateField } from './date-pattern.js';
import { badValue } from './faults.js';
import { toLocalDigits } from './locale.js';
import { DAY, instantOf, writeOffset, type Zone } from './zones.js';

/** Within what a Date can hold, with room for any offset. */
const MAX_TIME = 8.6e15;

/** The letters of a pattern that ask for what a kind of value does not have. */
const MISSING_FIELDS: Partial<Record<DateValue['kind'], RegExp>> = {
  time: /[GyYMLwWDdFEu]/,
  yearMonth: /[YwWDdFEuaHkKhmsS]/,
  monthDay: /[GyYwWDFEuaHkKhmsS]/,
};

/** A date of any library, milliseconds since 1970, or ISO 8601 text. */
export function toDateValue(value: unknown): DateValue {
  const date = dateOf(value) ?? readDate(value);
  if (date && Math.abs(date.time) < MAX_TIME) return date;
  return badValue(value, 'a date', 'Give a Date, milliseconds since 1970 or ISO 8601 text, or use fmt:parseDate.');
}

function readDate(value: unknown): DateValue | undefined {
  if (typeof value === 'number' || typeof value === 'bigint')
    return new DateValue('instant', Math.trunc(Number(value)));
  const text = toText(value).trim();
  // A shorter run of digits is more likely 20240309, or seconds.
  return /^-?\d{11,16}$/.test(text) ? new DateValue('instant', Number(text)) : parseIsoDate(text);
}

/** The instant of anything that `toDateValue` takes. A value that has no zone is in `zone`. */
export function toTime(value: unknown, zone: Zone): number {
  const { kind, time } = toDateValue(value);
  if (kind === 'instant') return time;
  return instantOf(time, zone) ?? time - zone.offsetAt(time - DAY);
}

/**
 * Formats anything that `toDateValue` takes. An instant is shown in `zone`. A value that has no zone is shown as it
 * is, even at an hour that the clocks of `zone` skip.
 */
export function formatDateValue(value: unknown, pattern: string, locale: string, zone: Zone): string {
  const date = toDateValue(value);
  if (date.kind === 'instant') return formatDate(date.time, pattern, locale, zone);
  const missing = MISSING_FIELDS[date.kind];
  if (parseDatePattern(pattern).some((field) => typeof field !== 'string' && missing?.test(field.letter)))
    badValue(value, `enough for the date pattern "${pattern}"`, 'Give a pattern with only the fields that it has.');
  const instant = toTime(date, zone);
  return formatDate(instant, pattern, locale, { ...zone, offsetAt: () => date.time - instant });
}

export function formatDate(time: number, pattern: string, locale: string, zone: Zone): string {
  const offset = zone.offsetAt(time);
  const wall = new Date(time + offset);
  let text = '';
  for (const field of parseDatePattern(pattern)) {
    if (typeof field === 'string') text += field;
    else if (field.letter === 'z') text += zone.nameAt(time, locale, field.count < 4 ? 'short' : 'long');
    else if (field.letter === 'Z') text += writeOffset(offset, '');
    else if (field.letter === 'X') text += isoOffset(offset, field.count);
    else text += nameOf(wall, field, locale, pattern) ?? digitsOf(wall, field, locale);
  }
  return text;
}

function isoOffset(offset: number, count: number): string {
  return offset === 0 ? 'Z' : writeOffset(offset, count === 3 ? ':' : '').slice(0, count === 1 ? 3 : undefined);
}

function nameOf(wall: Date, { letter, count }: DateField, locale: string, pattern: string): string | undefined {
  const width = count < 4 ? 'short' : 'long';
  if (letter === 'E') return namesOf(locale, 'weekday', width)[wall.getUTCDay()];
  if (letter === 'a') return namesOf(locale, 'dayPeriod', 'short')[Number(wall.getUTCHours() >= 12)];
  if (letter === 'G') return namesOf(locale, 'era', 'short')[Number(wall.getUTCFullYear() > 0)];
  if ((letter !== 'M' && letter !== 'L') || count < 3) return undefined;
  const alone = letter === 'L' || parseDatePattern(pattern).every((field) => (field as DateField).letter === 'M');
  return namesOf(locale, alone ? 'loneMonth' : 'month', width)[wall.getUTCMonth()];
}

function digitsOf(wall: Date, { letter, count }: DateField, locale: string): string {
  const value = NUMBERS[letter]!(wall, locale);
  const short = count === 2 && (letter === 'y' || letter === 'Y');
  return toLocalDigits(String(short ? value % 100 : value).padStart(count, '0'), locale);
}

const yearOfEra = (year: number): number => (year > 0 ? year : 1 - year);
const dayOf = (time: number): number => Math.floor(time / DAY);
const firstDayOf = (year: number, month = 0): number => dayOf(new Date(0).setUTCFullYear(year, month));

const NUMBERS: Readonly<Record<string, (wall: Date, locale: string) => number>> = {
  y: (wall) => yearOfEra(wall.getUTCFullYear()),
  Y: (wall, locale) => yearOfEra(weekYear(wall, weekRuleOf(locale))),
  M: (wall) => wall.getUTCMonth() + 1,
  L: (wall) => wall.getUTCMonth() + 1,
  w: (wall, locale) => weekSince(firstDayOf(weekYear(wall, weekRuleOf(locale))), wall, weekRuleOf(locale)),
  W: (wall, locale) => weekSince(firstDayOf(wall.getUTCFullYear(), wall.getUTCMonth()), wall, weekRuleOf(locale)),
  D: (wall) => dayOf(wall.getTime()) - firstDayOf(wall.getUTCFullYear()) + 1,
  d: (wall) => wall.getUTCDate(),
  F: (wall) => Math.ceil(wall.getUTCDate() / 7),
  u: (wall) => wall.getUTCDay() || 7,
  H: (wall) => wall.getUTCHours(),
  k: (wall) => wall.getUTCHours() || 24,
  K: (wall) => wall.getUTCHours() % 12,
  h: (wall) => wall.getUTCHours() % 12 || 12,
  m: (wall) => wall.getUTCMinutes(),
  s: (wall) => wall.getUTCSeconds(),
  S: (wall) => wall.getUTCMilliseconds(),
};

/** The number of a date's week in the year or month that begins on the day `start`. */
function weekSince(start: number, wall: Date, { firstDay, minimalDays }: WeekRule): number {
  const before = (new Date(start * DAY).getUTCDay() - firstDay + 7) % 7;
  return Math.floor((dayOf(wall.getTime()) - start + before) / 7) + Number(7 - before >= minimalDays);
}

function weekYear(wall: Date, rule: WeekRule): number {
  const year = wall.getUTCFullYear();
  return [year + 1, year].find((candidate) => weekSince(firstDayOf(candidate), wall, rule) >= 1) ?? year - 1;
}
