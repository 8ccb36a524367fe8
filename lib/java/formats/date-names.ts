import { cached } from '../../engine/plugin.js';
import { DAY } from './zones.js';

export type NameKind = 'month' | 'loneMonth' | 'weekday' | 'dayPeriod' | 'era';

const at = (month: number, day = 1, hour = 0): number => Date.UTC(2023, month, day, hour);
const MONTHS = Array.from({ length: 12 }, (_, month) => at(month));

/** Newer locale data has the English for these. */
const DAY_PERIODS: Readonly<Record<string, string[]>> = { ko: ['오전', '오후'], he: ['לפנה״צ', 'אחה״צ'] };

export function dateTimeFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' });
}

/** Months from January, weekdays from Sunday, AM and PM, or BC and AD. */
export const namesOf = cached((locale: string, kind: NameKind, width: 'short' | 'long'): string[] => {
  const names = (type: string, options: Intl.DateTimeFormatOptions, times: number[]): string[] => {
    const format = dateTimeFormat(locale, options);
    return times.map((time) => format.formatToParts(time).find((part) => part.type === type)?.value ?? '');
  };
  if (kind === 'era') return names(kind, { era: 'short', year: 'numeric' }, [Date.UTC(-1, 0), 0]);
  if (kind === 'dayPeriod')
    return (
      DAY_PERIODS[locale.split('-')[0]!] ?? names(kind, { hour: 'numeric', hour12: true }, [at(0, 1, 9), at(0, 1, 15)])
    );
  if (kind === 'weekday') {
    const week = Array.from({ length: 7 }, (_, day) => at(0) + day * DAY);
    return names(kind, { weekday: width, month: 'long', day: 'numeric' }, week);
  }
  const alone = dateTimeFormat(locale, { month: width });
  // Beside a day, many languages decline the month. Some give only its number there.
  const inDate = kind === 'month' ? names(kind, { month: width, day: 'numeric' }, MONTHS) : [];
  return MONTHS.map((time, month) => (/\p{L}/u.test(inDate[month] ?? '') ? inDate[month]! : alone.format(time)));
});

export interface WeekRule {
  /** From 1 for Monday to 7 for Sunday. */
  readonly firstDay: number;
  /** How many of its days the first week must have in the year. */
  readonly minimalDays: number;
}

export const weekRuleOf = cached((tag: string): WeekRule => {
  const locale: Intl.Locale & { weekInfo?: Partial<WeekRule>; getWeekInfo?(): Partial<WeekRule> } = new Intl.Locale(
    tag,
  );
  // Java takes the rule from the country alone, and has the American one where there is none.
  const { firstDay = 7, minimalDays } = (locale.region && (locale.getWeekInfo?.() ?? locale.weekInfo)) || {};
  return { firstDay, minimalDays: minimalDays ?? (firstDay === 1 ? 4 : 1) };
});
