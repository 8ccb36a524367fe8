import { TileworkError } from '../../model/errors.js';
import { UNSETTLED } from '../../model/unsettled.js';
import { withChanges } from '../../render/frames.js';
import { preparerError, type Loader } from '../../render/preparers.js';
import { readScope } from '../../render/scopes.js';
import { NOTHING, type Frame, type RenderState } from '../../render/state.js';
import { isAwaitable, type Task } from '../../render/task.js';
import { TileApi } from '../../render/tile-api.js';
import { overlayVariables } from '../../values/instances.js';
import { lookAhead, scoutLoad, type Content } from './look-ahead.js';
import { startLoad, takeLoad, UNUSED_LOADS, type StartedLoad } from './started.js';

/** Renders a tile's content with the data of its load. */
export function* withLoad(render: RenderState, frame: Frame, loader: Loader, content: Content): Task {
  if (render.scouting) return yield* scoutLoad(render, render.scouting, frame, loader, content);
  const startedEarly = takeLoad(render.stateOf(UNUSED_LOADS), loader.name, frame);
  const load = startedEarly ?? startLoad(render, frame, loader);
  // The scout that started a load early has been through its content too.
  if (isAwaitable(load.result) && !render.sync) lookAhead(render, frame, startedEarly ? undefined : content);

  let data: object | undefined;
  try {
    data = yield* dataOf(load, frame);
  } catch (error) {
    // It was started early, and then read a section, which a scout cannot render.
    if (error !== UNSETTLED) throw error;
    data = yield* dataOf(startLoad(render, frame, loader), frame);
  }
  render.directModel = NOTHING;
  if (data) frame.recording?.addLoaded(data);
  const readOuter = (name: string): unknown => readScope(render, frame, 'request', name);
  yield* content(render, withChanges(frame, { data: overlayVariables(frame.data, data, readOuter) }));
}

/** Aborts the loads of tiles that the page never reached. */
export function abortUnusedLoads(render: RenderState, reason?: unknown): void {
  for (const { context } of render.existingState(UNUSED_LOADS) ?? []) TileApi.abort(context, reason);
}

function* dataOf({ name, context, result }: StartedLoad, frame: Frame): Task<object | undefined> {
  let data: unknown;
  try {
    data = yield* TileApi.resultOf(context, result);
  } catch (error) {
    throw preparerError(error, name, frame);
  }
  if (data == null) return undefined;
  if (typeof data === 'object' && !Array.isArray(data)) return data;
  throw new TileworkError('PREPARER_FAILED', `The load of "${name}" must return an object of variables`, {
    hint: 'Name the result, as in return { items }.',
  });
}
