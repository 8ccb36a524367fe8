import { contentOf } from '../../compose/step.js';
import { TileworkError } from '../../model/errors.js';
import { chainOf } from '../../render/frames.js';
import { reportOnce } from '../../render/reports.js';
import type { CachedTile, Frame, RenderState } from '../../render/state.js';
import type { Problem } from './problems.js';

/** Tells `onError` why a tile is not cached, once for each tile and reason. */
export function reportProblem(render: RenderState, frame: Frame, tile: CachedTile, { reason, hint }: Problem): void {
  const { name, source } = tile;
  const at = (source.kind === 'definition' ? source.definition : source.attribute).position ?? frame.at;
  // All that `define()` is given has one position, so the name counts too. A pattern counts once for all its names.
  const identity = [at, frame.captures ? undefined : name];
  reportOnce(render.environment, JSON.stringify(['cache', identity, reason]), () => {
    const message = `The tile "${name || contentOf(source).value}" is not cached: ${reason}`;
    return new TileworkError('CACHE_SKIPPED', message, { at, hint, chain: chainOf(frame) });
  });
}
