// The decimal digits of a number, and rounding them as Java does.

import { Decimal, type Numeric } from '../../engine/plugin.js';

/** The number 0.`digits` × 10^`point`. The digits have no trailing zero, so zero has none at all. */
export interface Digits {
  readonly digits: string;
  readonly point: number;
}

/** Enough to tell whether a double lies above or below the half that it prints as. */
const EXACT_FRACTION_DIGITS = 60;

/** `magnitude` is not negative. */
export function digitsOf(magnitude: Numeric): Digits {
  if (typeof magnitude === 'bigint') return normalized(String(magnitude), String(magnitude).length);
  if (magnitude instanceof Decimal) {
    const unscaled = String(magnitude.unscaled);
    return normalized(unscaled, unscaled.length - magnitude.scale);
  }
  return fromExponential(magnitude.toExponential());
}

function fromExponential(text: string): Digits {
  const end = text.indexOf('e');
  return normalized(text.slice(0, end).replace('.', ''), Number(text.slice(end + 1)) + 1);
}

function normalized(digits: string, point: number): Digits {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return { digits: digits.slice(0, end), point: end > 0 ? point : 0 };
}

/** Keeps `count` of the digits of `magnitude`, rounding half to even. */
export function roundDigits({ digits, point }: Digits, count: number, magnitude: Numeric): Digits {
  if (count >= digits.length) return { digits, point };
  if (count < 0) return normalized('', 0);
  const kept = digits.slice(0, count);
  let dropped = digits.slice(count);
  // What prints as a half is seldom one in binary, and Java goes by the true value: 0.135 is above it, 1.005 below.
  if (dropped === '5' && typeof magnitude === 'number')
    dropped = fromExponential(magnitude.toExponential(EXACT_FRACTION_DIGITS)).digits.slice(count);
  const roundsDown = dropped === '5' ? Number(kept.at(-1) ?? 0) % 2 === 0 : dropped < '5';
  if (roundsDown) return normalized(kept, point);
  const raised = String(BigInt(kept) + 1n);
  return normalized(raised, point + raised.length - count);
}
