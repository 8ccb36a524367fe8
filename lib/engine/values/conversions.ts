import { isNumber } from './decimal.js';
import { operandOf, scalarOf } from './value-objects.js';
import { describe, fail } from './values.js';

const NUMBER = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity|NaN)$/;

/** BigInt reads a long run of digits slowly, and a visitor may have sent it. */
const EXACT_INTEGER = /^[+-]?\d{1,100}$/;

export function toBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  if (value == null) return false;
  const scalar = scalarOf(value);
  if (typeof scalar === 'boolean') return scalar;
  // An id is text to a comparison, but as a condition it would always be false.
  const text = operandOf(value);
  if (typeof text === 'string') return text.length === 4 && text.toLowerCase() === 'true';
  const hint = isNumber(scalar) ? 'Compare it, as in "n != 0".' : 'To ask whether it is there, write "not empty x".';
  return fail(`Cannot use ${describe(value)} as true or false`, hint);
}

export function parseNumber(text: string): number | bigint | undefined {
  if (!NUMBER.test(text)) return undefined;
  const number = Number(text);
  return !Number.isSafeInteger(number) && EXACT_INTEGER.test(text) ? BigInt(text) : number;
}
