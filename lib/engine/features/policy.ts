import { TileworkError } from '../model/errors.js';
import { exceeded } from '../model/limits.js';
import type { Markup } from '../model/markup.js';
import type { Policy } from '../model/definition.js';
import { cachedOutput, withKey } from './cache/tile.js';
import { contentOf, type Source } from './cache/variant.js';
import { renderAttribute } from '../render/definitions.js';
import type { Render } from '../render/state.js';
import { changed, capture, failure, write, type Site } from '../render/frame.js';
import { detached, isFatal, type Steps } from '../render/steps.js';

/** Renders a tile under its cache, its time limit and its fallback. */
export function* withPolicy(
  render: Render,
  site: Site,
  policy: Policy,
  name: string,
  source: Source,
  run: (site: Site) => Steps,
): Steps {
  const { fallback, timeout, cache, cacheKey } = policy;
  const content = contentOf(source).value;
  // At the top of a page, the template's extension decides the escaping.
  const placed =
    site.place || site.parts ? site : changed(site, { place: render.environment.placeOf(String(content)) });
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

  const cached = cache !== undefined && !site.muted && !render.options.definitions;
  let steps: Steps<Markup> = cached
    ? cachedOutput(render, here, { name, source, lifetime: cache, key: cacheKey, run })
    : capture(here, run);
  if (timeout !== undefined) {
    const error = (): Error =>
      new TileworkError('TIMED_OUT', `The tile "${name || content}" took longer than ${timeout} ms`);
    steps = detached(steps, { after: timeout, error });
  }
  const outer = render.tentative;
  if (fallback) render.tentative ??= { assets: mark, depth: site.depth };
  try {
    return write(render, here, yield* steps);
  } catch (thrown) {
    const error = failure(thrown, site);
    if (!fallback || isFatal(error) || render.fragments?.failedInside(site, error)) throw error;
    render.environment.onError(error);
  } finally {
    render.tentative = outer;
  }
  forgetAssets();
  render.countCostlyTile(site);
  render.recording?.hideFailure();
  // A fallback may fail into its own fallback, without ever entering a template.
  const { limits } = render.environment;
  if (site.depth >= limits.tileDepth)
    throw exceeded(limits, 'tileDepth', `The nesting of fallbacks (${name})`, site.at);
  yield* renderAttribute(render, changed(here, { tile: site.tile.child(), depth: site.depth + 1 }), fallback);
}
