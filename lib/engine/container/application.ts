import type { TileworkError } from '../model/errors.js';
import { runAsync, type Task } from '../render/task.js';
import { checkOptions } from './check-options.js';
import { startEngines } from './engines.js';
import { addSource, sourceIn } from './error-sources.js';
import { fileRootsOf, type FileRoot } from './file-roots.js';
import { startModules } from './initializers.js';
import { loadFiles, type LoadedFiles } from './loaded-files.js';
import { findModules } from './modules.js';
import type { ContainerOptions } from './options.js';
import { pluginsFor, type Plugin } from './plugins.js';
import { createServices, type Services } from './services.js';

/** An application with its modules started, before any definition is read. */
export interface Application {
  /** The application's own options, and what its modules add to them. */
  readonly options: ContainerOptions;
  readonly roots: readonly FileRoot[];
  readonly services: Services;
  /** Reads the definition files. With `onError`, it reports each error and reads on. */
  read(onError?: (error: TileworkError) => void): LoadedFiles;
  /** Lets an error show the file that it is in. */
  addSource(error: unknown): void;
  close(): Promise<void>;
}

export function* startApplication(givenOptions: ContainerOptions, plugins: readonly Plugin[]): Task<Application> {
  // These wait for the services, which have the `onError` to report them to.
  const moduleErrors: TileworkError[] = [];
  const modules = findModules(givenOptions, (error) => moduleErrors.push(error));
  const roots = fileRootsOf(givenOptions, modules);
  const { options, close } = yield* startModules(modules, givenOptions);
  const addOwnSource = (error: unknown): void => addSource(error, (file) => sourceIn(roots, options, services, file));
  const onError = (error: TileworkError): void => {
    addOwnSource(error);
    return options.onError?.(error);
  };
  const serviceOptions = options.onError ? { ...options, onError } : options;
  const services: Services = createServices(serviceOptions, [
    ...pluginsFor(plugins, options),
    startEngines(plugins, options),
  ]);
  for (const error of moduleErrors) services.onError(error);
  return {
    options,
    roots,
    services,
    addSource: addOwnSource,
    close,
    read: (onError) => loadFiles(roots, options, services, onError),
  };
}

/** For tools that look at the files without a container. */
export async function openApplication(options: ContainerOptions, plugins: readonly Plugin[]): Promise<Application> {
  checkOptions(options);
  return runAsync(startApplication(options, plugins));
}
