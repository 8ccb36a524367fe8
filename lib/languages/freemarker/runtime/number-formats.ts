// Java's number patterns, with the options that FreeMarker adds to them.

import {
  calculateExactly,
  Decimal,
  didYouMean,
  memoize,
  roundDecimal,
  toDecimal,
  type Numeric,
  type Rounding,
} from '../../../engine/plugin.js';
import { badPattern } from '../../../java/errors.js';
import type { NumberFormat } from '../../../java/formats/number-pattern.js';
import { NUMBER_TYPES, numberFormat } from '../../../java/formats/number-styles.js';
import { formatNumber } from '../../../java/formats/numbers.js';

/** What may follow the second `;` of a pattern, as in `0.00;; roundingMode=halfUp`. */
const OPTIONS = [
  'roundingMode',
  'multiplier',
  'decimalSeparator',
  'monetaryDecimalSeparator',
  'groupingSeparator',
  'currencyCode',
  'currencySymbol',
];
/** A name and its value, which may be in single or in double quotes. */
const OPTION = /[\s,]*(\w+)\s*=\s*(?:'((?:[^']|'')*)'|"((?:[^"]|"")*)"|([^\s,'"]+))[\s,]*/gy;
/** Splits a format at its second `;` outside quotes. */
const WITH_OPTIONS = /^((?:[^';]|'[^']*')*;(?:[^';]|'[^']*')*);([^]*)$/;

/** How each mode rounds a positive number, and a negative one. Without a mode, a half goes to the even digit. */
const ROUNDINGS = new Map<string, readonly [Rounding, Rounding]>([
  ['up', ['ceiling', 'floor']],
  ['down', ['down', 'down']],
  ['ceiling', ['ceiling', 'ceiling']],
  ['floor', ['floor', 'floor']],
  ['halfUp', ['half-up', 'half-up']],
]);

interface Format extends NumberFormat {
  readonly rounding?: readonly [Rounding, Rounding] | undefined;
}

const formatOf = /* @__PURE__ */ memoize((locale: string, text: string): Format => {
  const type = NUMBER_TYPES.find((name) => name === text);
  if (type) return numberFormat(locale, type);
  const [, pattern, rest] = WITH_OPTIONS.exec(text) ?? [];
  if (pattern === undefined || rest === undefined) return numberFormat(locale, 'number', text);
  const options = optionsIn(rest.trim(), text);
  const { roundingMode = 'halfEven', multiplier, currencyCode, currencySymbol } = options;
  if (roundingMode !== 'halfEven' && !ROUNDINGS.has(roundingMode)) {
    const hint = `Use halfEven, ${[...ROUNDINGS.keys()].join(', ')}.`;
    badPattern('number format', text, 'has a roundingMode that is not supported', hint);
  }
  if (multiplier !== undefined && !/^[1-9]\d{0,9}$/.test(multiplier))
    badPattern('number format', text, 'needs a positive whole number as its multiplier');
  const format = numberFormat(locale, 'number', pattern.replace(/;$/, ''), currencyCode, currencySymbol);
  return {
    ...format,
    decimal: (pattern.includes('¤') ? options.monetaryDecimalSeparator : options.decimalSeparator) ?? format.decimal,
    group: options.groupingSeparator ?? format.group,
    multiplier: Number(multiplier ?? format.multiplier),
    rounding: ROUNDINGS.get(roundingMode),
  };
});

function optionsIn(text: string, whole: string): Partial<Record<string, string>> {
  const options: Record<string, string> = {};
  let end = 0;
  for (const [found, name = '', single, double, unquoted = ''] of text.matchAll(OPTION)) {
    if (!OPTIONS.includes(name))
      badPattern('number format', whole, `has the option "${name}", which is not supported`, didYouMean(name, OPTIONS));
    options[name] = single?.replaceAll("''", "'") ?? double?.replaceAll('""', '"') ?? unquoted;
    end += found.length;
  }
  if (end < text.length)
    badPattern('number format', whole, 'must have options such as name=value after its second ";"');
  return options;
}

/** `format` is a Java pattern, or a word such as `currency`. */
export function numberText(value: Numeric, locale: string, format: string): string {
  if (format === 'computer' || format === 'c') return computerNumber(value);
  const settings = formatOf(locale, format);
  const { rounding, multiplier, maxFraction, minExponent } = settings;
  const scaled = rounding && calculateExactly('*', value, multiplier);
  if (!scaled) return formatNumber(value, settings);
  if (minExponent > 0) badPattern('number format', format, 'cannot have both an exponent and a roundingMode');
  const [ofPositive, ofNegative] = rounding;
  const rounded = roundDecimal(scaled, maxFraction, scaled.unscaled < 0n ? ofNegative : ofPositive);
  return formatNumber(rounded, { ...settings, multiplier: 1 });
}

/** What `?c` writes. */
export function computerNumber(value: Numeric): string {
  if (Number.isSafeInteger(value) || value instanceof Decimal) return String(value);
  return formatNumber(value, numberFormat('en-US', 'number', '0.################')).replace('∞', 'INF');
}

/** FreeMarker's literals and sums are decimals, so 2.675 is halfway to 2.68. The nearest double is just below that. */
export function asDecimal(value: unknown): unknown {
  return typeof value === 'number' && !Number.isInteger(value) ? (toDecimal(value) ?? value) : value;
}
