// Taking a value as a number, and formatting it as Java's `DecimalFormat` does.

import { calculateExactly, compareNumbers, exactNumberOf, negated, type Numeric } from '../../engine/plugin.js';
import { badValue } from '../errors.js';
import { digitsOf, roundDigits } from './digits.js';
import { toLocalDigits } from './locale.js';
import type { NumberFormat } from './number-pattern.js';

export function requireNumber(value: unknown): Numeric {
  return exactNumberOf(value) ?? badValue(value, 'a number');
}

export function formatNumber(value: Numeric, format: NumberFormat): string {
  if (Number.isNaN(value)) return 'NaN';
  const isNegative = compareNumbers(value, 0) < 0 || Object.is(value, -0);
  const [prefix, suffix] = isNegative ? format.negative : format.positive;
  const magnitude = multiplied(isNegative ? negated(value) : value, format.multiplier);
  if (magnitude === Infinity) return `${prefix}∞${suffix}`;
  const digits = format.minExponent > 0 ? scientific(magnitude, format) : fixed(magnitude, format);
  return prefix + toLocalDigits(digits, format.locale) + suffix;
}

function multiplied(magnitude: Numeric, multiplier: number): Numeric {
  if (typeof magnitude === 'number') return magnitude * multiplier;
  return calculateExactly('*', magnitude, multiplier) ?? magnitude;
}

function fixed(magnitude: Numeric, format: NumberFormat): string {
  const { minInteger, maxInteger, minFraction, maxFraction } = format;
  const exact = digitsOf(magnitude);
  const { digits, point } = roundDigits(exact, exact.point + maxFraction, magnitude);
  const fraction = (point < 0 ? '0'.repeat(-point) + digits : digits.slice(point)).padEnd(minFraction, '0');
  let whole = (point > 0 ? digits.slice(0, point).padEnd(point, '0') : '').padStart(minInteger, '0');
  if (whole.length > maxInteger) whole = whole.slice(whole.length - maxInteger);
  if (whole === '' && fraction === '') whole = '0';
  return withFraction(inGroups(whole, format), fraction, format);
}

function inGroups(whole: string, { group, groupSize }: NumberFormat): string {
  if (groupSize === 0) return whole;
  const firstSize = whole.length % groupSize || groupSize;
  let text = whole.slice(0, firstSize);
  for (let start = firstSize; start < whole.length; start += groupSize)
    text += group + whole.slice(start, start + groupSize);
  return text;
}

function scientific(magnitude: Numeric, format: NumberFormat): string {
  const { minInteger, maxInteger, minFraction, maxFraction } = format;
  const { digits, point } = roundDigits(digitsOf(magnitude), Math.max(1, maxInteger + maxFraction), magnitude);
  // A pattern such as ##0.#E0 asks for an exponent that is a multiple of its width.
  const isEngineering = maxInteger > 1 && maxInteger > minInteger;
  let wholeWidth = minInteger;
  if (isEngineering) wholeWidth = digits ? point - Math.floor((point - 1) / maxInteger) * maxInteger : 1;
  const exponent = digits ? point - wholeWidth : 0;
  const padded = digits.padEnd(Math.max(wholeWidth, minInteger + minFraction), '0');
  const mantissa = withFraction(padded.slice(0, wholeWidth), padded.slice(wholeWidth), format);
  const sign = exponent < 0 ? format.minus : '';
  return `${mantissa}E${sign}${String(Math.abs(exponent)).padStart(format.minExponent, '0')}`;
}

function withFraction(whole: string, fraction: string, { decimal, alwaysDecimal }: NumberFormat): string {
  return fraction || alwaysDecimal ? whole + decimal + fraction : whole;
}
