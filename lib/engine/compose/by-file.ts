// Pages and components that need no definition. Where there is a definition of the same name it comes first, and if it
// has no template it only adds its settings to the file.

import type { Definitions } from '../definitions/catalogue.js';
import type { Definition } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import { Authored } from '../model/markup.js';
import { didYouMean } from '../model/suggest.js';
import { missingDefinition } from './errors.js';
import { BLANK_DEFINITION, lookUpDefinition, type ComposeContext, type ComposeSettings } from './lookup.js';

/** A page's name may come from a URL. It is a plain path, with no empty, hidden or dot segment. */
const PAGE_NAME = /^[^./\\\0?{][^/\\\0?{]*(?:\/[^./\\\0?{][^/\\\0?{]*)*$/;

/** By name. A page must be the same object in each render, so that its shortcut is found again. */
const PAGES = new WeakMap<Definitions, Map<string, Definition>>();

/** What `render` shows for a name. */
export function findPage(context: ComposeContext, name: string): Definition | undefined {
  const definition = lookUpDefinition(context, name);
  const mayBeFile = !definition?.template && hasPageFiles(context.environment);
  return mayBeFile ? withPageFile(context, name, definition) : definition;
}

/** False in a bundle that has no such file. It then has none of the code that looks for them. */
export function hasPageFiles({ pageFiles }: ComposeSettings): boolean {
  return pageFiles.length > 0;
}

/** A name's definition, if it has one, with the file of that name for its template, if there is one. */
export function withPageFile(
  context: ComposeContext,
  name: string,
  definition: Definition | undefined,
): Definition | undefined {
  const file = fileOfPage(context.environment, name);
  if (file === undefined) return definition;
  if (context.defined) return withFile(definition, name, file);

  const pages = PAGES.get(context.definitions) ?? new Map<string, Definition>();
  const page = pages.get(name) ?? withFile(definition, name, file);
  PAGES.set(context.definitions, pages.set(name, page));
  return page;
}

export function requirePage(context: ComposeContext, name: string): Definition {
  const page = findPage(context, name);
  if (page) return page;
  const { environment, definitions, defined } = context;
  const names = [...definitions.declared.keys(), ...(defined?.keys() ?? [])];
  throw hasPageFiles(environment) ? missingPage(environment, name, names) : missingDefinition(name, names);
}

export function missingPage(
  settings: ComposeSettings,
  name: string,
  definitionNames: readonly string[],
): TileworkError {
  const paths = isPageName(name) ? settings.pageFiles.map(({ extension }) => `/${name}${extension}`) : [];
  const component = paths.find((path) => settings.files.exists(path));
  const error = missingDefinition(name, [...definitionNames, ...pagesByFile(settings).keys()]);
  if (component === undefined) return error;
  const hint = `A component is never a page. Put it in one, or render its path, "${component}".`;
  return new TileworkError(error.code, error.reason, { hint, missing: error.missing });
}

/** The template that a name means if no definition gives it one. */
export function fileOfPage({ files, pageFiles }: ComposeSettings, name: string): string | undefined {
  if (!isPageName(name)) return undefined;
  for (const { extension, componentFolder } of pageFiles) {
    const path = `/${name}${extension}`;
    // Some file systems ignore case. Only upper case also makes the long s an S, as they do.
    const isComponent = path.slice(0, componentFolder.length).toUpperCase() === componentFolder.toUpperCase();
    if (!isComponent && files.exists(path)) return path;
  }
  return undefined;
}

/** The path of each file that is a page, by the page's name. */
export function pagesByFile(settings: ComposeSettings): Map<string, string> {
  const pages = new Map<string, string>();
  for (const path of [...settings.files.list()].sort()) {
    const extension = settings.pageFiles.find((each) => path.endsWith(each.extension))?.extension;
    const name = extension && path.slice(1, -extension.length);
    if (name && fileOfPage(settings, name) === path) pages.set(name, path);
  }
  return pages;
}

/** The definition of a component, if it has one. A catch-all pattern is for pages, and claims no component. */
export function findComponent({ definitions, defined }: ComposeContext, name: string): Definition | undefined {
  return defined?.get(name) ?? definitions.exact(name) ?? definitions.findSpecific(name);
}

export function requireComponent(context: ComposeContext, name: string, file: string): Definition {
  const definition = findComponent(context, name);
  if (definition?.template) return definition;
  if (context.environment.files.exists(file)) return withFile(definition, name, file);
  if (definition) return definition;

  const similar = context.maySuggest?.() === false ? undefined : didYouMean(name, componentNames(context));
  throw new TileworkError('DEFINITION_NOT_FOUND', `No component "${name}": no definition, and no file ${file}`, {
    hint: similar ?? 'Write that file. If this is a custom element of the browser, add t:raw to it.',
    missing: { name },
    detail: { kind: 'missingComponent' },
  });
}

/** The path of each file that is a component, by the component's name. */
export function componentsByFile({ files, pageFiles }: ComposeSettings): Map<string, string> {
  const components = new Map<string, string>();
  for (const { extension, componentFolder } of pageFiles) {
    for (const path of files.list()) {
      if (!path.startsWith(componentFolder) || !path.endsWith(extension)) continue;
      components.set(path.slice(componentFolder.length, -extension.length).replaceAll('/', '.'), path);
    }
  }
  return components;
}

function componentNames({ definitions, environment }: ComposeContext): string[] {
  return [...componentsByFile(environment).keys(), ...definitions.declared.keys()];
}

/** No file system has longer paths, and the length bounds the time that the pattern takes. */
function isPageName(name: string): boolean {
  return name.length <= 1024 && PAGE_NAME.test(name);
}

function withFile(definition: Definition | undefined, name: string, file: string): Definition {
  // A spread that adds keys is several times as slow in V8.
  return Object.assign({}, definition ?? BLANK_DEFINITION, { name, template: { value: new Authored(file) } });
}
