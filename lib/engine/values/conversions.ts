import { isNumber } from './decimal.js';
import { describeValue, failExpression } from './errors.js';
import { operandOf, scalarOf } from './value-objects.js';

const NUMBER = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity|NaN)$/;

/** The length is bounded because BigInt reads a long run of digits slowly, and a visitor may have sent it. */
const EXACT_INTEGER = /^[+-]?\d{1,100}$/;

/** A value as a condition. Text is true only if it says "true", and a number or an object is an error. */
export function toBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  if (value == null) return false;
  const scalar = scalarOf(value);
  if (typeof scalar === 'boolean') return scalar;
  // Not the scalar: that of an ObjectId is its text, which as a condition would always be false.
  const text = operandOf(value);
  if (typeof text === 'string') return text.length === 'true'.length && text.toLowerCase() === 'true';
  const hint = isNumber(scalar) ? 'Compare it, as in "n != 0".' : 'To ask whether it is there, write "not empty x".';
  return failExpression(`Cannot use ${describeValue(value)} as true or false`, hint);
}

/** A whole number that is too large for a double becomes a BigInt. */
export function parseNumber(text: string): number | bigint | undefined {
  if (!NUMBER.test(text)) return undefined;
  const number = Number(text);
  return !Number.isSafeInteger(number) && EXACT_INTEGER.test(text) ? BigInt(text) : number;
}
