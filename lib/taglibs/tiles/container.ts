import {
  emptyTask,
  optionalText,
  SWITCHES_CONTAINER,
  type CompiledTag,
  type Environment,
  type Frame,
  type RenderState,
  type StateKey,
  type Task,
} from '../../engine/plugin.js';

/** From here on the render uses another container. Without a key, it goes back to its own. */
export const setCurrentContainer: CompiledTag = {
  optional: ['containerKey'],
  empty: true,
  compile(tag, code) {
    const key = tag.data('containerKey');
    const effect = { kind: 'switchContainer', key } as const;
    return [code.action(switchContainer, [key], { writes: false, alters: true, effect })];
  },
};

/** The environment with which the render began. */
const ORIGINAL_ENVIRONMENT: StateKey<Environment> = { create: (render) => render.environment };

export function switchContainer(render: RenderState, _frame: Frame, key: unknown): Task {
  const original = render.stateOf(ORIGINAL_ENVIRONMENT);
  const name = optionalText(key);
  render.environment = name === undefined ? original : original.otherContainer(name);
  render.definitions = render.environment.catalogue.forLocale(render.options.locale);
  render.namesChanged = true;
  render.recording?.keepPrivate(SWITCHES_CONTAINER);
  return emptyTask();
}
