// One load of an application: what it reads, and the environment that is built from that.

import type { Compiler } from '../compile/programs.js';
import { Catalogue } from '../definitions/catalogue.js';
import type { Snapshot } from '../files/watch/snapshot.js';
import type { Environment } from '../render/state.js';
import type { Task } from '../render/task.js';
import type { Application } from './application.js';
import type { Defined } from './defined.js';
import { DigestingLoader, fingerprintOf } from './fingerprint.js';
import { withOverrides, type LoadedGroup } from './groups.js';
import { compilerOf, loadFiles, templateExtensionsOf, type LoadedFiles } from './loaded-files.js';
import { createEnvironment } from './services.js';
import { readSources } from './sources.js';

/** What a load reads. `define()` builds a new state from it, without reading again. */
interface LoadedApp extends LoadedFiles {
  readonly application: Application;
  /** The definitions of the option `sources`. */
  readonly sourceGroups: readonly LoadedGroup[];
  /** Under `watch`, the files of each root. */
  readonly snapshots: readonly Snapshot[] | undefined;
  /** One for each root if other processes share the cache's store, and otherwise none. */
  readonly digestingLoaders: readonly DigestingLoader[];
}

export interface AppState {
  readonly loaded: LoadedApp;
  readonly compiler: Compiler;
  readonly environment: Environment;
}

/** What an environment was made from. */
export interface EnvironmentSources {
  readonly application: Application;
  /** As the catalogue was given them. */
  readonly groups: readonly LoadedGroup[];
}

const SOURCES = new WeakMap<Environment, EnvironmentSources>();

/** For the tools. A bundle's environment has none. */
export function sourcesOfEnvironment(environment: Environment): EnvironmentSources | undefined {
  return SOURCES.get(environment);
}

/** The extensions of the files that pages depend on: templates, definitions and messages. */
export function sourceExtensionsOf({ options, services }: Application): Set<string> {
  return new Set([...templateExtensionsOf(options, services), '.json', '.jsonc', '.properties']);
}

/** With `snapshots`, the files are read from those in place of the roots' own loaders. */
export function* readApp(application: Application, snapshots: readonly Snapshot[] | undefined): Task<LoadedApp> {
  const { options, services } = application;
  const digestingLoaders: DigestingLoader[] = [];
  const roots = application.roots.map((root, index) => {
    const loader = snapshots?.[index] ?? root.loader;
    if (!services.cache.isShared) return { ...root, loader };
    const digestingLoader = new DigestingLoader(loader, sourceExtensionsOf(application));
    digestingLoaders.push(digestingLoader);
    return { ...root, loader: digestingLoader };
  });
  const loadedFiles = loadFiles(roots, options, services);
  const sourceGroups = yield* readSources(options.sources ?? [], services.limits);
  return { ...loadedFiles, application, sourceGroups, snapshots, digestingLoaders };
}

/** Throws if the definitions are invalid. */
export function buildState(loaded: LoadedApp, defined: Defined, previous: AppState | undefined): AppState {
  const { application, files, sourceGroups } = loaded;
  const { services } = application;
  const groups = withOverrides([...loaded.groups, ...sourceGroups, ...defined.groups]);
  const catalogue = new Catalogue(groups, {
    limits: services.limits,
    patterns: services.contributions.patternLanguages,
  });
  const compiler = compilerOf(files, services);
  const revision = previous ? previous.environment.revision + 1 : 0;
  const fingerprint = fingerprintOf(loaded.digestingLoaders, [sourceGroups, defined.groups, defined.replacements]);
  const environment = createEnvironment(services, { catalogue, files, programs: compiler, revision, fingerprint });
  SOURCES.set(environment, { application, groups });
  return { loaded, compiler, environment };
}
