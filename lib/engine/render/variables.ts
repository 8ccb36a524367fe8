import { Markup } from '../model/markup.js';
import { ownMethod } from '../values/access.js';
import { defineOnDemand, hiddenNames } from '../values/instances.js';
import { lookUp, ownValue, scopeView } from './scopes.js';
import type { Frame, RenderState } from './state.js';

/** What `lookUp` would find, as one object, for an engine that takes its data whole and may write to it. */
export function variablesOf(
  render: RenderState,
  frame: Frame,
  present: (markup: Markup) => unknown,
  isSessionLazy = false,
): Record<string, unknown> {
  const variables: Record<string, unknown> = Object.create(null);
  const shown = (value: unknown): unknown => (value instanceof Markup ? present(value) : value);
  const { model, options, environment, assigned } = render;
  const add = (scope: object | undefined): void => {
    for (const name of Reflect.ownKeys(scope ?? {}) as string[])
      if (!(name in variables)) variables[name] = shown(lookUp(render, frame, name) ?? ownValue(scope, name));
  };
  const addLazy = (name: string, read: () => unknown): void => {
    if (!(name in variables)) defineOnDemand(variables, name, () => shown(read()));
  };
  add(scopeView(render, frame, 'request'));
  add(frame.captures);
  if (options.session || assigned?.session || frame.recording) {
    const session = scopeView(render, frame, 'session');
    if (!isSessionLazy) add(session);
    else for (const name of Reflect.ownKeys(session) as string[]) addLazy(name, () => lookUp(render, frame, name));
  }
  if (environment.globals || assigned?.application) add(scopeView(render, frame, 'application'));

  // The getters of a class may be costly, so they are not enumerable, and run only if they are read. Those of
  // the session are left out: they are its id and its request, and no data of the application's.
  for (const scope of [frame.data, model, environment.globals]) {
    for (const name of hiddenNames(scope))
      addLazy(name, () => lookUp(render, frame, name) ?? ownMethod(model, name)?.bind(model));
  }
  return variables;
}
