// Formatting a date as a tag's attributes ask.

import { Authored, formatLocale, toText } from '../../engine/plugin.js';
import { oneOf } from '../errors.js';
import { stylePattern, STYLES, type Style } from '../formats/date-styles.js';
import { formatDateValue } from '../formats/dates.js';
import type { Zone } from '../formats/zones.js';
import { authoredIfMarkup } from './authored.js';

/** The attributes that choose one of the locale's patterns. */
export type DateStyles = Partial<Record<'type' | 'dateStyle' | 'timeStyle', unknown>>;

export function dateText(
  value: unknown,
  locale: string,
  zone: Zone,
  pattern: unknown,
  styles: DateStyles = {},
): unknown {
  if (value == null || value === '') return undefined;
  const languageTag = formatLocale(locale);
  const usedPattern = pattern == null ? patternOfStyles(languageTag, styles) : toText(pattern);
  const text = formatDateValue(value, usedPattern, languageTag, zone);
  return pattern instanceof Authored ? authoredIfMarkup(text) : text;
}

export function patternOfStyles(locale: string, { type, dateStyle, timeStyle }: DateStyles): string {
  const shown = oneOf('type', type, ['date', 'time', 'both']);
  const date = styleOf('dateStyle', dateStyle);
  const time = styleOf('timeStyle', timeStyle);
  return stylePattern(locale, shown === 'time' ? undefined : date, shown === 'date' ? undefined : time);
}

function styleOf(attribute: string, value: unknown): Style {
  const style = oneOf(attribute, value, ['default', ...STYLES]);
  return style === 'default' ? 'medium' : style;
}
