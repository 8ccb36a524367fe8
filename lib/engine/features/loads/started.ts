import { withChanges } from '../../render/frames.js';
import { preparerError, type Loader } from '../../render/preparers.js';
import type { Frame, RenderState, StateKey } from '../../render/state.js';
import { abandon, isAwaitable } from '../../render/task.js';
import { TileApi } from '../../render/tile-api.js';
import { isSameFrame } from './same-frame.js';

export interface StartedLoad {
  readonly name: string;
  readonly frame: Frame;
  readonly context: TileApi;
  readonly result: unknown;
}

/** The loads that have been started for tiles which the page has not reached yet. */
export const UNUSED_LOADS: StateKey<Set<StartedLoad>> = { create: () => new Set() };

export function startLoad(render: RenderState, frame: Frame, { name, load }: Loader): StartedLoad {
  // Whether it starts early or not, a load sees no other load's data.
  const context = new TileApi(render, withChanges(frame, { attributes: frame.attributes.copy(), data: undefined }));
  let result: unknown;
  try {
    result = load(context);
  } catch (error) {
    if (render.sync) throw preparerError(error, name, frame);
    result = Promise.reject(error);
  }
  if (isAwaitable(result)) {
    // A query builder runs anew on each `then`, so it is asked once.
    const promise = Promise.resolve(result);
    abandon(promise);
    result = promise;
  }
  return { name, frame, context, result };
}

/** Removes and returns the load that was started for this tile, if one was. */
export function takeLoad(loads: Set<StartedLoad>, name: string, frame: Frame): StartedLoad | undefined {
  for (const load of loads) {
    if (load.name !== name || !isSameFrame(load.frame, frame)) continue;
    loads.delete(load);
    return load;
  }
  return undefined;
}
