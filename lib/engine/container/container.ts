import { variantsOf } from '../definitions/file-locale.js';
import { HTML, rootContextOf, XML } from '../escape/contexts/output-context.js';
import { extensionOf, resolvePath } from '../files/paths.js';
import type { Definition } from '../model/definition.js';
import { locate, TileworkError } from '../model/errors.js';
import type { RenderOptions } from '../render/options.js';
import { startDefinition, startTemplate, takeText } from '../render/page.js';
import { NOTHING, RenderState, type Environment } from '../render/state.js';
import { runAsync, runSync, type Steps } from '../render/steps.js';
import { streamPage } from '../render/stream.js';
import { isThenable } from '../values/promises.js';
import { invalidOption, type RuntimeOptions } from './options.js';
import { checkRenderOptions } from './render-options.js';
import type { Container } from './types.js';

/** Where a container's state comes from. */
export interface Store extends Pick<Container, 'define' | 'ready' | 'reload' | 'close'> {
  /** Undefined until it is ready. */
  readonly current: Environment | undefined;
}

const STORES = new WeakMap<object, Store>();

export function environmentOf(container: Container<never>): Environment {
  const store = STORES.get(container);
  if (!store) throw invalidOption('This is not a container', 'Make one with createContainer().');
  if (store.current) return store.current;
  throw new TileworkError('MUST_WAIT', 'The container is still loading', { hint: 'First await tiles.ready().' });
}

type Start = (render: RenderState, target: string) => Steps | undefined;

export function containerOf(store: Store, { localeResolver }: RuntimeOptions): Container {
  const current = (): Environment => store.current ?? environmentOf(container);
  const resolved = (options: RenderOptions): RenderOptions =>
    localeResolver ? { ...options, locale: localeResolver(options) ?? options.locale } : options;
  const find = (name: string, options: RenderOptions = NOTHING): Definition | undefined =>
    current().catalogue.forLocale(resolved(options).locale).find(name);

  function begin(
    target: string,
    model: object | undefined,
    options: RenderOptions | undefined,
    sync: boolean,
  ): RenderState {
    if (typeof target !== 'string') throw invalidOption(`The name of a page must be a string, not ${typeof target}`);
    if (model != null && typeof model !== 'object')
      throw invalidOption(`The model must be an object, not a ${typeof model}`);
    if (isThenable(model)) throw invalidOption('The model is a promise', 'Await it first.');
    if (options != null) checkRenderOptions(options);
    return new RenderState(current(), model ?? NOTHING, resolved(options ?? NOTHING), sync);
  }

  const renderSync =
    (start: Start): Container['renderSync'] =>
    (target, model, options) => {
      const render = begin(target, model, options, true);
      const steps = start(render, target);
      if (steps) runSync(steps);
      return takeText(render, true);
    };

  const render =
    (start: Start): Container['render'] =>
    async (target, model, options) => {
      if (!store.current) await store.ready();
      const page = begin(target, model, options, false);
      const steps = start(page, target);
      const first = steps?.next();
      if (first && !first.done) await runAsync(steps!, first, options?.signal);
      return takeText(page, true);
    };

  const stream =
    (start: Start): Container['stream'] =>
    (target, model, options) =>
      streamPage(async () => {
        if (!store.current) await store.ready();
        const page = begin(target, model, options, false);
        return { render: page, steps: start(page, target) };
      }, options?.signal);

  const container: Container = {
    render: render(startDefinition),
    renderSync: renderSync(startDefinition),
    stream: stream(startDefinition),
    renderTemplate: render(startTemplate),
    renderTemplateSync: renderSync(startTemplate),
    streamTemplate: stream(startTemplate),
    has: (name, options) => find(name, options) !== undefined,
    hasTemplate: (path) => isTemplate(current(), path),
    contentType(name, options) {
      const definition = find(name, options);
      const path = String(definition?.template?.value ?? name);
      return definition?.contentType ?? (path.endsWith('.html') ? 'text/html; charset=utf-8' : contentTypeOf(path));
    },
    list(options = NOTHING) {
      const definitions = current().catalogue.forLocale(resolved(options).locale);
      const own = [...definitions.declared].filter(([, { position }]) => !position?.file.startsWith('tilework:'));
      return own.map(([name, { extends: parent, template, description, position }]) => ({
        name,
        pattern: definitions.isPattern(name),
        extends: parent,
        template: template && String(template.value ?? template.expression?.source),
        description,
        file: position?.file,
        line: position?.line,
      }));
    },
    get locales() {
      const environment = current();
      return environment.memo('locales', () => localesOf(environment));
    },
    define: (definitions, options) => store.define(definitions, options),
    async invalidate(name, key) {
      if (!store.current) await store.ready();
      await current().cache.invalidate(name, key);
    },
    ready: () => store.ready(),
    reload: () => store.reload(),
    close: () => store.close(),
  };
  // Not enumerable, since they are not for applications.
  Object.defineProperties(container, {
    contextPath: { get: () => current().contextPath },
    report: { value: (error: TileworkError) => current().onError(error) },
  });
  STORES.set(container, store);
  return container;
}

function localesOf({ catalogue, files, messages }: Environment): readonly string[] {
  const names = (messages.basenames ?? ['messages']).map((name) => `/${name.split(/[./:]/).at(-1)}`);
  const translations = [...files.list()].flatMap((file) =>
    variantsOf(file).filter(
      ({ stem }) =>
        file.endsWith('.properties') || (file.endsWith('.json') && names.some((name) => stem.endsWith(name))),
    ),
  );
  const all = new Set([...catalogue.locales, ...translations.map(({ locale }) => locale)]);
  return Object.freeze([...all].filter(Boolean).sort());
}

function isTemplate({ files }: Environment, path: string): boolean {
  try {
    files.check(resolvePath(path));
    return true;
  } catch (error) {
    return !['TEMPLATE_NOT_FOUND', 'PATH_REFUSED'].includes(locate(error, undefined).code);
  }
}

function contentTypeOf(path: string): string {
  const place = rootContextOf(path);
  const type =
    extensionOf(path) === '.svg'
      ? 'image/svg+xml'
      : place === HTML
        ? 'text/html'
        : place === XML
          ? 'application/xml'
          : 'text/plain';
  return `${type}; charset=utf-8`;
}
