import { Markup } from '../model/markup.js';
import { ownMethod } from '../values/access.js';
import { defineOnDemand, hiddenNames } from '../values/instances.js';
import type { Render } from './state.js';
import { lookUp, own, scopeView } from './scopes.js';
import type { Site } from './frame.js';

/** What `lookUp` would find, as one object, for an engine that takes its data whole and may write to it. */
export function variablesOf(
  render: Render,
  site: Site,
  present: (markup: Markup) => unknown,
  isSessionLazy = false,
): Record<string, unknown> {
  const variables: Record<string, unknown> = Object.create(null);
  const shown = (value: unknown): unknown => (value instanceof Markup ? present(value) : value);
  const { model, options, environment, written } = render;
  const add = (scope: object | undefined): void => {
    for (const name of Reflect.ownKeys(scope ?? {}) as string[])
      if (!(name in variables)) variables[name] = shown(lookUp(render, site, name) ?? own(scope, name));
  };
  const addLazy = (name: string, read: () => unknown): void => {
    if (!(name in variables)) defineOnDemand(variables, name, () => shown(read()));
  };
  add(scopeView(render, site, 'request'));
  add(site.captures);
  if (options.session || written?.session || site.recording) {
    const session = scopeView(render, site, 'session');
    if (!isSessionLazy) add(session);
    else for (const name of Reflect.ownKeys(session) as string[]) addLazy(name, () => lookUp(render, site, name));
  }
  if (environment.globals || written?.application) add(scopeView(render, site, 'application'));

  // The getters of a class may be costly, so they are not enumerable, and run only if they are read. Those of
  // the session are left out: they are its id and its request, and no data of the application's.
  for (const scope of [site.data, model, environment.globals]) {
    for (const name of hiddenNames(scope))
      addLazy(name, () => lookUp(render, site, name) ?? ownMethod(model, name)?.bind(model));
  }
  return variables;
}
