// Formatting a number as a tag's attributes ask.

import { Authored, formatLocale, mixed, optionalText, Printed, toBoolean, toText } from '../../engine/plugin.js';
import { badValue, oneOf } from '../errors.js';
import type { NumberFormat } from '../formats/number-pattern.js';
import { NUMBER_TYPES, numberFormat } from '../formats/number-styles.js';
import { formatNumber, requireNumber } from '../formats/numbers.js';
import { authoredIfMarkup } from './authored.js';

/** `code` and `symbol` are those of the currency. */
export type NumberOptions = Partial<Record<'type' | 'pattern' | 'code' | 'symbol', unknown>>;

export const DIGIT_ATTRIBUTES = [
  'groupingUsed',
  'maxIntegerDigits',
  'minIntegerDigits',
  'maxFractionDigits',
  'minFractionDigits',
] as const;

type DigitOptions = Partial<Record<(typeof DIGIT_ATTRIBUTES)[number], unknown>>;

/** A double has no digit beyond this. */
const MAX_DIGITS = 340;
const JAVASCRIPT_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;

export function numberText(value: unknown, locale: string, options: NumberOptions, digits?: DigitOptions): unknown {
  if (toText(value) === '') return undefined;
  const format = formatOfOptions(locale, options);
  const text = formatNumber(requireNumber(value), digits ? withDigits(format, digits) : format);
  if (isSameInScript(text, value)) return mixed(new Printed(text, Number(text)));
  // Pages write currencySymbol="&euro;".
  const isAuthored = [options.pattern, options.symbol].every((part) => part == null || part instanceof Authored);
  return isAuthored ? authoredIfMarkup(text) : text;
}

/** Whether a script would read `text` as `value`, but for rounding. It would not read German's 1.500 so. */
function isSameInScript(text: string, value: unknown): boolean {
  if (!JAVASCRIPT_NUMBER.test(text)) return false;
  const number = Number(text);
  return Math.abs(number - Number(toText(value))) <= 1 && Math.abs(number) <= Number.MAX_SAFE_INTEGER;
}

export function formatOfOptions(locale: string, { type, pattern, code, symbol }: NumberOptions): NumberFormat {
  return numberFormat(
    formatLocale(locale),
    oneOf('type', type, NUMBER_TYPES),
    optionalText(pattern),
    optionalText(code),
    symbol == null ? undefined : toText(symbol),
  );
}

/** Where a minimum and a maximum conflict, the one that JSTL sets last wins. */
function withDigits(format: NumberFormat, digits: DigitOptions): NumberFormat {
  const rangeOf = (part: 'Integer' | 'Fraction'): [number, number] => {
    const min = digitCount(digits[`min${part}Digits`]);
    const max = digitCount(digits[`max${part}Digits`]) ?? format[`max${part}`];
    return min === undefined ? [Math.min(format[`min${part}`], max), max] : [min, Math.max(min, max)];
  };
  const [minInteger, maxInteger] = rangeOf('Integer');
  const [minFraction, maxFraction] = rangeOf('Fraction');
  const groupSize = 'groupingUsed' in digits && !toBoolean(digits.groupingUsed) ? 0 : format.groupSize;
  return { ...format, minInteger, maxInteger, minFraction, maxFraction, groupSize };
}

function digitCount(value: unknown): number | undefined {
  if (toText(value) === '') return undefined;
  const count = Math.trunc(Number(toText(value)));
  return Number.isNaN(count) ? badValue(value, 'a number of digits') : Math.max(0, Math.min(count, MAX_DIGITS));
}
