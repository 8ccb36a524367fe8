import { pathToFileURL } from 'node:url';
import { messageOf, TileworkError } from '../model/errors.js';
import { didYouMean } from '../model/suggest.js';
import { abandon, isPromise, settle, type Steps } from '../render/steps.js';
import { checkOptions } from './check-options.js';
import type { Module } from './modules.js';
import type { ContainerOptions } from './options.js';
import { requireFile } from './require.js';

const TABLES = ['preparers', 'renderers', 'functions', 'evaluators', 'patterns', 'globals'] as const;
const LISTS = ['tagLibraries', 'sources', 'extensions'] as const;
const KEYS: readonly string[] = [...TABLES, ...LISTS, 'close'];

/** What a module adds to a container. */
export interface ModuleParts extends Pick<ContainerOptions, (typeof TABLES | typeof LISTS)[number]> {
  close?(): unknown;
}

/** The default export of a module's initializer. It runs once for each container, and gets that one's options. */
export type Initializer = (options: ContainerOptions) => ModuleParts | void | PromiseLike<ModuleParts | void>;

export interface Started {
  /** The application's options over those of the modules. */
  readonly options: ContainerOptions;
  close(): Promise<void>;
}

/** Starts the initializers in order. If one fails, those before it are closed. */
export function* startModules(modules: readonly Module[], options: ContainerOptions): Steps<Started> {
  const started: (readonly [Module, ModuleParts])[] = [];
  const close = async (): Promise<void> => {
    let failure: TileworkError | undefined;
    for (const [module, parts] of started.splice(0).reverse()) {
      try {
        const result = parts.close?.();
        if (isPromise(result)) await result;
      } catch (cause) {
        failure ??= failed(module, 'close', cause);
      }
    }
    if (failure) throw failure;
  };

  for (const module of modules) {
    if (!module.initializer) continue;
    try {
      const result = (yield* load(module.initializer))(options);
      const parts = (isPromise(result) ? yield* settle(result) : result) ?? {};
      started.push([module, parts]);
      checkParts(parts);
    } catch (cause) {
      abandon(close());
      throw failed(module, 'start', cause);
    }
  }
  return { options: merged([...started.map(([, parts]) => parts), options], options), close };
}

/** `require` keeps the container synchronous. Only a file with a top-level await needs `import`. */
function* load(file: string): Steps<Initializer> {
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

function merged(layers: readonly ModuleParts[], options: ContainerOptions): ContainerOptions {
  const result: Record<string, unknown> = { ...options };
  // What no module adds to stays the application's own object, which it may go on changing.
  const isShared = (key: keyof ModuleParts): boolean => layers.some((layer) => layer !== options && layer[key]);
  for (const key of TABLES.filter(isShared)) result[key] = Object.assign({}, ...layers.map((layer) => layer[key]));
  for (const key of LISTS.filter(isShared)) result[key] = layers.flatMap((layer): unknown => layer[key] ?? []);
  return result;
}

function failed({ name, initializer }: Module, verb: string, cause: unknown): TileworkError {
  const reason = `The module ${name} failed to ${verb}: ${messageOf(cause).split('\nRequire stack')[0]}`;
  return new TileworkError('MODULE_FAILED', reason, { at: { file: initializer }, cause });
}
