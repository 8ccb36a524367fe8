import { TileworkError } from './errors.js';

/**
 * Stands for a value that is not known yet: to the inliner, because it comes at run time, and to a scout, because a
 * preparer or a load may still change it. Code that needs such a value throws this same object. Callers recognise it by
 * identity, so it has a dummy position and chain: otherwise `locate` would copy it in order to add them.
 */
export const UNSETTLED = new TileworkError('RENDER_FAILED', 'Not known yet', { at: { file: '' }, chain: [''] });

/** Returns the value, and throws if it is not known yet. */
export function requireSettled(value: unknown): unknown {
  if (value === UNSETTLED) throw UNSETTLED;
  return value;
}

/** What a scout calls in place of a function that may have an effect. */
export function throwUnsettled(): never {
  throw UNSETTLED;
}
