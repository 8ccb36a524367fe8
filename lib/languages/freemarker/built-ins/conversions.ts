// The built-ins that turn a value into a string, a number or a boolean.

import { DateValue, exactNumberOf, isNumber, Markup, toText, type Numeric } from '../../../engine/plugin.js';
import { asText, ScalarText, type Formats } from '../runtime/formats.js';
import { computerNumber } from '../runtime/number-formats.js';
import { asString, failType, scalar, unwrapItem } from '../runtime/values.js';
import { ofValue, takes, type BuiltIns } from './built-in.js';

function formatted(formats: Formats, given: unknown, format?: unknown): unknown {
  const value = unwrapItem(given);
  const plain = value instanceof Markup ? value : scalar(value);
  if (format === undefined) return typeof plain === 'boolean' ? formats.boolean(plain) : asText(formats, value);
  const pattern = asString(format);
  if (isNumber(plain)) return pattern === 'computer' ? forComputer(plain) : formats.number(plain, pattern);
  return plain instanceof DateValue ? formats.date(value, pattern) : failType('a number or a date', value);
}

function forComputer(given: unknown): unknown {
  const value = scalar(given);
  if (typeof value === 'boolean') return new ScalarText([value]);
  const text = computerNumber(isNumber(value) ? value : failType('a number or a boolean', given));
  return text === String(value) ? new ScalarText([value]) : text;
}

const NOT_FINITE = new Map([
  ['NaN', NaN],
  ['INF', Infinity],
  ['-INF', -Infinity],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
]);

function toNumber(given: unknown): Numeric {
  const value = scalar(given);
  if (isNumber(value)) return value;
  const text = asString(given);
  const number = text === text.trim() ? exactNumberOf(text) : undefined;
  return number ?? NOT_FINITE.get(text) ?? failType('the text of a number', text);
}

function toBoolean(formats: Formats, value: unknown): boolean {
  const text = toText(asText(formats, value));
  if (text === 'true' || text === 'false') return text === 'true';
  return [true, false].find((truth) => formats.boolean(truth) === text) ?? failType('"true" or "false"', text);
}

export const CONVERSIONS: BuiltIns = {
  // With two arguments it is a choice, which is lowered as `?then` is.
  string: takes(0, 1, formatted),
  c: ofValue(forComputer),
  number: ofValue(toNumber),
  boolean: takes(0, 0, toBoolean),
};
