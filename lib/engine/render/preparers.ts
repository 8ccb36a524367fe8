import { messageOf, TileworkError } from '../model/errors.js';
import { didYouMean } from '../model/suggest.js';
import { TileApi, type TileContext } from './context.js';
import type { RenderState } from './state.js';
import { UNSETTLED } from './scopes.js';
import type { Frame } from './frame.js';
import { abandon, isPromise, type Steps } from './steps.js';

/** Runs before its tile, in page order. It may change the model and put attributes, and may be async. */
export type PrepareFunction = (context: TileContext) => unknown;

export interface PreparerObject {
  readonly prepare?: PrepareFunction;
  /** Returns variables for its own tile alone, so it may start together with the page's other loads. */
  load?(context: TileContext): object | void | PromiseLike<object | void>;
}

export type Preparer = PrepareFunction | PreparerObject;

/** Runs the plain part of a preparer, and returns the preparer if it has more to do. */
export function* prepare(
  render: RenderState,
  frame: Frame,
  name: string,
  optional: boolean,
): Steps<PreparerObject | undefined> {
  const { environment, scouting } = render;
  try {
    const found = environment.preparer(name);
    const preparer = isPromise(found)
      ? ((scouting ? unsettle(render, found) : yield found) as Preparer | undefined)
      : found;
    if (!preparer) {
      // Tiles passes over a definition's unknown preparer, though not an attribute tag's.
      if (optional && environment.compat) return undefined;
      throw new TileworkError('PREPARER_NOT_FOUND', `No preparer "${name}"`, {
        at: frame.at,
        hint: didYouMean(name, environment.preparerNames) ?? 'Register it in the option preparers.',
      });
    }
    const parts = typeof preparer === 'function' ? { prepare: preparer } : preparer;
    if (parts.prepare) {
      if (scouting) unsettle(render);
      const context = new TileApi(render, frame);
      const result = parts.prepare(context);
      if (isPromise(result)) yield* TileApi.outcome(context, result);
    }
    return parts;
  } catch (error) {
    throw preparerFailure(error, name, frame);
  }
}

/** A scout may not run a plain preparer, so it can know neither this tile nor, from here on, the model. */
function unsettle(render: RenderState, pending?: PromiseLike<unknown>): never {
  if (pending) abandon(pending);
  render.scouting!.modelUnsettled = true;
  throw UNSETTLED;
}

export function preparerFailure(error: unknown, name: string, { at }: Frame): TileworkError {
  if (!(error instanceof TileworkError)) {
    return new TileworkError('PREPARER_FAILED', `The preparer "${name}" failed: ${messageOf(error)}`, {
      at,
      cause: error,
    });
  }
  if (error.code !== 'MUST_WAIT') return error;
  return new TileworkError('MUST_WAIT', `${error.reason} of the preparer "${name}"`, { at, hint: error.hint });
}
