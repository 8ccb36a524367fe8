// A scout evaluates a page's expressions ahead of the page, to find the loads that it can start. Of all functions it may
// run only those of JavaScript's own that read, so these guards make it give up on an expression that needs any other.

import { applicationMethod, readOnlyMethod, throwUnsettled } from '../../../engine/plugin.js';

/** Returns the object, if its method of this name does no more than read. */
export function harmlessReceiver(object: unknown, name: string): unknown {
  return onlyReads(object, name) ? object : throwUnsettled();
}

function onlyReads(object: unknown, name: string): boolean {
  if (typeof object === 'string' || typeof object === 'number') return true;
  if (object === Math || object === Number || object === JSON) return name !== 'random';
  if (object === Object) return ['keys', 'values', 'entries', 'hasOwn'].includes(name);
  if (object === Array) return ['from', 'isArray', 'of'].includes(name);
  if (typeof object !== 'object' || object === null || isIterator(object)) return false;
  return readOnlyMethod(object, name) !== undefined && !applicationMethod(object, name);
}

function isIterator(value: unknown): boolean {
  return typeof (value as Partial<Iterator<unknown>> | null | undefined)?.next === 'function';
}
