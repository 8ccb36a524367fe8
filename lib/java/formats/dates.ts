// Formatting a date by a pattern, as Java's `SimpleDateFormat` does.

import { validDateOf, type DateValue } from '../../engine/plugin.js';
import { badValue } from '../errors.js';
import { NUMERIC_FIELDS } from './calendar.js';
import { namesOf } from './date-names.js';
import { parseDatePattern, type DateField } from './date-pattern.js';
import { toLocalDigits } from './locale.js';
import { DAY, instantOf, writeOffset, type Zone } from './zones.js';

/** The letters of a pattern that ask for what a kind of value does not have. */
const MISSING_FIELDS: Partial<Record<DateValue['kind'], RegExp>> = {
  time: /[GyYMLwWDdFEu]/,
  yearMonth: /[YwWDdFEuaHkKhmsS]/,
  monthDay: /[GyYwWDFEuaHkKhmsS]/,
};

/** A date of any library, milliseconds since 1970, or ISO 8601 text. */
export function toDateValue(value: unknown): DateValue {
  const date = validDateOf(value);
  if (date) return date;
  return badValue(value, 'a date', 'Give a Date, milliseconds since 1970 or ISO 8601 text, or use fmt:parseDate.');
}

/** The instant of anything that `toDateValue` takes. A value that has no zone is in `zone`. */
export function toTime(value: unknown, zone: Zone): number {
  const { kind, time } = toDateValue(value);
  if (kind === 'instant') return time;
  // A time that the clocks skip has the offset from before the change.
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

function formatDate(time: number, pattern: string, locale: string, zone: Zone): string {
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

/** `X` is `+05`, `XX` is `+0530`, and `XXX` is `+05:30`. */
function isoOffset(offset: number, count: number): string {
  if (offset === 0) return 'Z';
  const text = writeOffset(offset, count === 3 ? ':' : '');
  return count === 1 ? text.slice(0, '+05'.length) : text;
}

/** The text of a field that is written as a name, and not in digits. */
function nameOf(wall: Date, { letter, count }: DateField, locale: string, pattern: string): string | undefined {
  const width = count < 4 ? 'short' : 'long';
  if (letter === 'E') return namesOf(locale, 'weekday', width)[wall.getUTCDay()];
  if (letter === 'a') return namesOf(locale, 'dayPeriod', 'short')[wall.getUTCHours() < 12 ? 0 : 1];
  if (letter === 'G') return namesOf(locale, 'era', 'short')[wall.getUTCFullYear() > 0 ? 1 : 0];
  if ((letter !== 'M' && letter !== 'L') || count < 3) return undefined;
  const isAlone =
    letter === 'L' || parseDatePattern(pattern).every((field) => typeof field !== 'string' && field.letter === 'M');
  return namesOf(locale, isAlone ? 'loneMonth' : 'month', width)[wall.getUTCMonth()];
}

function digitsOf(wall: Date, { letter, count }: DateField, locale: string): string {
  const value = NUMERIC_FIELDS[letter]?.(wall, locale) ?? badValue(letter, 'a letter of a date pattern');
  const isShortYear = count === 2 && (letter === 'y' || letter === 'Y');
  return toLocalDigits(String(isShortYear ? value % 100 : value).padStart(count, '0'), locale);
}
