// The inliner declines whatever it cannot know, and an insert that it declines stays a call. Any error counts as
// declining too: the runtime reports it, if the page gets there.

import { resultOrNothing } from '../../model/errors.js';
import { UNSETTLED } from '../../model/unsettled.js';
import { knownText, type Expression, type Fields } from '../../tree/expression.js';

export function decline(): never {
  throw UNSETTLED;
}

/** The result of `work`, or undefined if it declines. */
export function unlessDeclined<T>(work: () => T): T | undefined {
  return resultOrNothing(work);
}

export function constantText(expression: Expression): string {
  return knownText(expression) ?? decline();
}

export function constantFlag(expression: Expression): boolean {
  return expression.kind === 'constant' ? expression.value === true : decline();
}

/** The value of each field, as the runtime would be given it. */
export function constantFields(fields: Fields): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const [name, field] of Object.entries(fields)) {
    if (field) values[name] = field.kind === 'constant' ? field.value : decline();
  }
  return values;
}
