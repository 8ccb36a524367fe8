// What the errors of expressions are made with.

import { TileworkError } from '../model/errors.js';
import { DateValue, type DateKind } from './date-value.js';
import { isNumber } from './decimal.js';
import { isPlainObject } from './plain-objects.js';
import { isDateObject } from './realms.js';
import { toText } from './text.js';
import { operandOf, scalarOf } from './value-objects.js';

const MAX_QUOTED_LENGTH = 60;

const DATE_KINDS: Readonly<Record<DateKind, string>> = {
  instant: 'an instant',
  datetime: 'a date and time with no zone',
  date: 'a date with no zone',
  time: 'a time of day',
  yearMonth: 'a month of a year',
  monthDay: 'a day of a month',
};

export function failExpression(reason: string, hint?: string, cause?: unknown): never {
  throw new TileworkError('EXPRESSION_FAILED', reason, { hint, cause });
}

/**
 * Names a value in a message, without the content of an object. For a promise it throws the promise's own error:
 * whatever was expected in its place, the remedy is to await it.
 */
export function describeValue(value: unknown): string {
  const operand = operandOf(value);
  if (operand == null) return 'nothing';
  if (typeof operand === 'string') return `the string "${shortened(operand)}"`;
  if (typeof operand === 'function') return 'a function';
  if (typeof operand !== 'object') return `the ${typeof operand} ${String(operand)}`;
  if (Array.isArray(operand)) return 'a list';
  // A value object is named by its kind, since the classes of libraries are minified: Prisma's Decimal is an `i`.
  const scalar = isDateObject(operand) ? operand : scalarOf(operand);
  if (isNumber(scalar)) return `the number ${toText(operand)}`;
  if (scalar instanceof DateValue) return DATE_KINDS[scalar.kind];
  return isPlainObject(operand) ? 'an object' : `an instance of ${operand.constructor?.name || 'a class'}`;
}

function shortened(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}
