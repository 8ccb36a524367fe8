import {
  calculateExactly,
  compareNumbers,
  Decimal,
  numberOf,
  opposite,
  parseDecimal,
  toText,
  type Numeric,
} from '../../engine/plugin.js';
import { badValue } from './faults.js';
import { toLocalDigits } from './locale.js';
import type { NumberFormat } from './number-pattern.js';

/** The number 0.`digits` × 10^`point`. The digits have no trailing zero, so zero has none at all. */
interface Digits {
  readonly digits: string;
  readonly point: number;
}

/** No more of a text than this is read as a number. */
export const MAX_NUMBER_LENGTH = 1000;
/** A double holds any number of this many digits. */
const DIGITS_OF_A_DOUBLE = 15;

/** The number that a text spells, or that any other value prints as. Java reads a fraction as a double. */
function numericOf(value: unknown): number | bigint | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  const text = toText(value).trim();
  if (text.length > MAX_NUMBER_LENGTH || !/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return undefined;
  return /^[+-]?\d{16,}$/.test(text) ? BigInt(text) : Number(text.replace(/^-0+$/, '0'));
}

/** As `numericOf`, but no digit is lost: neither a decimal's, nor those of the text that a database gives for one. */
export function exactNumberOf(value: unknown): Numeric | undefined {
  const given = numberOf(value);
  if (given !== undefined) return given;
  const number = numericOf(value);
  if (typeof number !== 'number' || !Number.isFinite(number)) return number;
  const text = toText(value).trim();
  const exact = text.length > DIGITS_OF_A_DOUBLE ? parseDecimal(text) : undefined;
  return exact && compareNumbers(exact, number) !== 0 ? exact : number;
}

export function requireNumber(value: unknown): Numeric {
  return exactNumberOf(value) ?? badValue(value, 'a number');
}

export function formatNumber(value: Numeric, format: NumberFormat): string {
  if (Number.isNaN(value)) return 'NaN';
  const isNegative = compareNumbers(value, 0) < 0 || Object.is(value, -0);
  const [prefix, suffix] = isNegative ? format.negative : format.positive;
  const size = multiplied(isNegative ? opposite(value) : value, format.multiplier);
  if (size === Infinity) return `${prefix}∞${suffix}`;
  return prefix + toLocalDigits((format.minExponent ? scientific : fixed)(size, format), format.locale) + suffix;
}

function multiplied(size: Numeric, multiplier: number): Numeric {
  return typeof size === 'number' ? size * multiplier : (calculateExactly('*', size, multiplier) ?? size);
}

function fixed(size: Numeric, format: NumberFormat): string {
  const { minInteger, maxInteger, minFraction, maxFraction, groupSize } = format;
  const exact = digitsOf(size);
  const { digits, point } = round(exact, exact.point + maxFraction, size);
  const fraction = (point < 0 ? '0'.repeat(-point) + digits : digits.slice(point)).padEnd(minFraction, '0');
  let whole = (point > 0 ? digits.slice(0, point).padEnd(point, '0') : '').padStart(minInteger, '0');
  if (whole.length > maxInteger) whole = whole.slice(whole.length - maxInteger);
  let text = whole.slice(0, groupSize ? whole.length % groupSize || groupSize : undefined);
  for (let at = text.length; at < whole.length; at += groupSize) text += format.group + whole.slice(at, at + groupSize);
  return withFraction(text || (fraction ? '' : '0'), fraction, format);
}

function scientific(size: Numeric, format: NumberFormat): string {
  const { minInteger, maxInteger, minFraction, maxFraction } = format;
  const { digits, point } = round(digitsOf(size), Math.max(1, maxInteger + maxFraction), size);
  // A pattern such as ##0.#E0 asks for an exponent that is a multiple of its width.
  const stepped = maxInteger > 1 && maxInteger > minInteger;
  const exponent = !digits ? 0 : stepped ? Math.floor((point - 1) / maxInteger) * maxInteger : point - minInteger;
  const width = digits ? point - exponent : stepped ? 1 : minInteger;
  const all = digits.padEnd(Math.max(width, minInteger + minFraction), '0');
  const power = String(Math.abs(exponent)).padStart(format.minExponent, '0');
  return `${withFraction(all.slice(0, width), all.slice(width), format)}E${exponent < 0 ? format.minus : ''}${power}`;
}

function withFraction(whole: string, fraction: string, { decimal, alwaysDecimal }: NumberFormat): string {
  return fraction || alwaysDecimal ? whole + decimal + fraction : whole;
}

function digitsOf(size: Numeric): Digits {
  if (typeof size === 'bigint') return trim(String(size), String(size).length);
  if (size instanceof Decimal) return trim(String(size.unscaled), String(size.unscaled).length - size.scale);
  const [mantissa, exponent] = size.toExponential().split('e');
  return trim(mantissa!.replace('.', ''), Number(exponent) + 1);
}

function trim(digits: string, point: number): Digits {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return { digits: digits.slice(0, end), point: end ? point : 0 };
}

/** Keeps `count` digits, rounding half to even. */
function round({ digits, point }: Digits, count: number, size: Numeric): Digits {
  if (count >= digits.length) return { digits, point };
  if (count < 0) return trim('', 0);
  const [kept, rest] = [digits.slice(0, count), digits.slice(count)];
  // What prints as a half is seldom one in binary, and Java goes by the true value: 0.135 is above it, 1.005 below.
  const tail = rest === '5' && typeof size === 'number' ? trueDigits(size).slice(count) : rest;
  if (tail === '5' ? Number(kept.at(-1) ?? 0) % 2 === 0 : tail < '5') return trim(kept, point);
  const raised = String(BigInt(kept) + 1n);
  return trim(raised, point + raised.length - count);
}

function trueDigits(size: number): string {
  return trim(size.toExponential(60).slice(0, 62).replace('.', ''), 0).digits;
}
