import { Authored, dateOf, toText, type CompiledTag } from '../../engine/plugin.js';
import { parseDate } from '../../java/formats/date-parse.js';
import { stylePattern, STYLES, type Style } from '../../java/formats/date-styles.js';
import { formatDateValue } from '../../java/formats/dates.js';
import { oneOf } from '../../java/formats/faults.js';
import { formatLocale } from '../../java/formats/locale.js';
import { localeAt, zoneAt } from '../../java/formats/settings.js';
import type { Zone } from '../../java/formats/zones.js';
import { authoredIfMarkup, dataOf, setOrWrite } from '../../java/tags/result.js';
import { valueOrBody } from '../tiles/arguments.js';

const STYLE = ['type', 'dateStyle', 'timeStyle'];
const SHARED = [...STYLE, 'pattern', 'timeZone', 'var', 'scope'];
/** How Java prints a date that has no format. */
const BARE = 'EEE MMM dd HH:mm:ss zzz yyyy';

type Styles = Partial<Record<string, unknown>>;

export const formatDateTag: CompiledTag = {
  required: ['value'],
  optional: SHARED,
  empty: true,
  compile(tag, code) {
    const settings = [localeAt(code), zoneAt(tag, code), tag.value('pattern'), dataOf(tag, code, STYLE)];
    return setOrWrite(tag, code, code.call(dateText, tag.data('value'), ...settings));
  },
};

export const parseDateTag: CompiledTag = {
  optional: ['value', 'parseLocale', ...SHARED],
  compile(tag, code) {
    const { before, value } = valueOrBody(tag, code);
    const [locale, zone] = [localeAt(code, tag.data('parseLocale')), zoneAt(tag, code)];
    const date = code.call(dateFrom, value, locale, zone, tag.data('pattern'), dataOf(tag, code, STYLE));
    const bare = code.call(dateText, date, code.constant('en-US'), zone, code.constant(BARE));
    return [...before, ...setOrWrite(tag, code, tag.has('var') ? date : bare)];
  },
};

export function dateText(value: unknown, locale: string, zone: Zone, pattern: unknown, styles: Styles = {}): unknown {
  if (value == null || value === '') return undefined;
  const tag = formatLocale(locale);
  const text = formatDateValue(value, pattern == null ? patternOf(tag, styles) : toText(pattern), tag, zone);
  return pattern instanceof Authored ? authoredIfMarkup(text) : text;
}

export function dateFrom(value: unknown, locale: string, zone: Zone, pattern: unknown, styles: Styles): unknown {
  if (dateOf(value)) return value;
  const [text, tag] = [toText(value), formatLocale(locale)];
  return text === '' ? undefined : parseDate(text, toText(pattern) || patternOf(tag, styles), tag, zone);
}

function patternOf(locale: string, { type, dateStyle, timeStyle }: Styles): string {
  const shown = oneOf('type', type, ['date', 'time', 'both']);
  const [date, time] = [styleOf('dateStyle', dateStyle), styleOf('timeStyle', timeStyle)];
  return stylePattern(locale, shown === 'time' ? undefined : date, shown === 'date' ? undefined : time);
}

function styleOf(attribute: string, value: unknown): Style {
  const style = oneOf(attribute, value, ['default', ...STYLES]);
  return style === 'default' ? 'medium' : style;
}
