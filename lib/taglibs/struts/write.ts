import { dateOf, numberOf, toText, unwrap, type CompiledTag } from '../../engine/plugin.js';
import type { Zone } from '../../java/formats/zones.js';
import { beanValue } from '../../java/tags/beans.js';
import { dateText } from '../../java/tags/format-date.js';
import { numberText } from '../../java/tags/format-number.js';
import { escapedIf } from '../../java/tags/output.js';
import { currentZone } from '../../java/tags/settings.js';
import { localeOfTag, messageOfKey } from './message.js';

const ISO_DATE = /^\d{4}-\d\d-\d\d(T|$)/;

export const write: CompiledTag = {
  required: ['name'],
  optional: ['property', 'scope', 'filter', 'ignore', 'format', 'formatKey', 'bundle', 'locale'],
  empty: true,
  compile(tag, code) {
    const key = tag.data('formatKey');
    const pattern = tag.data('format') ?? (key && messageOfKey(tag, code, key, []));
    const value = beanValue(tag, code, tag.flag('ignore'));
    const shown = pattern
      ? code.call(formatted, value, pattern, localeOfTag(tag, code), currentZone(tag, code))
      : value;
    return code.write(escapedIf(tag, code, 'filter', shown));
  },
};

export function formatted(value: unknown, format: unknown, locale: string, zone: Zone): unknown {
  const pattern = toText(format);
  const isDatePattern = !/[#0]/.test(pattern);
  if (numberOf(value) !== undefined)
    return isDatePattern ? dateText(value, locale, zone, pattern) : numberText(value, locale, { pattern });
  // Struts leaves text as it is, but a date that comes from JSON is text too.
  const isDate = dateOf(value) !== undefined || (isDatePattern && ISO_DATE.test(toText(value)));
  return isDate ? dateText(unwrap(value), locale, zone, pattern) : value;
}
