import { messageOf, TileworkError } from '../model/errors.js';
import { didYouMean } from '../model/suggest.js';
import { UNSETTLED } from '../model/unsettled.js';
import type { Preparer, PreparerObject, TileContext } from './api.js';
import type { Frame, RenderState } from './state.js';
import { abandon, isAwaitable, settle, type Task } from './task.js';
import { TileApi } from './tile-api.js';

/** The `load` of a preparer. */
export interface Loader {
  readonly name: string;
  load(context: TileContext): unknown;
}

/** Runs a preparer's `prepare`, and returns its `load` if it has one. */
export function* prepare(
  render: RenderState,
  frame: Frame,
  name: string,
  isOfDefinition: boolean,
): Task<Loader | undefined> {
  const { environment } = render;
  try {
    const found = environment.findPreparer(name);
    const preparer = isAwaitable(found) ? yield* awaitPreparer(render, found) : found;
    if (!preparer) {
      // Apache Tiles passes over the unknown preparer of a definition, though not that of an attribute's tag.
      if (isOfDefinition && environment.compat) return undefined;
      throw new TileworkError('PREPARER_NOT_FOUND', `No preparer "${name}"`, {
        at: frame.at,
        hint: didYouMean(name, environment.preparerNames) ?? 'Register it in the option preparers.',
      });
    }
    const parts: PreparerObject = typeof preparer === 'function' ? { prepare: preparer } : preparer;
    if (parts.prepare) {
      stopScout(render);
      const context = new TileApi(render, frame);
      const result = parts.prepare(context);
      if (isAwaitable(result)) yield* TileApi.resultOf(context, result);
    }
    return parts.load && { name, load: parts.load.bind(parts) };
  } catch (error) {
    throw preparerError(error, name, frame);
  }
}

function awaitPreparer(render: RenderState, pending: PromiseLike<Preparer | undefined>): Task<Preparer | undefined> {
  if (render.scouting) abandon(pending);
  stopScout(render);
  return settle(pending);
}

/** A scout may not run `prepare`. So it can know neither this tile nor, from here on, the model. */
function stopScout({ scouting }: RenderState): void {
  if (!scouting) return;
  scouting.hasSkippedPreparer = true;
  throw UNSETTLED;
}

export function preparerError(error: unknown, name: string, { at }: Frame): TileworkError {
  if (!(error instanceof TileworkError)) {
    const reason = `The preparer "${name}" failed: ${messageOf(error)}`;
    return new TileworkError('PREPARER_FAILED', reason, { at, cause: error });
  }
  if (error.code !== 'MUST_WAIT') return error;
  return new TileworkError('MUST_WAIT', `${error.reason} of the preparer "${name}"`, { at, hint: error.hint });
}
