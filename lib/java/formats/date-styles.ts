// The pattern that a locale has for a style such as `short`.

import { memoize } from '../../engine/plugin.js';
import { dateTimeFormat, namesOf } from './date-names.js';
import { fromLocalDigits, languageOf } from './locale.js';

export const STYLES = ['full', 'long', 'medium', 'short'] as const;
export type Style = (typeof STYLES)[number];

/** The pattern of `both` joins a date, `{1}`, and a time, `{0}`. */
type Kind = 'date' | 'time' | 'both';
type Patterns = Partial<Record<Style, string>>;

const SPACE = '{1} {0}';
const COMMA = '{1}, {0}';

/** Java 17's patterns, where locale data has changed since. */
const JAVA_PATTERNS: Readonly<Record<string, Partial<Record<Kind, Patterns>>>> = {
  'en-GB': { date: { full: 'EEEE, d MMMM y' } },
  'en-AU': { date: { full: 'EEEE, d MMMM y' } },
  'en-IN': { date: { full: 'EEEE, d MMMM, y', medium: 'dd-MMM-y' } },
  'es-MX': { time: { full: 'HH:mm:ss zzzz', long: 'HH:mm:ss z', medium: 'HH:mm:ss', short: 'HH:mm' } },
  'zh-CN': { time: { full: 'zzzz ah:mm:ss', long: 'z ah:mm:ss', medium: 'ah:mm:ss', short: 'ah:mm' } },
  'pt-BR': { both: { full: SPACE, long: SPACE, medium: SPACE, short: SPACE } },
  cs: { both: { full: SPACE, long: SPACE } },
  da: { both: { medium: SPACE, short: SPACE } },
  es: { both: { full: COMMA, long: COMMA, medium: SPACE, short: SPACE } },
  it: { both: { full: SPACE, long: SPACE } },
  nl: { both: { medium: SPACE, short: SPACE } },
  pl: { date: { short: 'dd.MM.y' } },
  ru: { both: { full: COMMA, long: COMMA } },
  sv: { both: { full: SPACE, long: SPACE } },
};

/** Every number in it has one digit, which shows whether a style pads it. */
const SAMPLE_TIME = /* @__PURE__ */ Date.UTC(2033, 1, 3, 4, 5, 6);
const SAMPLE_MONTH = 1;

/** The pattern for a date, a time, or both, by which of the styles are given. */
export const stylePattern = /* @__PURE__ */ memoize((locale: string, dateStyle?: Style, timeStyle?: Style): string => {
  const date = dateStyle && (javaPattern(locale, 'date', dateStyle) ?? inferPattern(locale, { dateStyle }));
  const time = timeStyle && (javaPattern(locale, 'time', timeStyle) ?? inferPattern(locale, { timeStyle }));
  if (!date || !time) return date ?? time ?? '';
  // Java joins the two as the shorter style does.
  const style = STYLES.indexOf(dateStyle) > STYLES.indexOf(timeStyle) ? dateStyle : timeStyle;
  const both = javaPattern(locale, 'both', style) ?? inferJoiningPattern(locale, style);
  return both.replace(/\{[01]\}/g, (placeholder) => (placeholder === '{1}' ? date : time));
});

function javaPattern(locale: string, kind: Kind, style: Style): string | undefined {
  const patterns = JAVA_PATTERNS[locale]?.[kind] ?? JAVA_PATTERNS[languageOf(locale)]?.[kind];
  return patterns?.[style];
}

function inferJoiningPattern(locale: string, style: Style): string {
  const print = (options: Intl.DateTimeFormatOptions): string => dateTimeFormat(locale, options).format(SAMPLE_TIME);
  const both = print({ dateStyle: style, timeStyle: style });
  const date = print({ dateStyle: style });
  const time = print({ timeStyle: style });
  if (!both.includes(date) || !both.includes(time)) return SPACE;
  return quoteLiteral(both.replace(date, '{1}').replace(time, '{0}'));
}

/** Intl does not give its patterns, but what it prints shows them. */
function inferPattern(locale: string, options: Intl.DateTimeFormatOptions): string {
  const parts = dateTimeFormat(locale, options).formatToParts(SAMPLE_TIME);
  const hour = parts.some(({ type }) => type === 'dayPeriod') ? 'h' : 'H';
  const numeric: Record<string, string> = { month: 'M', day: 'd', hour, minute: 'm', second: 's' };
  const zone = options.timeStyle === 'full' ? 'zzzz' : 'z';
  const named: Record<string, string> = { weekday: 'EEEE', dayPeriod: 'a', era: 'G', timeZoneName: zone };
  const letters = parts.map(({ type, value }) => {
    const digits = fromLocalDigits(value, locale);
    if (type === 'year') return digits.length === 2 ? 'yy' : 'y';
    if (type === 'month' && !/^\d+$/.test(digits)) {
      const isLong = options.dateStyle !== 'medium' && value === namesOf(locale, 'month', 'long')[SAMPLE_MONTH];
      return isLong ? 'MMMM' : 'MMM';
    }
    return numeric[type]?.repeat(digits.length) ?? named[type] ?? quoteLiteral(value);
  });
  return letters.join('');
}

function quoteLiteral(text: string): string {
  // Java 17 is older than the narrow space before AM and PM.
  return text.replaceAll('\u202f', ' ').replace(/[A-Za-z']+/g, (word) => {
    const doubled = word.replaceAll("'", "''");
    return /[A-Za-z]/.test(word) ? `'${doubled}'` : doubled;
  });
}
