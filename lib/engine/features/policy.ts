import { TileworkError } from '../model/errors.js';
import { exceeded } from '../model/limits.js';
import type { Markup } from '../model/markup.js';
import type { Policy } from '../model/definition.js';
import { cachedOutput, withKey } from './cache/tile.js';
import { contentOf, type Source } from './cache/variant.js';
import { renderAttribute } from '../render/definitions.js';
import type { RenderState } from '../render/state.js';
import { withChanges, capture, locateError, write, type Frame } from '../render/frame.js';
import { detached, isFatal, type Steps } from '../render/steps.js';

/** Renders a tile under its cache, its time limit and its fallback. */
export function* withPolicy(
  render: RenderState,
  frame: Frame,
  policy: Policy,
  name: string,
  source: Source,
  run: (frame: Frame) => Steps,
): Steps {
  const { fallback, timeout, cache, cacheKey } = policy;
  const content = contentOf(source).value;
  // At the top of a page, the template's extension decides the escaping.
  const placed =
    frame.outputContext || frame.parts
      ? frame
      : withChanges(frame, { outputContext: render.environment.rootContextOf(String(content)) });
  const here = cacheKey && cache === undefined ? withKey(placed, cacheKey) : placed;
  if (!fallback && timeout === undefined && cache === undefined) return yield* run(here);
  const mark = render.assets?.added.length ?? 0;
  const forgetAssets = (): void => void render.assets?.added.splice(mark);
  if (render.scouting) {
    // A cached tile may need no load, and one that may fail must leave no asset behind.
    if (cache !== undefined) return;
    try {
      return yield* run(here);
    } finally {
      forgetAssets();
    }
  }

  const cached = cache !== undefined && !frame.muted && !render.options.definitions;
  let steps: Steps<Markup> = cached
    ? cachedOutput(render, here, { name, source, lifetime: cache, key: cacheKey, run })
    : capture(here, run);
  if (timeout !== undefined) {
    const error = (): Error =>
      new TileworkError('TIMED_OUT', `The tile "${name || content}" took longer than ${timeout} ms`);
    steps = detached(steps, { after: timeout, error });
  }
  const outer = render.tentative;
  if (fallback) render.tentative ??= { assets: mark, depth: frame.depth };
  try {
    return write(render, here, yield* steps);
  } catch (thrown) {
    const error = locateError(thrown, frame);
    if (!fallback || isFatal(error) || render.fragments?.failedInside(frame, error)) throw error;
    render.environment.onError(error);
  } finally {
    render.tentative = outer;
  }
  forgetAssets();
  render.countCostlyTile(frame);
  render.recording?.hideFailure();
  // A fallback may fail into its own fallback, without ever entering a template.
  const { limits } = render.environment;
  if (frame.depth >= limits.tileDepth)
    throw exceeded(limits, 'tileDepth', `The nesting of fallbacks (${name})`, frame.at);
  yield* renderAttribute(
    render,
    withChanges(here, { attributes: frame.attributes.child(), depth: frame.depth + 1 }),
    fallback,
  );
}
