import { Markup } from '../model/markup.js';
import { applicationMethod } from '../values/access.js';
import { defineLazyProperty, lazyNamesOf } from '../values/instances.js';
import { lookUp, ownValue, scopeView } from './scopes.js';
import type { Frame, RenderState } from './state.js';

/**
 * All that `lookUp` would find, as one object, for an engine that takes its data whole and may write to it. Each Markup
 * goes through `present`. If `isSessionLazy`, the session's variables are read on demand, and are not enumerable.
 */
export function variablesOf(
  render: RenderState,
  frame: Frame,
  present: (markup: Markup) => unknown,
  isSessionLazy = false,
): Record<string, unknown> {
  const { model, options, environment, assigned } = render;
  const variables: Record<string, unknown> = Object.create(null);
  const shown = (value: unknown): unknown => (value instanceof Markup ? present(value) : value);
  const namesIn = (scope: object | undefined): string[] => Reflect.ownKeys(scope ?? {}) as string[];
  const addAll = (scope: object | undefined): void => {
    for (const name of namesIn(scope)) {
      if (!(name in variables)) variables[name] = shown(lookUp(render, frame, name) ?? ownValue(scope, name));
    }
  };
  const addLazy = (name: string, read: () => unknown): void => {
    if (!(name in variables)) defineLazyProperty(variables, name, () => shown(read()));
  };

  addAll(scopeView(render, frame, 'request'));
  addAll(frame.captures);
  if (options.session || assigned?.session || frame.recording) {
    const session = scopeView(render, frame, 'session');
    if (!isSessionLazy) addAll(session);
    else for (const name of namesIn(session)) addLazy(name, () => lookUp(render, frame, name));
  }
  if (environment.globals || assigned?.application) addAll(scopeView(render, frame, 'application'));

  // Another engine's text gets no nonce, so it must print one. The model's copy would go stale in a cached tile.
  if (options.nonce && (variables.cspNonce ?? options.nonce) === options.nonce) {
    variables.cspNonce = render.nonceIn(frame.recording);
  }

  // The getters of a class may be costly, so they are not enumerable, and run only if they are read. Those of the
  // session are left out: they are its id and its request, and no data of the application's.
  for (const scope of [frame.data, model, environment.globals]) {
    for (const name of lazyNamesOf(scope)) {
      addLazy(name, () => lookUp(render, frame, name) ?? applicationMethod(model, name)?.bind(model));
    }
  }
  return variables;
}
