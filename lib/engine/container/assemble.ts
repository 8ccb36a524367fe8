import type { TileworkError } from '../model/errors.js';
import { runAsync, type Steps } from '../render/steps.js';
import { checkOptions } from './check-options.js';
import { startEngines } from './engines.js';
import { fileRootsOf, type FileRoot } from './file-roots.js';
import { startModules } from './initializers.js';
import { loadFiles, type LoadedFiles } from './loaded-files.js';
import { findModules } from './modules.js';
import type { ContainerOptions } from './options.js';
import type { Plugin } from './plugins.js';
import { createServices, type Services } from './services.js';

/** An application with its modules started, before any definition is read. */
export interface Application {
  /** With what the modules add. */
  readonly options: ContainerOptions;
  readonly roots: readonly FileRoot[];
  readonly services: Services;
  /** With `onFault`, it reads all that it can. */
  read(onFault?: (error: TileworkError) => void): LoadedFiles;
  close(): Promise<void>;
}

export function* startApplication(given: ContainerOptions, plugins: readonly Plugin[]): Steps<Application> {
  const moduleErrors: TileworkError[] = [];
  const modules = findModules(given, (error) => moduleErrors.push(error));
  const origins = fileRootsOf(given, modules);
  const { options, close } = yield* startModules(modules, given);
  const services = createServices(options, [...plugins, startEngines(plugins, options)]);
  for (const error of moduleErrors) services.onError(error);
  return {
    options,
    roots: origins,
    services,
    close,
    read: (onFault) => loadFiles(origins, options, services, onFault),
  };
}

/** For tools that look at the files without a container. */
export async function openApplication(options: ContainerOptions, plugins: readonly Plugin[]): Promise<Application> {
  checkOptions(options);
  return runAsync(startApplication(options, plugins));
}
