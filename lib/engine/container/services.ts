// Makes the `Environment` of a container from its options, its plugins and its files.

import { BUILT_IN_TYPES } from '../compose/lookup.js';
import { HTML, PLAIN } from '../escape/contexts/output-context.js';
import { rootContextOf } from '../escape/contexts/root-context.js';
import { createTileCache } from '../features/cache/tile.js';
import { extensionOf, normalizeExtension } from '../files/paths.js';
import { TileworkError } from '../model/errors.js';
import { didYouMean } from '../model/suggest.js';
import { UNSETTLED } from '../model/unsettled.js';
import type { Preparer, RenderFunction } from '../render/api.js';
import { withChanges } from '../render/frames.js';
import { functionTile } from '../render/function-renderer.js';
import { wrapRenderer } from '../render/renderer-api.js';
import type { Environment, Evaluate, WrappedRenderer } from '../render/state.js';
import { isAwaitable } from '../render/task.js';
import { TileApi } from '../render/tile-api.js';
import { overlayVariables } from '../values/instances.js';
import { environmentOf } from './container.js';
import { errorReporterOf } from './error-reporter.js';
import { limitsOf, type ContainerOptions, type Evaluator } from './options.js';
import { combinePlugins, type Contributions, type Plugin } from './plugins.js';

/** The part of an environment that comes from the files, and that a reload replaces. */
type FromFiles = Pick<Environment, 'catalogue' | 'files' | 'programs' | 'revision' | 'fingerprint'>;

/** The part of an environment that comes from the options and the plugins, and that a reload keeps. */
export interface Services extends Omit<Environment, keyof FromFiles | 'shortcuts' | 'memo'> {
  readonly contributions: Contributions;
  /** The application's own evaluator for an expression, if its prefix names one. */
  customEvaluator(source: string): Evaluate | undefined;
}

/** The keys of `memo` come from plugins, so nothing else bounds them. */
const MAX_MEMOS = 50_000;

/** A preparer's name may hold a capture, and so come from a request. */
const MAX_MADE_PREPARERS = 5000;

/** A bundle that was made without the cache gives its own `createCache`. */
export function createServices(
  options: ContainerOptions,
  plugins: readonly Plugin[],
  createCache = createTileCache,
): Services {
  const { compat = false, containers = {}, preparers = {}, evaluators = {}, untypedRenderer } = options;
  const onError = errorReporterOf(options.onError);
  const contributions = combinePlugins([{ renderers: { function: functionTile } }, ...plugins], options);
  const replacesBuiltIn = untypedRenderer || BUILT_IN_TYPES.some((type) => contributions.renderers.has(type));
  return {
    contributions,
    outputFormats: contributions.outputFormats,
    pageFiles: contributions.pageFiles,
    compat,
    contextPath: (options.contextPath ?? '').replace(/\/$/, ''),
    timeZone: options.timeZone ?? 'UTC',
    limits: limitsOf(options),
    urlSchemes: (options.urlSchemes ?? []).map((scheme) => scheme.toLowerCase()),
    assetUrl: options.assetUrl,
    globals: options.globals,
    messages: options.messages ?? {},
    parseMessage: contributions.parseMessage,
    cache: createCache(options.cache ?? {}, onError, contributions.nullAsTextPrefixes),
    ...wrapRenderers(contributions),
    untypedRenderer: untypedRenderer ? wrapRenderer(untypedRenderer) : undefined,
    inlines: options.inline !== false && !replacesBuiltIn,
    preparerNames: Object.keys(preparers),
    findPreparer: preparerFinder(options),
    defaultContext: compat ? PLAIN : HTML,
    rootContextOf(path) {
      const isEscaped = !compat || contributions.alwaysEscaped.includes(extensionOf(path));
      return isEscaped ? rootContextOf(path, contributions.outputFormats) : PLAIN;
    },
    onError,
    otherContainer(name) {
      const container = Object.hasOwn(containers, name) ? containers[name] : undefined;
      if (container) return environmentOf(container);
      const hint = didYouMean(name, Object.keys(containers)) ?? 'Name it in the option containers.';
      throw new TileworkError('INVALID_OPTION', `No container "${name}"`, { hint });
    },
    customEvaluator(source) {
      const prefix = /^\w+(?=:)/.exec(source)?.[0];
      const evaluator = prefix !== undefined && Object.hasOwn(evaluators, prefix) ? evaluators[prefix] : undefined;
      return evaluator && wrapEvaluator(evaluator, source.slice(`${prefix}:`.length));
    },
  };
}

export function createEnvironment(services: Services, fromFiles: FromFiles): Environment {
  const memos = new Map<string, unknown>();
  return {
    ...services,
    ...fromFiles,
    shortcuts: new WeakMap(),
    memo<T>(key: string, make: () => T): T {
      if (memos.has(key)) return memos.get(key) as T;
      const value = make();
      if (memos.size >= MAX_MEMOS) memos.clear();
      memos.set(key, value);
      return value;
    },
  };
}

function wrapRenderers(contributions: Contributions): Pick<Environment, 'renderers' | 'fileRenderers'> {
  const renderers = new Map<string, WrappedRenderer>();
  const fileRenderers = new Map<string, WrappedRenderer>();
  for (const [type, renderer] of contributions.renderers) {
    const render = typeof renderer === 'function' ? renderer : renderer.render.bind(renderer);
    const fileExtensions = typeof renderer === 'function' ? [] : (renderer.extensions ?? []);
    for (const extension of fileExtensions) fileRenderers.set(normalizeExtension(extension), wrapRenderer(render));
    // An attribute that names a language as its type has that language render its template, whatever the extension.
    const byType: RenderFunction = fileExtensions.length > 0 ? (path, tile) => tile.include(path, render) : render;
    renderers.set(type, { ...wrapRenderer(byType), runsTemplate: renderer.runsTemplate });
  }
  return { renderers, fileRenderers };
}

/** The source is compiled on first use. The evaluator sees the page variables in front of the model. */
export function wrapEvaluator(evaluator: Evaluator, source: string): Evaluate {
  let evaluate: ReturnType<Evaluator> | undefined;
  return (render, frame, captures = frame.captures) => {
    // A scout runs none of the application's code except loads.
    if (render.scouting) throw UNSETTLED;
    evaluate ??= evaluator(source);
    const pageVariables = Object.entries(frame.page ?? {}).filter(([, value]) => value != null);
    const data = overlayVariables(frame.data, Object.fromEntries(pageVariables));
    return evaluate(new TileApi(render, withChanges(frame, { captures, data })));
  };
}

function preparerFinder({ preparers = {}, preparerFactory }: ContainerOptions): Environment['findPreparer'] {
  // In the order of their last use. This is not an LRUCache, which would then be in every bundle.
  const made = new Map<string, Preparer | PromiseLike<Preparer | undefined>>();
  const remember = (name: string, preparer: ReturnType<Environment['findPreparer']>): void => {
    made.delete(name);
    if (preparer) made.set(name, preparer);
    for (const oldest of made.keys()) {
      if (made.size <= MAX_MADE_PREPARERS) break;
      made.delete(oldest);
    }
  };
  return (name) => {
    if (Object.hasOwn(preparers, name)) return preparers[name];
    if (!preparerFactory) return undefined;
    const known = made.get(name);
    const preparer = known ?? preparerFactory(name);
    remember(name, preparer);
    if (!known && isAwaitable(preparer)) {
      preparer.then(
        (settled) => remember(name, settled as Preparer | undefined),
        () => made.delete(name),
      );
    }
    return preparer;
  };
}
