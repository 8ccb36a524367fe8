// Decides whether Tilework or another view engine of an Express app renders a name.

import { extname } from 'node:path';
import type { Application } from 'express';
import type { Container, RenderOptions } from '../../index.js';
import { isDeclared } from '../http/dispatch.js';
import { isPageExtension, pageNameOf } from '../http/page-files.js';

export interface ViewClass {
  new (name: string, options: object): { readonly path?: string | undefined };
  /** The class that Tilework's replaced. */
  readonly replaced?: ViewClass;
}

const MAX_REMEMBERED_NAMES = 1000;

/** Given this, Express looks for a file without trying to `require` the end of a dotted name. */
const ANY_ENGINE = new Proxy({}, { get: () => () => {} });

/** For each app, by name: whether it has a view file that competes for that name. */
const VIEW_FILES = new WeakMap<Application, Map<string, boolean>>();

/**
 * Whether Tilework renders a name. An exact definition or a page's own file comes first, then another engine's file,
 * then a pattern. In a sub-app that only `inherits` the container, the other engine's file comes first.
 */
export function rendersName(
  tiles: Container,
  app: Application,
  name: string,
  options: RenderOptions | undefined,
  inherits: boolean,
): boolean {
  if (typeof name !== 'string') return true;
  const installed: ViewClass = app.settings.view;
  const View = installed.replaced ?? installed;
  const known = isKnown(tiles, name, options);
  // A class with no `lookup`, such as that of Nunjucks, cannot say what it has.
  if (!View.prototype.lookup) return known;
  const extension = extname(name);
  const viewExtension = extension || defaultExtensionOf(app);
  if (!viewExtension) return true;
  // Express would try to load a package that is named after the extension.
  if (isPageExtension(tiles, viewExtension) && !(viewExtension in enginesOf(app))) return true;
  const hasEngine = !extension || extension in enginesOf(app);
  const mayRemember = app.settings['view cache'] || (known && !hasEngine);
  if (!hasFile(app, View, name, mayRemember)) return known || !hasEngine;
  if (!known) return false;
  if (!inherits && isDeclared(tiles, name, options)) {
    // A page's body is often a file with the page's name. `isDeclared` passes over all definitions, so the file is
    // remembered as absent, and the next request returns above.
    if (app.settings['view cache'] && isDeclared(tiles, name, undefined)) viewFilesOf(app).set(name, false);
    return true;
  }
  return !hasEngine && !canLoad(app, View, name);
}

/** Express would look for an engine named after the extension, and a template's `.html` or `.jsp` has none. */
function canLoad(app: Application, View: ViewClass, name: string): boolean {
  try {
    new View(name, { root: app.settings.views, engines: enginesOf(app) });
    return true;
  } catch {
    return false;
  }
}

function defaultExtensionOf({ settings }: Application): string {
  const engine: string | undefined = settings['view engine'];
  if (!engine) return '';
  return engine.startsWith('.') ? engine : `.${engine}`;
}

function enginesOf(app: Application): object {
  return (app as unknown as { engines: object }).engines;
}

function isKnown(tiles: Container, name: string, options: RenderOptions | undefined): boolean {
  try {
    return tiles.has(pageNameOf(tiles, name, options), options) || (name.startsWith('/') && tiles.hasTemplate(name));
  } catch {
    // The render reports the error, unless the name is another engine's.
    return true;
  }
}

function hasFile(app: Application, View: ViewClass, name: string, remember: boolean): boolean {
  const files = viewFilesOf(app);
  let found = remember ? files.get(name) : undefined;
  if (found !== undefined) return found;
  const { views: root, 'view engine': defaultEngine } = app.settings;
  found = Boolean(new View(name, { defaultEngine, root, engines: ANY_ENGINE }).path);
  if (files.size >= MAX_REMEMBERED_NAMES) files.clear();
  if (remember) files.set(name, found);
  return found;
}

function viewFilesOf(app: Application): Map<string, boolean> {
  let files = VIEW_FILES.get(app);
  if (!files) {
    files = new Map();
    VIEW_FILES.set(app, files);
  }
  return files;
}
