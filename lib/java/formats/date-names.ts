// The names of months, weekdays and the like, found by having Intl print sample dates.

import { memoize } from '../../engine/plugin.js';
import { languageOf } from './locale.js';

/** `loneMonth` is the form that a month has where no day is beside it. */
export type NameKind = 'month' | 'loneMonth' | 'weekday' | 'dayPeriod' | 'era';
type Width = 'short' | 'long';

/** It begins on a Sunday. */
const SAMPLE_YEAR = 2023;

/** Newer locale data has the English for these. */
const DAY_PERIODS: Readonly<Record<string, string[]>> = { ko: ['오전', '오후'], he: ['לפנה״צ', 'אחה״צ'] };

export function dateTimeFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' });
}

/** Months from January, weekdays from Sunday, AM and PM, or BC and AD. */
export const namesOf = /* @__PURE__ */ memoize((locale: string, kind: NameKind, width: Width): string[] => {
  if (kind === 'era') return printedParts(locale, kind, { era: 'short', year: 'numeric' }, [Date.UTC(-1, 0), 0]);
  if (kind === 'dayPeriod') {
    const times = [9, 15].map((hour) => Date.UTC(SAMPLE_YEAR, 0, 1, hour));
    return DAY_PERIODS[languageOf(locale)] ?? printedParts(locale, kind, { hour: 'numeric', hour12: true }, times);
  }
  if (kind === 'weekday') {
    const week = Array.from({ length: 7 }, (_, day) => Date.UTC(SAMPLE_YEAR, 0, day + 1));
    return printedParts(locale, kind, { weekday: width, month: 'long', day: 'numeric' }, week);
  }
  const months = Array.from({ length: 12 }, (_, month) => Date.UTC(SAMPLE_YEAR, month));
  const alone = dateTimeFormat(locale, { month: width });
  // Beside a day, many languages decline the month. Some give only its number there.
  const besideDay = kind === 'month' ? printedParts(locale, kind, { month: width, day: 'numeric' }, months) : [];
  return months.map((time, month) => {
    const name = besideDay[month];
    return name && /\p{L}/u.test(name) ? name : alone.format(time);
  });
});

function printedParts(locale: string, type: string, options: Intl.DateTimeFormatOptions, times: number[]): string[] {
  const format = dateTimeFormat(locale, options);
  return times.map((time) => format.formatToParts(time).find((part) => part.type === type)?.value ?? '');
}
