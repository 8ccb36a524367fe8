import { contentOf, type PolicyStep } from '../compose/step.js';
import type { Attribute } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import { limitExceeded } from '../model/limits.js';
import type { Markup } from '../model/markup.js';
import { locateError } from '../render/errors.js';
import { withChanges } from '../render/frames.js';
import { capture, write } from '../render/output.js';
import type { Frame, RenderState } from '../render/state.js';
import { detached, isFatal, type Task } from '../render/task.js';
import { assetsOf } from './assets/add.js';
import { withOuterKey } from './cache/outer-keys.js';
import { mayFallBack } from './fragments/select.js';

type TileWithPolicy = Pick<PolicyStep, 'policy' | 'name' | 'source'>;

type RenderTile = (frame: Frame) => Task;

type RenderFallback = (render: RenderState, frame: Frame, fallback: Attribute) => Task;

/** Renders a tile under its cache, its time limit and its fallback. */
export function* withPolicy(
  render: RenderState,
  caller: Frame,
  tile: TileWithPolicy,
  run: RenderTile,
  renderFallback: RenderFallback,
): Task {
  const { fallback, timeout, cache } = tile.policy;
  const frame = frameFor(render, caller, tile);
  if (!fallback && timeout === undefined && cache === undefined) return yield* run(frame);
  const assetCount = render.assets?.added.length ?? 0;
  if (render.scouting) return yield* scoutTile(render, frame, tile, run, assetCount);

  const assets = fallback && assetsOf(render);
  const outerProvisional = assets?.provisional;
  if (assets) assets.provisional ??= { start: assetCount, depth: frame.depth };
  try {
    return write(render, frame, yield* outputOf(render, frame, tile, run));
  } catch (thrown) {
    const error = locateError(thrown, frame);
    if (!fallback || isFatal(error) || !mayFallBack(render, frame, error)) throw error;
    render.environment.onError(error);
  } finally {
    if (assets) assets.provisional = outerProvisional;
  }

  assets?.added.splice(assetCount);
  render.countCostlyTile(frame);
  render.recording?.hideFailure();
  // A fallback may fail into its own fallback, without ever entering a template.
  const { limits } = render.environment;
  if (frame.depth >= limits.tileDepth) {
    throw limitExceeded(limits, 'tileDepth', `The nesting of fallbacks (${tile.name})`, frame.at);
  }
  const inner = withChanges(frame, { attributes: frame.attributes.child(), depth: frame.depth + 1 });
  yield* renderFallback(render, inner, fallback);
}

function frameFor(render: RenderState, caller: Frame, { policy, source }: TileWithPolicy): Frame {
  let frame = caller;
  // At the top of a page, the extension of the tile's template decides the escaping.
  if (!frame.outputContext && !frame.parts) {
    frame = withChanges(frame, { outputContext: render.environment.rootContextOf(String(contentOf(source).value)) });
  }
  return policy.cacheKey && policy.cache === undefined ? withOuterKey(frame, policy.cacheKey) : frame;
}

function outputOf(render: RenderState, frame: Frame, tile: TileWithPolicy, run: RenderTile): Task<Markup> {
  const { name, source, policy } = tile;
  const { timeout, cache: lifetime, cacheKey: key } = policy;
  const isCached = lifetime !== undefined && !frame.muted && !render.options.definitions;
  const task = isCached
    ? render.environment.cache.outputOf(render, frame, { name, source, lifetime, key, run })
    : capture(frame, run);
  if (timeout === undefined) return task;
  const makeError = (): Error =>
    new TileworkError('TIMED_OUT', `The tile "${name || contentOf(source).value}" took longer than ${timeout} ms`);
  return detached(task, { milliseconds: timeout, makeError });
}

/** A cached tile may need no load, so it is left out. A tile that may fail must leave no asset behind. */
function* scoutTile(scout: RenderState, frame: Frame, tile: TileWithPolicy, run: RenderTile, assetCount: number): Task {
  if (tile.policy.cache !== undefined) return;
  try {
    yield* run(frame);
  } finally {
    scout.assets?.added.splice(assetCount);
  }
}
