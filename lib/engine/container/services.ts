import { LRUCache } from 'lru-cache';
import { TileworkError } from '../model/errors.js';
import { didYouMean } from '../model/suggest.js';
import { BUILT_IN_RENDERERS, untypedRenderer } from '../render/built-in-renderers.js';
import { functionTile } from '../render/function-renderer.js';
import { TileCache } from '../features/cache/cache.js';
import { TileApi } from '../render/context.js';
import type { Environment, Evaluate } from '../render/environment.js';
import { overlay } from '../values/instances.js';
import type { Preparer } from '../render/preparers.js';
import type { RenderFunction } from '../render/renderer.js';
import { UNSETTLED } from '../render/scopes.js';
import { isPromise } from '../render/steps.js';
import { PLAIN, rootContextOf } from '../escape/contexts/output-context.js';
import { environmentOf } from './container.js';
import { limitsOf, type ContainerOptions, type Renderer } from './options.js';

/** The part of an environment that a reload leaves as it is. */
export type Services = Omit<
  Environment,
  'catalogue' | 'files' | 'programs' | 'revision' | 'fingerprint' | 'shortcuts' | 'memo'
> & {
  /** The application's own evaluator for an expression, if its prefix names one. */
  custom(source: string): Evaluate | undefined;
};

/** `engines` are the renderers of other template languages, which the application's own may replace. */
export function createServices(options: ContainerOptions, engines: Readonly<Record<string, Renderer>> = {}): Services {
  const { compat = false, containers = {}, preparers = {}, evaluators = {} } = options;
  const onError = guarded(options.onError ?? ((error) => console.error(`tilework: ${error.message}`)));
  const all: Record<string, Renderer> = {
    ...BUILT_IN_RENDERERS,
    function: functionTile,
    ...engines,
    ...options.renderers,
  };
  const renderers = new Map<string, RenderFunction>();
  const byExtension = new Map<string, RenderFunction>();
  for (const [type, renderer] of Object.entries(all)) {
    const { extensions = [], render } =
      typeof renderer === 'function' ? { render: renderer } : { ...renderer, render: renderer.render.bind(renderer) };
    for (const extension of extensions) byExtension.set(dotted(extension), render);
    // By type, a language's renderer takes a file of any template's extension.
    renderers.set(type, extensions.length > 0 ? fileRenderer(render) : render);
  }
  const replaced = options.untypedRenderer || Object.keys(BUILT_IN_RENDERERS).some((type) => options.renderers?.[type]);

  return {
    compat,
    contextPath: (options.contextPath ?? '').replace(/\/$/, ''),
    timeZone: options.timeZone ?? 'UTC',
    limits: limitsOf(options),
    urlSchemes: (options.urlSchemes ?? []).map((scheme) => scheme.toLowerCase()),
    globals: options.globals,
    messages: options.messages ?? {},
    cache: new TileCache(options.cache ?? {}, onError),
    renderers,
    engines: byExtension,
    untyped: options.untypedRenderer ?? untypedRenderer,
    inlines: options.inline !== false && !replaced,
    preparerNames: Object.keys(preparers),
    preparer: preparerFinder(options),
    rootContextOf: compat ? () => PLAIN : rootContextOf,
    onError,
    named(name) {
      if (Object.hasOwn(containers, name)) return environmentOf(containers[name]!);
      const hint = didYouMean(name, Object.keys(containers)) ?? 'Name it in the option containers.';
      throw new TileworkError('INVALID_OPTION', `No container "${name}"`, { hint });
    },
    custom(source) {
      const prefix = /^\w+(?=:)/.exec(source)?.[0];
      if (prefix === undefined || !Object.hasOwn(evaluators, prefix)) return undefined;
      let evaluate: ReturnType<(typeof evaluators)[string]> | undefined;
      return (render, frame, captures) => {
        if (render.scouting) throw UNSETTLED;
        const page = Object.entries(frame.page ?? {}).filter(([, value]) => value != null);
        evaluate ??= evaluators[prefix]!(source.slice(prefix.length + 1));
        return evaluate(
          new TileApi(render, {
            ...frame,
            captures: captures ?? frame.captures,
            data: overlay(frame.data, Object.fromEntries(page)),
          }),
        );
      };
    },
  };
}

export function dotted(extension: string): string {
  return (extension.startsWith('.') ? extension : `.${extension}`).toLowerCase();
}

function fileRenderer(render: RenderFunction): RenderFunction {
  return (path, tile) => tile.include(path, render);
}

/** A reporter that throws must not turn a handled fault into an unhandled one. */
function guarded(report: (error: TileworkError) => unknown): (error: TileworkError) => void {
  return (error) => void (async () => report(error))().catch((failure) => console.error(failure));
}

function preparerFinder({ preparers = {}, preparerFactory }: ContainerOptions): Environment['preparer'] {
  let made: LRUCache<string, Preparer | PromiseLike<Preparer | undefined>> | undefined;
  return (name) => {
    if (Object.hasOwn(preparers, name)) return preparers[name];
    if (!preparerFactory) return undefined;
    const cache = (made ??= new LRUCache({ max: 5000 }));
    const known = cache.get(name);
    if (known) return known;
    const result = preparerFactory(name);
    cache.set(name, result);
    if (isPromise(result))
      result.then(
        (preparer) => cache.set(name, preparer as Preparer),
        () => cache.delete(name),
      );
    return result;
  };
}

/** One generation's environment. */
export function environmentFrom(
  services: Services,
  parts: Pick<Environment, 'catalogue' | 'files' | 'programs' | 'revision' | 'fingerprint'>,
): Environment {
  const memos = new Map<string, unknown>();
  return {
    ...services,
    ...parts,
    shortcuts: new WeakMap(),
    memo<T>(key: string, make: () => T): T {
      if (memos.has(key)) return memos.get(key) as T;
      const value = make();
      // Keys come from plugins, so nothing else bounds them.
      if (memos.size >= 50_000) memos.clear();
      memos.set(key, value);
      return value;
    },
  };
}
