// The object that an application renders with.

import { findPage } from '../compose/by-file.js';
import type { ComposeContext } from '../compose/lookup.js';
import { variantsOf } from '../definitions/file-locale.js';
import { HTML, XML } from '../escape/contexts/output-context.js';
import { rootContextOf, type OutputFormats } from '../escape/contexts/root-context.js';
import { DEFAULT_BASENAMES } from '../features/messages/basenames.js';
import { isBundleFormat } from '../features/messages/read.js';
import { extensionOf, resolvePath } from '../files/paths.js';
import type { Definition } from '../model/definition.js';
import { invalidOption, locate, TileworkError } from '../model/errors.js';
import { RendererText } from '../model/markup.js';
import type { RenderOptions } from '../render/options.js';
import { startDefinition, startTemplate, takeText } from '../render/page.js';
import { NOTHING, RenderState, type Environment } from '../render/state.js';
import { streamPage } from '../render/stream.js';
import { runAsync, runSync, type Task } from '../render/task.js';
import { errorReporterOf } from './error-reporter.js';
import { listPages } from './list.js';
import type { RuntimeOptions } from './options.js';
import { checkRenderArguments } from './render-options.js';
import type { Container } from './types.js';

/** Supplies a container's environment: from the files, or from a bundle. */
export interface EnvironmentProvider extends Pick<Container, 'define' | 'ready' | 'reload' | 'close' | 'refusedSave'> {
  /** Undefined until it is ready. */
  readonly current: Environment | undefined;
  /** Lets an error show the file that it is in. */
  addSource?(error: unknown): void;
}

const HTML_TYPE = 'text/html; charset=utf-8';

const PROVIDERS = new WeakMap<object, EnvironmentProvider>();

export function environmentOf(container: Container<never>): Environment {
  const provider = PROVIDERS.get(container);
  if (!provider) throw invalidOption('This is not a container', 'Make one with createContainer().');
  if (provider.current) return provider.current;
  throw new TileworkError('MUST_WAIT', 'The container is still loading', { hint: 'First await tiles.ready().' });
}

/** Begins the page of a definition or of a template. */
type Start = (render: RenderState, target: string) => Task | undefined;

export function containerOf(provider: EnvironmentProvider, { localeResolver, onError }: RuntimeOptions): Container {
  const current = (): Environment => provider.current ?? environmentOf(container);
  const withLocale = (options: RenderOptions): RenderOptions =>
    localeResolver ? { ...options, locale: localeResolver(options) ?? options.locale } : options;
  const contextFor = (options: RenderOptions = NOTHING): ComposeContext & { environment: Environment } => {
    const environment = current();
    return { environment, definitions: environment.catalogue.forLocale(withLocale(options).locale) };
  };

  function rethrow(error: unknown): never {
    provider.addSource?.(error);
    throw error;
  }

  /** A pattern's match may be invalid. */
  function find(name: string, options: RenderOptions | undefined): Definition | undefined {
    try {
      return findPage(contextFor(options), name);
    } catch (error) {
      return rethrow(error);
    }
  }

  function createRender(
    target: string,
    model: object | undefined,
    options: RenderOptions | undefined,
    sync: boolean,
  ): RenderState {
    checkRenderArguments(target, model, options);
    return new RenderState(current(), model ?? NOTHING, withLocale(options ?? NOTHING), sync);
  }

  const renderingSync =
    (start: Start): Container['renderSync'] =>
    (target, model, options) => {
      const render = createRender(target, model, options, true);
      try {
        const task = start(render, target);
        if (task) runSync(task);
        return takeText(render, true);
      } catch (error) {
        return rethrow(error);
      }
    };

  const rendering =
    (start: Start): Container['render'] =>
    async (target, model, options) => {
      if (!provider.current) await provider.ready();
      const render = createRender(target, model, options, false);
      try {
        const task = start(render, target);
        if (task) {
          // A page that never waits is spared the cost of an await.
          const first = task.next();
          if (!first.done) await runAsync(task, first, options?.signal);
        }
        return takeText(render, true);
      } catch (error) {
        return rethrow(error);
      }
    };

  const streaming =
    (start: Start): Container['stream'] =>
    (target, model, options) =>
      streamPage(
        async () => {
          if (!provider.current) await provider.ready();
          const render = createRender(target, model, options, false);
          return { render, task: start(render, target) };
        },
        options?.signal,
        rethrow,
      );

  const container: Container = {
    render: rendering(startDefinition),
    renderSync: renderingSync(startDefinition),
    stream: streaming(startDefinition),
    renderTemplate: rendering(startTemplate),
    renderTemplateSync: renderingSync(startTemplate),
    streamTemplate: streaming(startTemplate),
    has: (name, options) => find(name, options) !== undefined,
    hasTemplate: (path) => isTemplate(current(), path),
    contentType(name, options) {
      const definition = find(name, options);
      const path = String(definition?.template?.value ?? name);
      return definition?.contentType ?? contentTypeOf(path, current().outputFormats);
    },
    list: (options) => listPages(contextFor(options)),
    get locales() {
      const environment = current();
      return environment.memo('locales', () => localesOf(environment));
    },
    define: (definitions, options) => provider.define(definitions, options),
    async invalidate(name, key) {
      if (!provider.current) await provider.ready();
      await current().cache.invalidate(name, key);
    },
    ready: () => provider.ready(),
    reload: () => provider.reload(),
    close: () => provider.close(),
  };
  // Not enumerable, since they are not for applications.
  Object.defineProperties(container, {
    contextPath: { get: () => current().contextPath },
    pageFiles: { get: () => provider.current?.pageFiles },
    report: { value: (error: TileworkError) => (provider.current?.onError ?? errorReporterOf(onError))(error) },
    rendererText: { value: (text: string) => new RendererText(text) },
    refusedSave: { get: () => provider.refusedSave },
  });
  PROVIDERS.set(container, provider);
  return container;
}

/** A JSON file may be anything, so it counts as a translation only if it is named like a message bundle. */
function localesOf({ catalogue, files, messages }: Environment): readonly string[] {
  const endings = (messages.basenames ?? DEFAULT_BASENAMES).map((name) => `/${name.split(/[./:]/).at(-1)}`);
  const holdsMessages = (file: string, stem: string): boolean =>
    file.endsWith('.properties') || (file.endsWith('.json') && endings.some((ending) => stem.endsWith(ending)));
  const translations = [...files.list()]
    .filter(isBundleFormat)
    .flatMap((file) => variantsOf(file).filter(({ stem }) => holdsMessages(file, stem)));
  const all = new Set([...catalogue.locales, ...translations.map(({ locale }) => locale)]);
  return Object.freeze([...all].filter(Boolean).sort());
}

/** A template that cannot be read is still one: rendering it gives the error. */
function isTemplate({ files }: Environment, path: string): boolean {
  try {
    files.check(resolvePath(path));
    return true;
  } catch (error) {
    return !['TEMPLATE_NOT_FOUND', 'PATH_REFUSED'].includes(locate(error, undefined).code);
  }
}

/** It ignores `compat`, which changes the escaping and not the kind of document. */
function contentTypeOf(path: string, formats: OutputFormats): string {
  // The usual case, for speed.
  if (path.endsWith('.html')) return HTML_TYPE;
  if (extensionOf(path) === '.svg') return 'image/svg+xml; charset=utf-8';
  const outputContext = rootContextOf(path, formats);
  if (outputContext === HTML) return HTML_TYPE;
  return outputContext === XML ? 'application/xml; charset=utf-8' : 'text/plain; charset=utf-8';
}
