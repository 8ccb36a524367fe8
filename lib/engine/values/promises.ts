// A template never waits for a value, so a promise in an expression is an error. Nothing here calls a value's own
// `then`, which would run a query builder.

import { TileworkError } from '../model/errors.js';

/** A promise of any realm or library, or anything else that `await` would wait for, such as a query builder. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && typeof (value as { then?: unknown }).then === 'function';
}

export function unawaitedPromise(reason = 'A promise cannot be written, tested or read'): TileworkError {
  return new TileworkError('EXPRESSION_FAILED', reason, {
    hint: "Await it before the render, or return it from a preparer's load.",
  });
}

/** Returns the value, and throws if it is a promise or another thenable. */
export function refusePromise<T>(value: T): T {
  if (!isThenable(value)) return value;
  try {
    // The render fails here. If the promise rejects later, that must not end the process too.
    void Promise.prototype.then.call(value, undefined, () => {});
  } catch {
    // It is no native promise, so it cannot be an unhandled rejection.
  }
  throw unawaitedPromise();
}
