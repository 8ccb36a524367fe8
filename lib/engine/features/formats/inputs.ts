// The values that can be formatted as a number or as a date.

import { DateValue, parseIsoDate } from '../../values/date-value.js';
import { compareNumbers, isPrimitiveNumber, parseDecimal, type Numeric } from '../../values/decimal.js';
import { toText } from '../../values/text.js';
import { dateOf, numberOf } from '../../values/value-objects.js';

/** No more of a text than this is read as a number. */
export const MAX_NUMBER_LENGTH = 1000;
/** A double holds any number of this many digits. */
const DIGITS_OF_A_DOUBLE = 15;

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const LONG_INTEGER = /^[+-]?\d{16,}$/;

/** The number that a value is or prints as. No digit is lost, even of the text that a database gives for a decimal. */
export function exactNumberOf(value: unknown): Numeric | undefined {
  const given = numberOf(value);
  if (given !== undefined) return given;
  const text = toText(value).trim();
  if (text.length > MAX_NUMBER_LENGTH || !NUMBER.test(text)) return undefined;
  if (LONG_INTEGER.test(text)) return BigInt(text);
  // Java's integers have no negative zero.
  const number = /^-0+$/.test(text) ? 0 : Number(text);
  const exact = Number.isFinite(number) && text.length > DIGITS_OF_A_DOUBLE ? parseDecimal(text) : undefined;
  return exact && compareNumbers(exact, number) !== 0 ? exact : number;
}

/** Within what a Date can hold, with room for any offset. */
const MAX_TIME = 8.6e15;

/** A shorter run of digits is more likely 20240309, or seconds. */
const MILLISECONDS = /^-?\d{11,16}$/;

/** A date of any library, milliseconds since 1970, or ISO 8601 text. Undefined for anything else. */
export function validDateOf(value: unknown): DateValue | undefined {
  const date = dateOf(value) ?? readDate(value);
  return date && Math.abs(date.time) < MAX_TIME ? date : undefined;
}

function readDate(value: unknown): DateValue | undefined {
  if (isPrimitiveNumber(value)) return new DateValue('instant', Math.trunc(Number(value)));
  const text = toText(value).trim();
  return MILLISECONDS.test(text) ? new DateValue('instant', Number(text)) : parseIsoDate(text);
}
