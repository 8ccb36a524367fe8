import { isDateObject } from '../../core/realms.js';
import { toText } from '../../core/text.js';
import { namesOf, weekRuleOf, type WeekRule } from './date-names.js';
import { parseDatePattern, type DateField } from './date-pattern.js';
import { badValue } from './faults.js';
import { toLocalDigits } from './locale.js';
import { DAY, instantOf, readOffset, writeOffset, type Zone } from './zones.js';

const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?) ?(Z|[+-]\d\d(?::?\d\d)?)?(?:\[[\w/+-]+\])?)?$/;
/** Within what a Date can hold, with room for any offset. */
const MAX_TIME = 8.6e15;

/** The instant of a Date, of milliseconds since 1970, or of ISO 8601 text. Text with no offset is in `zone`. */
export function toTime(value: unknown, zone: Zone): number {
  const time = isDateObject(value) ? value.getTime() : typeof value === 'number' ? value : readTime(value, zone);
  if (Math.abs(time) < MAX_TIME) return Math.trunc(time);
  return badValue(value, 'a date', 'Give a Date, milliseconds since 1970 or ISO 8601 text, or use fmt:parseDate.');
}

function readTime(value: unknown, zone: Zone): number {
  const text = toText(value).trim();
  // A shorter run of digits is more likely 20240309, or seconds.
  if (typeof value === 'bigint' || /^-?\d{11,16}$/.test(text)) return Number(text);
  const [, date, clock = '00:00', offset] = ISO.exec(text) ?? [];
  const wall = Date.parse(`${date}T${clock}Z`);
  // Date.parse turns the 30th of February into a day of March.
  if (Number.isNaN(wall) || new Date(`${date}T00:00Z`).getUTCDate() !== Number(date!.slice(8))) return NaN;
  if (offset !== undefined) return wall - readOffset(offset);
  return instantOf(wall, zone) ?? wall - zone.offsetAt(wall - DAY);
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
