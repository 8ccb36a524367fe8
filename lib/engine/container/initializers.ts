// Runs the initializers of modules, and adds what they return to the application's options.

import { pathToFileURL } from 'node:url';
import { messageOf, TileworkError } from '../model/errors.js';
import { didYouMean } from '../model/suggest.js';
import { abandon, isAwaitable, settle, type Task } from '../render/task.js';
import { checkOptions } from './check-options.js';
import type { Module } from './modules.js';
import type { ContainerOptions } from './options.js';
import { requireFile } from './require.js';

// The options that a module may add to: objects, which are merged by key, and arrays, which are joined.
const TABLES = ['preparers', 'renderers', 'functions', 'evaluators', 'patterns', 'globals'] as const;
const LISTS = ['tagLibraries', 'sources', 'extensions'] as const;
const KEYS: readonly string[] = [...TABLES, ...LISTS, 'close'];

/** What a module adds to a container. */
export interface ModuleParts extends Pick<ContainerOptions, (typeof TABLES | typeof LISTS)[number]> {
  close?(): unknown;
}

/** The default export of a module's initializer. It runs once for each container, and gets that one's options. */
export type Initializer = (options: ContainerOptions) => ModuleParts | void | PromiseLike<ModuleParts | void>;

interface StartedModule {
  readonly module: Module;
  readonly parts: ModuleParts;
}

interface StartedModules {
  /** The application's options over those of the modules. */
  readonly options: ContainerOptions;
  close(): Promise<void>;
}

/** Starts the initializers in order. If one fails, those before it are closed. */
export function* startModules(modules: readonly Module[], options: ContainerOptions): Task<StartedModules> {
  const started: StartedModule[] = [];
  // The list is emptied, so that no module is closed twice.
  const close = (): Promise<void> => closeAll(started.splice(0).reverse());
  for (const module of modules) {
    if (!module.initializer) continue;
    try {
      const initializer = yield* loadInitializer(module.initializer);
      const parts = (yield* settle(initializer(options))) ?? {};
      started.push({ module, parts });
      checkParts(parts);
    } catch (cause) {
      abandon(close());
      throw moduleError(module, 'start', cause);
    }
  }
  const allParts = started.map(({ parts }) => parts);
  return { options: withParts(options, allParts), close };
}

/** Closes every module, and then throws the first error. */
async function closeAll(started: readonly StartedModule[]): Promise<void> {
  let firstError: TileworkError | undefined;
  for (const { module, parts } of started) {
    try {
      const result = parts.close?.();
      // Modules that close synchronously are all closed by the time that `createContainer` throws.
      if (isAwaitable(result)) await result;
    } catch (cause) {
      firstError ??= moduleError(module, 'close', cause);
    }
  }
  if (firstError) throw firstError;
}

/** `require` keeps the container synchronous. Only a file with a top-level await needs `import`. */
function* loadInitializer(file: string): Task<Initializer> {
  let exported: { default?: unknown };
  try {
    exported = requireFile(file) as typeof exported;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_REQUIRE_ASYNC_MODULE') throw error;
    const url = pathToFileURL(file).href;
    exported = yield* settle(import(/* webpackIgnore: true */ /* @vite-ignore */ url) as Promise<typeof exported>);
  }
  const initializer = exported.default ?? exported;
  if (typeof initializer !== 'function') throw new Error('its default export must be a function');
  return initializer as Initializer;
}

function checkParts(parts: ModuleParts): void {
  const unknown = Object.keys(parts).find((key) => !KEYS.includes(key));
  if (unknown) throw new Error(`it returned "${unknown}". ${didYouMean(unknown, KEYS) ?? `Use ${KEYS.join(', ')}.`}`);
  checkOptions(Object.fromEntries(Object.entries(parts).filter(([key]) => key !== 'close')));
}

function withParts(options: ContainerOptions, allParts: readonly ModuleParts[]): ContainerOptions {
  const result: Record<string, unknown> = { ...options };
  const layers = [...allParts, options];
  // An option that no module adds to stays the application's own object, which the application may go on changing.
  const isAddedTo = (key: keyof ModuleParts): boolean => allParts.some((parts) => parts[key]);
  for (const key of TABLES.filter(isAddedTo)) result[key] = Object.assign({}, ...layers.map((layer) => layer[key]));
  for (const key of LISTS.filter(isAddedTo)) result[key] = layers.flatMap((layer): unknown => layer[key] ?? []);
  return result;
}

function moduleError({ name, initializer }: Module, verb: 'start' | 'close', cause: unknown): TileworkError {
  // Node appends the files that led to a failed `require`, which would be Tilework's own.
  const [message] = messageOf(cause).split('\nRequire stack');
  const reason = `The module ${name} failed to ${verb}: ${message}`;
  return new TileworkError('MODULE_FAILED', reason, { at: { file: initializer }, cause });
}
