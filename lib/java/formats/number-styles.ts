// A locale's symbols and formats for numbers, found by having Intl print samples.

import { memoize } from '../../engine/plugin.js';
import { badValue } from '../errors.js';
import { currencyOf, NO_CURRENCY } from './currencies.js';
import { regionOf } from './locale.js';
import { parseNumberPattern, type Affixes, type NumberFormat, type NumberSymbols } from './number-pattern.js';

export const NUMBER_TYPES = ['number', 'currency', 'percent'] as const;
type NumberType = (typeof NUMBER_TYPES)[number];

type Parts = Intl.NumberFormatPart[];

/** It has a sign, groups and a fraction. */
const SAMPLE = -1234567.5;

const partOf = (parts: Parts, type: string): string | undefined => parts.find((part) => part.type === type)?.value;

function partsOf(locale: string, options: Intl.NumberFormatOptions, value = SAMPLE): Parts {
  return new Intl.NumberFormat(locale, options).formatToParts(value);
}

function affixesOf(parts: Parts, currency: string): Affixes {
  const isDigits = ({ type }: Parts[number]): boolean => type === 'integer' || type === 'fraction';
  const join = (some: Parts): string =>
    some.map(({ type, value }) => (type === 'currency' ? currency : value)).join('');
  return [join(parts.slice(0, parts.findIndex(isDigits))), join(parts.slice(parts.findLastIndex(isDigits) + 1))];
}

function symbolsOf(locale: string, isMoney: boolean, code: string, symbol: string | undefined): NumberSymbols {
  if (!/^[A-Za-z]{3}$/.test(code)) badValue(code, 'a currency code', 'Use three letters, such as EUR.');
  const plain = partsOf(locale, {});
  // Some locales have other separators for money.
  const parts = isMoney ? [...partsOf(locale, { style: 'currency', currency: 'USD' }), ...plain] : plain;
  const [minus] = affixesOf(plain, '');
  return {
    decimal: partOf(parts, 'decimal') ?? '.',
    // Newer locale data has the typewriter's apostrophe for Switzerland, where Java has the printer's.
    group: (partOf(parts, 'group') ?? ',').replace("'", '’'),
    minus: minus || '-',
    percent: partOf(partsOf(locale, { style: 'percent' }), 'percentSign') ?? '%',
    currency: symbol ?? currencySymbol(locale, code),
    currencyCode: code.toUpperCase(),
  };
}

function currencySymbol(locale: string, code: string): string {
  if (code === NO_CURRENCY) return '¤';
  return partOf(partsOf(locale, { style: 'currency', currency: code }), 'currency') ?? code;
}

/** The format of a pattern, or else the locale's own for the type. The currency is by default its country's. */
export const numberFormat = /* @__PURE__ */ memoize(
  (locale: string, type: NumberType, pattern?: string, code?: string, symbol?: string): NumberFormat => {
    const localCurrency = currencyOf(regionOf(locale));
    const isMoney = pattern ? pattern.includes('¤') : type === 'currency';
    const symbols = symbolsOf(locale, isMoney, code ?? localCurrency, code === undefined ? symbol : undefined);
    if (pattern || type === 'number') return parseNumberPattern(pattern || '#,##0.###', symbols, locale);

    // The sample's currency has a sign that is no letter, so that Intl adds no space beside it. Java never does.
    const options: Intl.NumberFormatOptions = isMoney
      ? { style: type, currency: 'USD', currencyDisplay: 'narrowSymbol' }
      : { style: type };
    const format = {
      ...parseNumberPattern('#,##0', symbols, locale),
      positive: affixesOf(partsOf(locale, options, 1), symbols.currency),
      negative: affixesOf(partsOf(locale, options, -1), symbols.currency),
    };
    if (!isMoney) return { ...format, multiplier: 100 };
    // As in Java, the number of decimals is that of the locale's currency, whichever one is shown.
    const decimals = partOf(partsOf(locale, { style: 'currency', currency: localCurrency }), 'fraction') ?? '';
    const count = [...decimals].length;
    return { ...format, minFraction: count, maxFraction: count };
  },
);
