import { Markup } from '../core/markup.js';
import { isMapObject } from '../core/realms.js';
import { ownMethod } from '../expressions/access.js';
import type { Render } from './render.js';
import { lookUp, own, scopeView } from './scope.js';
import type { Site } from './site.js';

/** What `lookUp` would find, as one object, for an engine that takes its data whole and may write to it. */
export function variablesOf(render: Render, site: Site, present: (markup: Markup) => unknown): Record<string, unknown> {
  const variables: Record<string, unknown> = Object.create(null);
  const shown = (value: unknown): unknown => (value instanceof Markup ? present(value) : value);
  const { model, options, environment, written } = render;
  const add = (scope: object | undefined): void => {
    for (const name of Reflect.ownKeys(scope ?? {}) as string[])
      if (!(name in variables)) variables[name] = shown(lookUp(render, site, name) ?? own(scope, name));
  };
  add(scopeView(render, site, 'request'));
  add(site.captures);
  if (options.session || written?.session) add(scopeView(render, site, 'session'));
  if (environment.globals || written?.application) add(scopeView(render, site, 'application'));

  // The getters of the model's class may be costly, so they are not enumerable, and run only if they are read.
  for (const name of isMapObject(model) ? [] : inheritedNames(model)) {
    if (name in variables || name === 'constructor') continue;
    Object.defineProperty(variables, name, {
      configurable: true,
      get: () => shown(lookUp(render, site, name) ?? ownMethod(model, name)?.bind(model)),
      set: (value) => Object.defineProperty(variables, name, { value, writable: true, enumerable: true }),
    });
  }
  return variables;
}

function inheritedNames(object: object | undefined): string[] {
  const parent = object && (Object.getPrototypeOf(object) as object | null);
  return parent && Object.getPrototypeOf(parent)
    ? [...Object.getOwnPropertyNames(parent), ...inheritedNames(parent)]
    : [];
}
