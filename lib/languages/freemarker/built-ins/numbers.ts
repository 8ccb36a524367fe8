// The built-ins of numbers. Adding 0 to a result turns -0 into 0.

import {
  absolute,
  calculateExactly,
  DateValue,
  Decimal,
  roundDecimal,
  toNumberIfSafe,
} from '../../../engine/plugin.js';
import { toTime } from '../../../java/formats/dates.js';
import type { Formats } from '../runtime/formats.js';
import { asInteger, asNumeric, failType, scalar } from '../runtime/values.js';
import { ofValue, takes, type BuiltIns } from './built-in.js';

const ROUNDERS = { down: Math.trunc, floor: Math.floor, ceiling: Math.ceil };
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

function rounded(given: unknown, rounding: keyof typeof ROUNDERS): number | bigint {
  const value = asNumeric(given);
  if (value instanceof Decimal) return toNumberIfSafe(roundDecimal(value, 0, rounding).unscaled);
  return typeof value === 'bigint' ? value : ROUNDERS[rounding](value) + 0;
}

/** A half goes up, so -2.5 becomes -2. */
function round(given: unknown): number | bigint {
  const value = asNumeric(given);
  return typeof value === 'number' ? Math.round(value) + 0 : rounded(calculateExactly('+', value, 0.5), 'floor');
}

/** Of a date, it gives the milliseconds. */
function long(formats: Formats, value: unknown): number | bigint {
  const plain = scalar(value);
  if (plain instanceof DateValue) return toTime(plain, formats.zone);
  return typeof plain === 'number' ? asInteger(plain) : rounded(value, 'down');
}

/** Counts as a spreadsheet's columns do: a to z, and then aa. */
function letters(value: unknown): string {
  let rest = asInteger(value);
  if (rest < 1) failType('a number from 1 up', value);
  let text = '';
  while (rest > 0) {
    text = ALPHABET.charAt((rest - 1) % ALPHABET.length) + text;
    rest = Math.floor((rest - 1) / ALPHABET.length);
  }
  return text;
}

function isInfinite(given: unknown): boolean {
  const value = asNumeric(given);
  return value === Infinity || value === -Infinity;
}

export const NUMBERS: BuiltIns = {
  // The shifts keep the low 8 or 16 bits, and their sign.
  byte: ofValue((value) => (asInteger(value) << 24) >> 24),
  short: ofValue((value) => (asInteger(value) << 16) >> 16),
  int: ofValue((value) => rounded(value, 'down')),
  long: takes(0, 0, long),
  double: ofValue(asNumeric),
  float: ofValue(asNumeric),
  round: ofValue(round),
  floor: ofValue((value) => rounded(value, 'floor')),
  ceiling: ofValue((value) => rounded(value, 'ceiling')),
  abs: ofValue((value) => absolute(asNumeric(value))),
  lower_abc: ofValue(letters),
  upper_abc: ofValue((value) => letters(value).toUpperCase()),
  is_nan: ofValue((value) => Number.isNaN(asNumeric(value))),
  is_infinite: ofValue(isInfinite),
};
