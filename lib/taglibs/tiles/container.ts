import {
  noSteps,
  optionalText,
  SWITCHES_CONTAINER,
  type CompiledTag,
  type Environment,
  type Frame,
  type RenderState,
  type StateKey,
  type Steps,
} from '../../engine/plugin.js';

/** From here on the render uses another container. Without a key, it goes back to its own. */
export const setCurrentContainer: CompiledTag = {
  optional: ['containerKey'],
  empty: true,
  compile: (tag, code) => [code.action(switchContainer, [tag.data('containerKey')], { writes: false, alters: true })],
};

/** The environment with which the render began. */
const HOME: StateKey<Environment> = { create: (render) => render.environment };

export function switchContainer(render: RenderState, _site: Frame, key: unknown): Steps {
  const home = render.stateOf(HOME);
  const name = optionalText(key);
  render.environment = name === undefined ? home : home.otherContainer(name);
  render.definitions = render.environment.catalogue.forLocale(render.options.locale);
  render.namesChanged = true;
  render.recording?.keepPrivate(SWITCHES_CONTAINER);
  return noSteps();
}
