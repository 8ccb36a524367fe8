import { cached } from '../../engine/plugin.js';
import { dateTimeFormat, namesOf } from './date-names.js';
import { fromLocalDigits } from './locale.js';

export const STYLES = ['full', 'long', 'medium', 'short'] as const;
export type Style = (typeof STYLES)[number];

/** Every number in it has one digit, which shows whether a style pads it. */
const SAMPLE = Date.UTC(2033, 1, 3, 4, 5, 6);

/** Patterns that locale data has changed since Java 17, from `full` to `short`. A gap is still the same. */
const JAVA: Readonly<Record<string, { date?: string; time?: string; both?: string }>> = {
  'en-GB': { date: 'EEEE, d MMMM y' },
  'en-AU': { date: 'EEEE, d MMMM y' },
  'en-IN': { date: 'EEEE, d MMMM, y||dd-MMM-y' },
  'es-MX': { time: 'HH:mm:ss zzzz|HH:mm:ss z|HH:mm:ss|HH:mm' },
  'zh-CN': { time: 'zzzz ah:mm:ss|z ah:mm:ss|ah:mm:ss|ah:mm' },
  'pt-BR': { both: '{1} {0}|{1} {0}|{1} {0}|{1} {0}' },
  cs: { both: '{1} {0}|{1} {0}' },
  da: { both: '||{1} {0}|{1} {0}' },
  es: { both: '{1}, {0}|{1}, {0}|{1} {0}|{1} {0}' },
  it: { both: '{1} {0}|{1} {0}' },
  nl: { both: '||{1} {0}|{1} {0}' },
  pl: { date: '|||dd.MM.y' },
  ru: { both: '{1}, {0}|{1}, {0}' },
  sv: { both: '{1} {0}|{1} {0}' },
};

/** The pattern of a locale's style for a date, a time, or both. */
export const stylePattern = cached((locale: string, dateStyle?: Style, timeStyle?: Style): string => {
  if (!dateStyle || !timeStyle) {
    const known = javaPattern(locale, dateStyle ? 'date' : 'time', (dateStyle ?? timeStyle)!);
    return known ?? patternOf(locale, { dateStyle, timeStyle });
  }
  // Java joins the two as the shorter style does.
  const style = STYLES[Math.max(STYLES.indexOf(dateStyle), STYLES.indexOf(timeStyle))]!;
  const glue = javaPattern(locale, 'both', style) ?? glueOf(locale, style);
  const [date, time] = [stylePattern(locale, dateStyle, undefined), stylePattern(locale, undefined, timeStyle)];
  return glue.replace(/\{([01])\}/g, (_, index) => (index === '1' ? date : time));
});

function javaPattern(locale: string, kind: 'date' | 'time' | 'both', style: Style): string | undefined {
  const patterns = JAVA[locale]?.[kind] ?? JAVA[locale.split('-')[0]!]?.[kind];
  return patterns?.split('|')[STYLES.indexOf(style)] || undefined;
}

function glueOf(locale: string, style: Style): string {
  const [both, date, time] = [{ dateStyle: style, timeStyle: style }, { dateStyle: style }, { timeStyle: style }].map(
    (options) => dateTimeFormat(locale, options).format(SAMPLE),
  );
  if (!both!.includes(date!) || !both!.includes(time!)) return '{1} {0}';
  return quote(both!.replace(date!, '{1}').replace(time!, '{0}'));
}

/** Intl does not give its patterns, but what it prints shows them. */
function patternOf(locale: string, options: Intl.DateTimeFormatOptions): string {
  const parts = dateTimeFormat(locale, options).formatToParts(SAMPLE);
  const hour = parts.some(({ type }) => type === 'dayPeriod') ? 'h' : 'H';
  const numeric: Record<string, string> = { month: 'M', day: 'd', hour, minute: 'm', second: 's' };
  const zone = options.timeStyle === 'full' ? 'zzzz' : 'z';
  const named: Record<string, string> = { weekday: 'EEEE', dayPeriod: 'a', era: 'G', timeZoneName: zone };
  const letters = parts.map(({ type, value }) => {
    const digits = fromLocalDigits(value, locale);
    if (type === 'year') return digits.length === 2 ? 'yy' : 'y';
    if (type === 'month' && !/^\d+$/.test(digits))
      return options.dateStyle !== 'medium' && value === namesOf(locale, 'month', 'long')[1] ? 'MMMM' : 'MMM';
    return numeric[type]?.repeat(digits.length) ?? named[type] ?? quote(value);
  });
  return letters.join('');
}

/** Java 17 is older than the narrow space before AM and PM. */
function quote(text: string): string {
  return text.replaceAll('\u202f', ' ').replace(/[A-Za-z']+/g, (word) => {
    const doubled = word.replaceAll("'", "''");
    return /[A-Za-z]/.test(word) ? `'${doubled}'` : doubled;
  });
}
