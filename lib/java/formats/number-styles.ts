import { cached } from '../../engine/plugin.js';
import { currencyOf } from './currencies.js';
import { badValue } from './faults.js';
import { regionOf } from './locale.js';
import { parseNumberPattern, type Affixes, type NumberFormat, type NumberSymbols } from './number-pattern.js';

export const NUMBER_TYPES = ['number', 'currency', 'percent'] as const;
export type NumberType = (typeof NUMBER_TYPES)[number];

type Parts = Intl.NumberFormatPart[];

const partOf = (parts: Parts, type: string): string | undefined => parts.find((part) => part.type === type)?.value;

function partsOf(locale: string, options: Intl.NumberFormatOptions, value = -1234567.5): Parts {
  return new Intl.NumberFormat(locale, options).formatToParts(value);
}

function affixesOf(parts: Parts, currency: string): Affixes {
  const isDigits = ({ type }: Parts[number]): boolean => type === 'integer' || type === 'fraction';
  const join = (some: Parts): string =>
    some.map(({ type, value }) => (type === 'currency' ? currency : value)).join('');
  return [join(parts.slice(0, parts.findIndex(isDigits))), join(parts.slice(parts.findLastIndex(isDigits) + 1))];
}

function symbolsOf(locale: string, money: boolean, code: string, symbol: string | undefined): NumberSymbols {
  if (!/^[A-Za-z]{3}$/.test(code)) badValue(code, 'a currency code', 'Use three letters, such as EUR.');
  const [plain, priced] = [partsOf(locale, {}), partsOf(locale, { style: 'currency', currency: code })];
  const parts = money ? [...partsOf(locale, { style: 'currency', currency: 'USD' }), ...plain] : plain;
  return {
    decimal: partOf(parts, 'decimal')!,
    // Newer locale data has the typewriter's apostrophe for Switzerland, where Java has the printer's.
    group: (partOf(parts, 'group') ?? ',').replace("'", '’'),
    minus: affixesOf(plain, '')[0] || '-',
    percent: partOf(partsOf(locale, { style: 'percent' }), 'percentSign')!,
    currency: symbol ?? (code === 'XXX' ? '¤' : partOf(priced, 'currency')!),
    currencyCode: code.toUpperCase(),
  };
}

/** The format of a pattern, or else the locale's own for the type. The currency is by default its country's. */
export const numberFormat = cached(
  (locale: string, type: NumberType, pattern?: string, code?: string, symbol?: string): NumberFormat => {
    const home = currencyOf(regionOf(locale));
    const money = pattern ? pattern.includes('¤') : type === 'currency';
    const symbols = symbolsOf(locale, money, code ?? home, code === undefined ? symbol : undefined);
    const format = parseNumberPattern(pattern || (type === 'number' ? '#,##0.###' : '#,##0'), symbols, locale);
    if (pattern || type === 'number') return format;
    // A sign that is no letter, so that Intl adds no space beside it. Java never does.
    const options = money
      ? ({ style: type, currency: 'USD', currencyDisplay: 'narrowSymbol' } as const)
      : { style: type };
    const [positive, negative] = [1, -1].map((value) => affixesOf(partsOf(locale, options, value), symbols.currency));
    const signed = { ...format, positive: positive!, negative: negative! };
    if (!money) return { ...signed, multiplier: 100 };
    // As in Java, the number of decimals is that of the locale's currency, whichever one is shown.
    const digits = new Intl.NumberFormat(locale, { style: 'currency', currency: home }).resolvedOptions();
    return { ...signed, minFraction: digits.maximumFractionDigits!, maxFraction: digits.maximumFractionDigits! };
  },
);
