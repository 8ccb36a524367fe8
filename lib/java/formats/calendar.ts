// The numbers that the letters of a date pattern stand for. Each Date here holds a wall time, and is read in UTC.

import { memoize } from '../../engine/plugin.js';
import { DAY } from './zones.js';

interface WeekRule {
  /** From 1 for Monday to 7 for Sunday. */
  readonly firstDay: number;
  /** How many of its days the first week must have in the year. */
  readonly minimalDays: number;
}

/** Older runtimes have the property, and newer ones the method. */
type LocaleWithWeeks = Intl.Locale & { weekInfo?: Partial<WeekRule>; getWeekInfo?(): Partial<WeekRule> };

const MONDAY = 1;
const SUNDAY = 7;

export const NUMERIC_FIELDS: Readonly<Record<string, (date: Date, locale: string) => number>> = {
  y: (date) => yearOfEra(date.getUTCFullYear()),
  Y: (date, locale) => yearOfEra(weekYear(date, locale)),
  M: (date) => date.getUTCMonth() + 1,
  L: (date) => date.getUTCMonth() + 1,
  w: (date, locale) => weekSince(firstDayOf(weekYear(date, locale)), date, locale),
  W: (date, locale) => weekSince(firstDayOf(date.getUTCFullYear(), date.getUTCMonth()), date, locale),
  D: (date) => dayOf(date.getTime()) - firstDayOf(date.getUTCFullYear()) + 1,
  d: (date) => date.getUTCDate(),
  F: (date) => Math.ceil(date.getUTCDate() / 7),
  u: (date) => date.getUTCDay() || SUNDAY,
  H: (date) => date.getUTCHours(),
  k: (date) => date.getUTCHours() || 24,
  K: (date) => date.getUTCHours() % 12,
  h: (date) => date.getUTCHours() % 12 || 12,
  m: (date) => date.getUTCMinutes(),
  s: (date) => date.getUTCSeconds(),
  S: (date) => date.getUTCMilliseconds(),
};

const yearOfEra = (year: number): number => (year > 0 ? year : 1 - year);
/** Days are counted from 1970. */
const dayOf = (time: number): number => Math.floor(time / DAY);
const firstDayOf = (year: number, month = 0): number => dayOf(new Date(0).setUTCFullYear(year, month));

const weekRuleOf = /* @__PURE__ */ memoize((languageTag: string): WeekRule => {
  const locale: LocaleWithWeeks = new Intl.Locale(languageTag);
  // Java takes the rule from the country alone, and has the American one where there is none.
  const info = locale.region ? (locale.getWeekInfo?.() ?? locale.weekInfo) : undefined;
  const firstDay = info?.firstDay ?? SUNDAY;
  return { firstDay, minimalDays: info?.minimalDays ?? (firstDay === MONDAY ? 4 : 1) };
});

/** The number of a date's week in the year or month that begins on the day `start`. */
function weekSince(start: number, date: Date, locale: string): number {
  const { firstDay, minimalDays } = weekRuleOf(locale);
  const daysBeforeStart = (new Date(start * DAY).getUTCDay() - firstDay + 7) % 7;
  const weekOfStart = 7 - daysBeforeStart >= minimalDays ? 1 : 0;
  return weekOfStart + Math.floor((dayOf(date.getTime()) - start + daysBeforeStart) / 7);
}

/** The year that a date's week belongs to. */
function weekYear(date: Date, locale: string): number {
  const year = date.getUTCFullYear();
  return [year + 1, year].find((candidate) => weekSince(firstDayOf(candidate), date, locale) >= 1) ?? year - 1;
}
