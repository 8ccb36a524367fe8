// The operators that only MVEL has, as compiled code calls them.

import {
  areEqual,
  compareNumbers,
  hasKey,
  isMap,
  isNumber,
  operandOf,
  scalarOf,
  toText,
  type Callable,
} from '../../engine/plugin.js';
import { isEmpty, toItems, toNumber } from '../../java/expressions/coercions.js';
import { orNull } from '../../java/expressions/loose.js';
import { matches } from '../../java/regexp/string-methods.js';

const FALSE_TEXT = /^(?:false|no|off|0|)$/i;

export function isTrue(value: unknown): boolean {
  const scalar = scalarOf(value);
  if (typeof scalar === 'string') return !FALSE_TEXT.test(scalar);
  return isNumber(scalar) ? compareNumbers(scalar, 0) > 0 : Boolean(scalar);
}

export function isFalse(value: unknown): boolean {
  return !isTrue(value);
}

/** `value == empty`. */
export function isBlank(value: unknown): boolean {
  const scalar = scalarOf(value);
  if (typeof scalar === 'string') return scalar.trim() === '';
  if (isNumber(scalar)) return compareNumbers(scalar, 0) === 0;
  return scalar === false || isEmpty(value);
}

/** `or` gives the first operand that is not empty. Unlike in `isBlank`, zero and `false` count as values. */
export function firstNotEmpty(left: unknown, right: Callable): unknown {
  return isEmpty(left) ? right() : left;
}

export function contains(whole: unknown, part: unknown): boolean {
  const plain = operandOf(whole);
  if (typeof plain === 'string') return plain.includes(toText(orNull(part)));
  if (isMap(plain)) return hasKey(plain, operandOf(part));
  return toItems(plain)?.some((item) => areEqual(item, part)) ?? false;
}

/** `~=`. */
export function matchesPattern(text: unknown, pattern: unknown): boolean {
  return text != null && matches(toText(text), pattern);
}

export function power(base: unknown, exponent: unknown): number {
  return toNumber(base) ** toNumber(exponent);
}
