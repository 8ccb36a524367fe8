import { badPattern } from './faults.js';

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
  readonly alwaysDecimal: boolean;
}

interface Subpattern {
  readonly affixes: [string, string];
  digits: string;
  multiplier: number;
}

const TOKEN = /''|'((?:[^']|'')*)'|[#0,.]+(?:E0*)?|¤¤?|[^]/gy;
const MAX_LENGTH = 1000;

/** Reads a pattern such as `#,##0.00;(#)`. */
export function parseNumberPattern(pattern: string, symbols: NumberSymbols, locale: string): NumberFormat {
  const fail = (reason: string): never => badPattern('number pattern', pattern, reason);
  if (pattern.length > MAX_LENGTH) fail(`is longer than ${MAX_LENGTH} characters`);
  const [positive, negative, extra] = subpatternsOf(pattern, symbols, fail);
  if (extra) fail('has more than one ";"');
  const match = /^([#,]*[0,]*)(?:(\.)(0*#*))?(?:E(0+))?$/.exec(positive!.digits);
  if (!match || match[1]!.endsWith(',')) return fail('is malformed: its digits must be in the order of #,##0.0#E0');
  const [, whole = '', point, fraction = '', exponent = ''] = match;
  const zeros = (text: string): number => text.split('0').length - 1;
  const width = whole.replaceAll(',', '').length;
  // With no zero at all, Java reads the digit next to the point as one.
  const implied = point !== undefined && zeros(whole + fraction) === 0;
  const [prefix, suffix] = positive!.affixes;
  const own = negative && negative.affixes.join('\0') !== `${prefix}\0${suffix}` && negative.affixes.some(Boolean);
  return {
    locale,
    decimal: symbols.decimal,
    group: symbols.group,
    minus: symbols.minus,
    positive: positive!.affixes,
    negative: own ? negative.affixes : [symbols.minus + prefix, suffix],
    multiplier: positive!.multiplier,
    groupSize: whole.includes(',') ? whole.length - 1 - whole.lastIndexOf(',') : 0,
    minInteger: implied && width > 0 ? 1 : zeros(whole),
    maxInteger: exponent ? width : Infinity,
    minFraction: implied && width === 0 ? Math.min(1, fraction.length) : zeros(fraction),
    maxFraction: fraction.length,
    minExponent: exponent.length,
    alwaysDecimal: point !== undefined && fraction === '',
  };
}

function subpatternsOf(pattern: string, symbols: NumberSymbols, fail: (reason: string) => never): Subpattern[] {
  const { minus, percent, currency, currencyCode } = symbols;
  const signs: Record<string, string> = { "''": "'", '-': minus, '%': percent, '¤': currency, '¤¤': currencyCode };
  const blank = (): Subpattern => ({ affixes: ['', ''], digits: '', multiplier: 1 });
  const all = [blank()];
  for (const [token, literal] of pattern.matchAll(TOKEN)) {
    const current = all.at(-1)!;
    if (token === "'") fail('has a quote that is never closed');
    if (token === ';') all.push(blank());
    else if (/^[#0,.]/.test(token)) current.digits += token;
    else current.affixes[current.digits ? 1 : 0] += literal?.replaceAll("''", "'") ?? signs[token] ?? token;
    if (token !== '%' && token !== '‰') continue;
    if (current.multiplier !== 1) fail('has more than one percent or per mille sign');
    current.multiplier = token === '%' ? 100 : 1000;
  }
  return all;
}
