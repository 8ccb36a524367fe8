import type { TileworkError } from '../model/errors.js';
import { runAsync, type Steps } from '../render/steps.js';
import { enginesOf } from '../../languages/hosted/settings.js';
import { readGeneration, type Generation } from './loaded-files.js';
import { startModules } from './initializers.js';
import { findModules } from './modules.js';
import { checkOptions, type ContainerOptions } from './options.js';
import { originsOf, type Origin } from './file-roots.js';
import { wire, type Wiring } from './services.js';

/** An application with its modules started, before any definition is read. */
export interface Assembly {
  /** With what the modules add. */
  readonly options: ContainerOptions;
  readonly origins: readonly Origin[];
  readonly wiring: Wiring;
  /** With `onFault`, it reads all that it can. */
  read(onFault?: (error: TileworkError) => void): Generation;
  close(): Promise<void>;
}

export function* assembling(given: ContainerOptions): Steps<Assembly> {
  const moduleErrors: TileworkError[] = [];
  const modules = findModules(given, (error) => moduleErrors.push(error));
  const origins = originsOf(given, modules);
  const { options, close } = yield* startModules(modules, given);
  const wiring = wire(options, enginesOf(options));
  for (const error of moduleErrors) wiring.onError(error);
  return { options, origins, wiring, close, read: (onFault) => readGeneration(origins, options, wiring, onFault) };
}

/** For tools that look at the files without a container. */
export async function assemble(options: ContainerOptions): Promise<Assembly> {
  checkOptions(options);
  return runAsync(assembling(options));
}
