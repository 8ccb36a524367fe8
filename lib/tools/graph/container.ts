// The graph of the application that a container has loaded, for the commands that also render.

import { sourcesOfEnvironment } from '../../engine/container/app-state.js';
import { environmentOf } from '../../engine/container/container.js';
import type { Container } from '../../engine/container/types.js';
import type { Definition } from '../../engine/model/definition.js';
import { invalidOption } from '../../engine/model/errors.js';
import type { Environment } from '../../engine/render/state.js';
import { attributesIn, type App } from './app.js';
import { graphOf, walkModules } from './index.js';
import type { WalkedDefinition } from './pages.js';

/** A reload makes a new environment. */
const WALKED = new WeakMap<Environment, readonly WalkedDefinition[]>();

/** The names of the pages that `tilework check` counts, less the patterns, and of the modules' pages. */
export function pageNames(tiles: Container, locale: string | undefined): string[] {
  const walked = walkedDefinitions(environmentOf(tiles));
  const pages = new Set(walked.filter(({ isPage }) => isPage).map(({ graph }) => graph.name));
  return tiles
    .list({ locale })
    .filter(({ name, pattern }) => !pattern && pages.has(name))
    .map(({ name }) => name);
}

/** The roles that the definitions of a locale name, or that their templates test. */
export function roleNames(tiles: Container, locale: string | undefined): string[] {
  const environment = environmentOf(tiles);
  const definitions = environment.catalogue.forLocale(locale);
  const walked = walkedDefinitions(environment);
  const tested = walked.flatMap(({ graph }) => (graph.localeDefinitions === definitions ? [...graph.roles] : []));
  // A walk does not come to all of these: a template may test the roles of a list's items itself.
  const written = [...definitions.declared.values()].flatMap(rolesWrittenIn);
  return [...new Set([...tested, ...written])].sort();
}

function rolesWrittenIn(declaration: Definition): string[] {
  const within = [...attributesIn(declaration)].flatMap(([, attribute]) => [attribute, attribute.definition]);
  return [declaration, ...within].flatMap((each) => each?.roles ?? []);
}

function walkedDefinitions(environment: Environment): readonly WalkedDefinition[] {
  const known = WALKED.get(environment);
  if (known) return known;
  const graph = graphOf(appOf(environment));
  const walked = [...graph.definitions, ...walkModules(graph)];
  WALKED.set(environment, walked);
  return walked;
}

function appOf(environment: Environment): App {
  const sources = sourcesOfEnvironment(environment);
  if (!sources) throw invalidOption('A bundle has no templates to follow', 'Use createContainer().');
  const { application, groups } = sources;
  const { options, roots, services } = application;
  // Not the container's own files, which note each one that is read as a source of its pages.
  const { files } = application.read();
  const { catalogue } = environment;
  return { options, roots, services, files, groups, catalogue, errors: [], starts: true };
}
