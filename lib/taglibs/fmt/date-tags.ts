import { dateOf, formatLocale, toText, type CompiledTag } from '../../engine/plugin.js';
import { parseDate } from '../../java/formats/date-parse.js';
import type { Zone } from '../../java/formats/zones.js';
import { dateText, patternOfStyles, type DateStyles } from '../../java/tags/format-date.js';
import { setOrWrite } from '../../java/tags/result.js';
import { currentLocale, currentZone } from '../../java/tags/settings.js';
import { valueOrBody } from '../../java/tags/value-or-body.js';
import { recordOfAttributes } from './attributes.js';

const STYLE_ATTRIBUTES = ['type', 'dateStyle', 'timeStyle'];
const COMMON_ATTRIBUTES = [...STYLE_ATTRIBUTES, 'pattern', 'timeZone', 'var', 'scope'];
/** That of Java's `Date.toString()`. */
const TO_STRING_PATTERN = 'EEE MMM dd HH:mm:ss zzz yyyy';

export const formatDateTag: CompiledTag = {
  required: ['value'],
  optional: COMMON_ATTRIBUTES,
  empty: true,
  compile(tag, code) {
    const zone = currentZone(tag, code);
    const styles = recordOfAttributes(tag, code, STYLE_ATTRIBUTES);
    const text = code.call(dateText, tag.data('value'), currentLocale(code), zone, tag.value('pattern'), styles);
    return setOrWrite(tag, code, text);
  },
};

export const parseDateTag: CompiledTag = {
  optional: ['value', 'parseLocale', ...COMMON_ATTRIBUTES],
  compile(tag, code) {
    const { before, value } = valueOrBody(tag, code);
    const locale = currentLocale(code, tag.data('parseLocale'));
    const zone = currentZone(tag, code);
    const styles = recordOfAttributes(tag, code, STYLE_ATTRIBUTES);
    const date = code.call(dateFrom, value, locale, zone, tag.data('pattern'), styles);
    const printed = code.call(dateText, date, code.constant('en-US'), zone, code.constant(TO_STRING_PATTERN));
    return [...before, ...setOrWrite(tag, code, tag.has('var') ? date : printed)];
  },
};

export function dateFrom(value: unknown, locale: string, zone: Zone, pattern: unknown, styles: DateStyles): unknown {
  if (dateOf(value)) return value;
  const text = toText(value);
  const languageTag = formatLocale(locale);
  if (text === '') return undefined;
  return parseDate(text, toText(pattern) || patternOfStyles(languageTag, styles), languageTag, zone);
}
