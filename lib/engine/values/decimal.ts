// The numbers of templates, and exact arithmetic on them.

/** Any number that a template computes with. */
export type Numeric = number | bigint | Decimal;

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';

/** `half-up` rounds a half away from zero, and `down` rounds towards zero. */
export type Rounding = 'half-up' | 'down' | 'floor' | 'ceiling';

const DECIMAL_SYNTAX = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** Bounds the digits and the exponent: arithmetic gets slower with both, and a visitor may have sent them. */
const MAX_DIGITS = 10_000;

/** The decimal places that a quotient has beyond those of its dividend. */
const QUOTIENT_PLACES = 20;

/**
 * The exact number `unscaled` × 10^-`scale`. A decimal of any library becomes one of these when a template computes
 * with it, so that 19.99 × 3 is 59.97.
 */
export class Decimal {
  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {}

  /** With no exponent, and no zeros at the end of the fraction. */
  toString(): string {
    const text = this.toFixed(Math.max(0, this.scale));
    if (this.scale <= 0) return text;
    let end = text.length;
    while (text[end - 1] === '0') end--;
    return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
  }

  toFixed(places = 0): string {
    if (!Number.isInteger(places) || places < 0 || places > Math.max(MAX_DIGITS, this.scale))
      throw new RangeError(`A number cannot have ${places} decimal places`);
    const { unscaled } = roundDecimal(this, places, 'half-up');
    const digits = String(magnitude(unscaled)).padStart(places + 1, '0');
    const sign = unscaled < 0n ? '-' : '';
    return places === 0 ? sign + digits : `${sign}${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }

  valueOf(): number {
    return Number(`${this.unscaled}e${-this.scale}`);
  }

  /** As for a BigInt: a number, unless it is too large for one to hold its whole part. */
  toJSON(): number | string {
    const number = this.valueOf();
    return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : this.toString();
  }
}

export function isNumber(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Decimal;
}

export function isPrimitiveNumber(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Reads digits with an optional fraction and exponent. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = text.length <= MAX_DIGITS ? DECIMAL_SYNTAX.exec(text) : null;
  if (!match) return undefined;
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = match;
  const scale = fraction.length - Number(exponent);
  return Math.abs(scale) <= MAX_DIGITS ? new Decimal(BigInt(sign + whole + fraction), scale) : undefined;
}

/** A double counts as the digits that it prints as, so 0.1 is one tenth. NaN and the infinities have no decimal. */
export function toDecimal(number: Numeric): Decimal | undefined {
  if (typeof number === 'number') return parseDecimal(String(number));
  return typeof number === 'bigint' ? new Decimal(number, 0) : number;
}

/** -1, 0 or 1, and NaN if either number is NaN. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  if (typeof left !== 'object' && typeof right !== 'object') return orderOf(left, right);
  const a = toDecimal(left);
  const b = toDecimal(right);
  // One is infinite or NaN. Compared with that, zero can stand for any finite number.
  if (!a || !b) return orderOf(a ? 0 : left, b ? 0 : right);
  const scale = Math.max(a.scale, b.scale);
  return orderOf(unscaledAt(a, scale), unscaledAt(b, scale));
}

/** -1, 0 or 1 by JavaScript's own operators, and NaN where they find no order. */
export function orderOf<T>(a: T, b: T): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a == b ? 0 : NaN;
}

/**
 * Exact arithmetic. Only a quotient is rounded, to `places` if it is given. The result is undefined where it has no
 * decimal: for a division by zero, and for an operand that is NaN or infinite.
 */
export function calculateExactly(
  operator: ArithmeticOperator,
  left: Numeric,
  right: Numeric,
  places?: number,
): Decimal | undefined {
  const a = toDecimal(left);
  const b = toDecimal(right);
  if (!a || !b) return undefined;
  if (operator === '*') return new Decimal(a.unscaled * b.unscaled, a.scale + b.scale);
  const scale = Math.max(a.scale, b.scale);
  const x = unscaledAt(a, scale);
  const y = unscaledAt(b, scale);
  if (operator === '+') return new Decimal(x + y, scale);
  if (operator === '-') return new Decimal(x - y, scale);
  if (y === 0n) return undefined;
  if (operator === '%') return new Decimal(x % y, scale);
  const quotientScale = places ?? Math.max(0, a.scale) + QUOTIENT_PLACES;
  return new Decimal(divideWhole(x * 10n ** BigInt(quotientScale), y, 'half-up'), quotientScale);
}

export function roundDecimal(decimal: Decimal, places: number, rounding: Rounding): Decimal {
  if (places >= decimal.scale) return new Decimal(unscaledAt(decimal, places), places);
  return new Decimal(divideWhole(decimal.unscaled, 10n ** BigInt(decimal.scale - places), rounding), places);
}

export function negated(number: Numeric): Numeric {
  return number instanceof Decimal ? new Decimal(-number.unscaled, number.scale) : -number;
}

export function absolute(number: Numeric): Numeric {
  return compareNumbers(number, 0) < 0 ? negated(number) : number;
}

export function isWholeNumber(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || Number.isInteger(value);
}

/** A BigInt as a number, if it is a safe integer. */
export function toNumberIfSafe(whole: bigint): number | bigint {
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
}

function unscaledAt(decimal: Decimal, scale: number): bigint {
  return decimal.unscaled * 10n ** BigInt(scale - decimal.scale);
}

function magnitude(whole: bigint): bigint {
  return whole < 0n ? -whole : whole;
}

function divideWhole(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const remainder = dividend % divisor;
  if (remainder === 0n || rounding === 'down') return quotient;
  const isNegative = dividend < 0n ? divisor > 0n : divisor < 0n;
  const awayFromZero = quotient + (isNegative ? -1n : 1n);
  if (rounding === 'floor') return isNegative ? awayFromZero : quotient;
  if (rounding === 'ceiling') return isNegative ? quotient : awayFromZero;
  return magnitude(remainder) * 2n >= magnitude(divisor) ? awayFromZero : quotient;
}
