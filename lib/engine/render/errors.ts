import { locate, TileworkError, type ErrorCode } from '../model/errors.js';
import { DEFAULT_LIMITS, limitExceeded } from '../model/limits.js';
import { chainOf } from './frames.js';
import { withAuthorsNames } from './quoted-code.js';
import type { CallSite, Frame, RenderState } from './state.js';
import { isFatal } from './task.js';

/** A full stack is blamed on the nesting of tiles only if they are at least this deep. */
const DEEP = 50;

/** `error`, with the position and the chain that it lacks. An error that is not Tilework's gets `code`. */
export function locateError(error: unknown, frame: Frame, callSite?: CallSite, code?: ErrorCode): TileworkError {
  if (error instanceof TileworkError && error.chain.length > 0 && error.file !== undefined) return error;
  const at = callSite?.at ?? frame.at;
  const chain = [...chainOf(frame), ...(callSite?.labels ?? [])];
  if (error instanceof TypeError && code === 'EXPRESSION_FAILED')
    return new TileworkError(code, withAuthorsNames(error.message), { at, chain, cause: error });
  return locate(error instanceof RangeError ? asLimitError(error, frame) : error, at, chain, code);
}

/** V8's limits on strings and on the stack may be reached before Tilework's. Its errors have no code to tell them by. */
function asLimitError(error: RangeError, { depth }: Frame): Error {
  if (error.message === 'Invalid string length') return limitExceeded(DEFAULT_LIMITS, 'pageSize', 'A value');
  if (!error.message.includes('call stack') || depth < DEEP) return error;
  const reason = `The nesting of tiles has filled the stack, ${depth} deep, before the tileDepth limit`;
  return new TileworkError('LIMIT_EXCEEDED', reason, { hint: 'Does a tile insert itself?' });
}

/** Returns an error that a template may catch, and throws one that it may not. */
export function catchError(error: unknown, render: RenderState): unknown {
  if (isFatal(error) || (error instanceof TileworkError && error.code === 'TIMED_OUT')) throw error;
  render.recording?.hideFailure();
  return error;
}
