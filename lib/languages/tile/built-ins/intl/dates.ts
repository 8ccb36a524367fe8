import { describeValue, failExpression, validDateOf, type RenderState } from '../../../../engine/plugin.js';
import { formatterCache, intlLocaleOf } from './formatters.js';

const dateFormat = /* @__PURE__ */ formatterCache<Intl.DateTimeFormatOptions, Intl.DateTimeFormat>(Intl.DateTimeFormat);

/** An absent value, or the text of an empty field, gives no text. A value that has no zone is shown as it is. */
export function dateText(render: RenderState, value: unknown, options: Intl.DateTimeFormatOptions): string {
  if (value == null || value === '') return '';
  const date =
    validDateOf(value) ??
    failExpression(`Expected a date, but got ${describeValue(value)}`, 'Give a Date, milliseconds or ISO 8601 text.');
  const timeZone = date.kind === 'instant' ? (options.timeZone ?? render.timeZone) : 'UTC';
  return dateFormat(intlLocaleOf(render), { ...options, timeZone }).format(date.time);
}
