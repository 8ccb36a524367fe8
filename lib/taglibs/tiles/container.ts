import { optionalText } from '../../engine/render/attributes.js';
import { SWITCHES_CONTAINER } from '../../engine/features/cache/problems.js';
import type { Environment } from '../../engine/render/environment.js';
import type { RenderState } from '../../engine/render/state.js';
import type { Frame } from '../../engine/render/frame.js';
import { nothing, type Steps } from '../../engine/render/steps.js';
import type { CompiledTag } from '../../engine/tree/tag.js';

/** From here on the render uses another container. Without a key, it goes back to its own. */
export const setCurrentContainer: CompiledTag = {
  optional: ['containerKey'],
  empty: true,
  compile: (tag, code) => [code.action(switchContainer, [tag.data('containerKey')], { writes: false, alters: true })],
};

export function switchContainer(render: RenderState, _site: Frame, key: unknown): Steps {
  const state = (render.state ??= new Map());
  if (!state.has(switchContainer)) state.set(switchContainer, render.environment);
  const home = state.get(switchContainer) as Environment;
  const name = optionalText(key);
  render.environment = name === undefined ? home : home.named(name);
  render.definitions = render.environment.catalogue.forLocale(render.options.locale);
  render.altered = true;
  render.recording?.keepPrivate(SWITCHES_CONTAINER);
  return nothing();
}
