import { Authored, mixed, optionalText, Printed, toBoolean, toText, type CompiledTag } from '../../engine/plugin.js';
import { badValue, oneOf } from '../../java/formats/faults.js';
import { formatLocale } from '../../java/formats/locale.js';
import type { NumberFormat } from '../../java/formats/number-pattern.js';
import { NUMBER_TYPES, numberFormat } from '../../java/formats/number-styles.js';
import { formatNumber, parseNumber, toNumeric } from '../../java/formats/numbers.js';
import { localeAt } from '../../java/formats/settings.js';
import { authoredIfMarkup, dataOf, setOrWrite } from '../../java/tags/result.js';
import { valueOrBody } from '../tiles/arguments.js';

const DIGITS = ['groupingUsed', 'maxIntegerDigits', 'minIntegerDigits', 'maxFractionDigits', 'minFractionDigits'];
/** A double has no digit beyond this. */
const MAX_DIGITS = 340;

type Options = Partial<Record<string, unknown>>;

export const formatNumberTag: CompiledTag = {
  optional: ['value', 'type', 'pattern', 'currencyCode', 'currencySymbol', ...DIGITS, 'var', 'scope'],
  compile(tag, code) {
    const { before, value } = valueOrBody(tag, code);
    const options = code.record({
      type: tag.data('type'),
      pattern: tag.value('pattern'),
      code: tag.data('currencyCode'),
      symbol: tag.value('currencySymbol'),
    });
    const digits = DIGITS.some((name) => tag.has(name)) ? dataOf(tag, code, DIGITS) : undefined;
    return [...before, ...setOrWrite(tag, code, code.call(numberText, value, localeAt(code), options, digits))];
  },
};

export const parseNumberTag: CompiledTag = {
  optional: ['value', 'type', 'pattern', 'parseLocale', 'integerOnly', 'var', 'scope'],
  compile(tag, code) {
    const { before, value } = valueOrBody(tag, code);
    const [locale, options] = [localeAt(code, tag.data('parseLocale')), dataOf(tag, code, ['type', 'pattern'])];
    return [
      ...before,
      ...setOrWrite(tag, code, code.call(numberFrom, value, locale, options, tag.flag('integerOnly'))),
    ];
  },
};

export function numberText(value: unknown, locale: string, options: Options, digits?: Options): unknown {
  if (toText(value) === '') return undefined;
  const format = formatOf(locale, options);
  const text = formatNumber(toNumeric(value), digits ? withDigits(format, digits) : format);
  // In a script it is a number, if it reads as one. German's 1.500 does not.
  const isPlain = /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) && Math.abs(Number(text) - Number(toText(value))) <= 1;
  if (isPlain && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER) return mixed(new Printed(text, Number(text)));
  // Pages write currencySymbol="&euro;".
  const isAuthors = [options.pattern, options.symbol].every((part) => part == null || part instanceof Authored);
  return isAuthors ? authoredIfMarkup(text) : text;
}

export function numberFrom(
  value: unknown,
  locale: string,
  options: Options,
  integerOnly: boolean,
): number | bigint | undefined {
  return toText(value) === '' ? undefined : parseNumber(toText(value), formatOf(locale, options), integerOnly);
}

function formatOf(locale: string, { type, pattern, code, symbol }: Options): NumberFormat {
  const sign = symbol == null ? undefined : toText(symbol);
  return numberFormat(
    formatLocale(locale),
    oneOf('type', type, NUMBER_TYPES),
    optionalText(pattern),
    optionalText(code),
    sign,
  );
}

/** Where a minimum and a maximum conflict, the one that JSTL sets last wins. */
function withDigits(format: NumberFormat, digits: Options): NumberFormat {
  const range = (kind: string, least: number, most: number): [number, number] => {
    const [min, max] = [countOf(digits[`min${kind}Digits`]), countOf(digits[`max${kind}Digits`]) ?? most];
    return min === undefined ? [Math.min(least, max), max] : [min, Math.max(min, max)];
  };
  const [minInteger, maxInteger] = range('Integer', format.minInteger, format.maxInteger);
  const [minFraction, maxFraction] = range('Fraction', format.minFraction, format.maxFraction);
  const groupSize = 'groupingUsed' in digits && !toBoolean(digits.groupingUsed) ? 0 : format.groupSize;
  return { ...format, minInteger, maxInteger, minFraction, maxFraction, groupSize };
}

function countOf(value: unknown): number | undefined {
  if (toText(value) === '') return undefined;
  const count = Math.trunc(Number(toText(value)));
  return Number.isNaN(count) ? badValue(value, 'a number of digits') : Math.max(0, Math.min(count, MAX_DIGITS));
}
