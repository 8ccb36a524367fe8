import type { Application } from 'express';
import { withLocals } from '../http/locals.js';

type Fields = Record<string, unknown>;

/** The model over `res.locals` over `app.locals`, with nothing of Express's own. */
export function modelOf(app: Application, locals: object | undefined, model: object | undefined): object | undefined {
  let appLocals: Fields | undefined;
  for (const name in app.locals) {
    if (name === 'settings' && app.locals.settings === app.settings) continue;
    appLocals ??= {};
    appLocals[name] = app.locals[name];
  }
  // Express leaves `_locals` on any model that another engine has rendered.
  if (typeof model !== 'object' || !model || !('_locals' in model))
    return withLocals(appLocals ? { ...appLocals, ...locals } : locals, model);
  const merged = withLocals({ ...appLocals, ...(locals ?? (model._locals as object)), _locals: null }, model) as Fields;
  delete merged._locals;
  return merged;
}

/** Takes apart what Express gives a view: the model, with Express's own keys merged into it. */
export function splitViewOptions(options: object): { model: object; views: string[]; locals: object | undefined } {
  const { _locals: locals, ...model } = options as Fields;
  const settings = model.settings as Fields | undefined;
  const isExpress = typeof settings?.view === 'function';
  if (isExpress) delete model.settings;
  if (typeof model.cache === 'boolean') delete model.cache;
  return { model, views: isExpress ? [settings.views as string].flat() : [], locals: locals as object | undefined };
}
