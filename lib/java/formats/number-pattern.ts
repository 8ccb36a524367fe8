// Reads the patterns of Java's `DecimalFormat`.

import { badPattern } from '../errors.js';

/** What stands before and after the digits. */
export type Affixes = readonly [prefix: string, suffix: string];

export interface NumberSymbols {
  readonly decimal: string;
  readonly group: string;
  readonly minus: string;
  readonly percent: string;
  readonly currency: string;
  readonly currencyCode: string;
}

/** The settings of a Java `DecimalFormat`. */
export interface NumberFormat {
  readonly locale: string;
  readonly decimal: string;
  readonly group: string;
  readonly minus: string;
  readonly positive: Affixes;
  readonly negative: Affixes;
  readonly multiplier: number;
  /** Zero for no grouping. */
  readonly groupSize: number;
  readonly minInteger: number;
  readonly maxInteger: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** Zero unless the notation is scientific. */
  readonly minExponent: number;
  /** Whether the decimal separator is written even without a fraction. */
  readonly alwaysDecimal: boolean;
}

/** The part of a pattern for positive numbers, or that for negative ones. */
interface Subpattern {
  prefix: string;
  suffix: string;
  digits: string;
  multiplier: number;
}

/** An apostrophe, quoted text, digits, a currency sign, or any other character. */
const TOKEN = /''|'((?:[^']|'')*)'|[#0,.]+(?:E0*)?|¤¤?|[^]/gy;
/** The whole part, the point, the fraction and the exponent. */
const DIGITS = /^([#,]*[0,]*)(?:(\.)(0*#*))?(?:E(0+))?$/;
const MAX_LENGTH = 1000;

/** Reads a pattern such as `#,##0.00;(#)`. */
export function parseNumberPattern(pattern: string, symbols: NumberSymbols, locale: string): NumberFormat {
  const fail = (reason: string): never => badPattern('number pattern', pattern, reason);
  if (pattern.length > MAX_LENGTH) fail(`is longer than ${MAX_LENGTH} characters`);
  const [positive, negative, extra] = subpatternsOf(pattern, symbols, fail);
  if (extra) fail('has more than one ";"');
  const [, whole, point, fraction = '', exponent = ''] = DIGITS.exec(positive.digits) ?? [];
  if (whole === undefined || whole.endsWith(','))
    return fail('is malformed: its digits must be in the order of #,##0.0#E0');
  const width = whole.replaceAll(',', '').length;
  // With no zero at all, Java reads the digit next to the point as one.
  const impliesZero = point !== undefined && countZeros(whole + fraction) === 0;
  return {
    locale,
    decimal: symbols.decimal,
    group: symbols.group,
    minus: symbols.minus,
    positive: [positive.prefix, positive.suffix],
    negative: negativeAffixes(positive, negative, symbols.minus),
    multiplier: positive.multiplier,
    groupSize: whole.includes(',') ? whole.length - 1 - whole.lastIndexOf(',') : 0,
    minInteger: impliesZero && width > 0 ? 1 : countZeros(whole),
    maxInteger: exponent ? width : Infinity,
    minFraction: impliesZero && width === 0 ? Math.min(1, fraction.length) : countZeros(fraction),
    maxFraction: fraction.length,
    minExponent: exponent.length,
    alwaysDecimal: point !== undefined && fraction === '',
  };
}

function countZeros(text: string): number {
  return text.split('0').length - 1;
}

/** A negative subpattern counts only if it has affixes, and they differ from the positive one's. */
function negativeAffixes(positive: Subpattern, negative: Subpattern | undefined, minus: string): Affixes {
  const { prefix = '', suffix = '' } = negative ?? {};
  const differs = prefix !== positive.prefix || suffix !== positive.suffix;
  return differs && prefix + suffix !== '' ? [prefix, suffix] : [minus + positive.prefix, positive.suffix];
}

function subpatternsOf(
  pattern: string,
  { minus, percent, currency, currencyCode }: NumberSymbols,
  fail: (reason: string) => never,
): [Subpattern, ...Subpattern[]] {
  const signs: Record<string, string> = { "''": "'", '-': minus, '%': percent, '¤': currency, '¤¤': currencyCode };
  const blank = (): Subpattern => ({ prefix: '', suffix: '', digits: '', multiplier: 1 });
  let current = blank();
  const subpatterns: [Subpattern, ...Subpattern[]] = [current];
  for (const [token, literal] of pattern.matchAll(TOKEN)) {
    if (token === "'") fail('has a quote that is never closed');
    if (token === ';') {
      current = blank();
      subpatterns.push(current);
    } else if (/^[#0,.]/.test(token)) current.digits += token;
    else current[current.digits ? 'suffix' : 'prefix'] += literal?.replaceAll("''", "'") ?? signs[token] ?? token;
    if (token === '%' || token === '‰') {
      if (current.multiplier !== 1) fail('has more than one percent or per mille sign');
      current.multiplier = token === '%' ? 100 : 1000;
    }
  }
  return subpatterns;
}
