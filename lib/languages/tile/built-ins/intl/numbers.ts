import {
  Decimal,
  describeValue,
  exactNumberOf,
  failExpression,
  type Numeric,
  type RenderState,
} from '../../../../engine/plugin.js';
import { formatterCache, intlLocaleOf } from './formatters.js';

const numberFormat = /* @__PURE__ */ formatterCache<Intl.NumberFormatOptions, Intl.NumberFormat>(Intl.NumberFormat);

/** An absent value, or the text of an empty field, gives no text. */
export function numberText(render: RenderState, value: unknown, options: Intl.NumberFormatOptions): string {
  const format = numberFormat(intlLocaleOf(render), options);
  if (value == null || value === '') return '';
  const number = requireNumber(value);
  // Intl keeps every digit of a number that it is given as text.
  return format.format(number instanceof Decimal ? (number.toString() as `${number}`) : number);
}

export function requireNumber(value: unknown): Numeric {
  const number = Array.isArray(value) ? undefined : exactNumberOf(value);
  return number ?? failExpression(`Expected a number, but got ${describeValue(value)}`);
}
