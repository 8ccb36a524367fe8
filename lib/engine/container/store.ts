import type { Compiler } from '../compile/programs.js';
import { Catalogue } from '../definitions/catalogue.js';
import type { DefinitionsInput } from '../definitions/read/input.js';
import { Bundles } from '../features/messages/bundles.js';
import { DigestingLoader, fingerprinter } from '../files/fingerprint.js';
import type { Watcher } from '../files/loader.js';
import { extensionOf } from '../files/paths.js';
import type { Snapshot } from '../files/snapshot.js';
import { WatchedFiles } from '../files/watched.js';
import { locate } from '../model/errors.js';
import type { Environment } from '../render/state.js';
import { abandon, runAsync, type Steps } from '../render/steps.js';
import { startApplication, type Application } from './assemble.js';
import type { Store } from './container.js';
import { compilerOf, extensionsOf, loadFiles, withOverrides, type Group, type LoadedFiles } from './loaded-files.js';
import { invalidOption, limitsOf, type ContainerOptions } from './options.js';
import type { Plugin } from './plugins.js';
import { createEnvironment } from './services.js';
import { groupOf, readSources } from './sources.js';

interface ReadFiles extends LoadedFiles {
  /** Only where other processes share the cache's store. */
  readonly digests: readonly DigestingLoader[];
}

interface State extends ReadFiles {
  readonly sourced: readonly Group[];
  readonly environment: Environment;
  readonly compiler: Compiler;
}

/** Holds the state that serves, and replaces it whole or not at all. */
export class LiveStore implements Store {
  current: Environment | undefined;
  #application: Application | undefined;
  #state: State | undefined;
  /** Under `watch`, the files of the state, by origin. */
  #snapshots: readonly Snapshot[] | undefined;
  #defined: readonly Group[] = [];
  /** How often `define()` has replaced a name. Two closures of the same text may differ in nothing else. */
  #replacements = 0;
  /** The load under way. Each waits for the one before, so that an older state never replaces a newer. */
  #loading: Promise<void> | undefined;
  #watched: WatchedFiles | undefined;
  #watcher: Promise<Watcher> | undefined;
  /** Settles once what was saved while the watcher started has been read. */
  #caughtUp: Promise<void> | undefined;
  #closed = false;

  constructor(
    private readonly options: ContainerOptions,
    private readonly plugins: readonly Plugin[],
  ) {
    if (options.watch && options.loader && !options.loader.watch)
      throw invalidOption('The option watch needs a loader that can watch');
    try {
      const steps = this.#load(true);
      const first = steps.next();
      if (!first.done) this.#track(runAsync(steps, first));
    } catch (error) {
      abandon(this.close());
      throw error;
    }
  }

  define(definitions: DefinitionsInput, { locale }: { locale?: string } = {}): void {
    const added = groupOf({ definitions, locale }, 'define()', limitsOf(this.options));
    const names = new Set(added.definitions.map(({ name }) => name));
    const replaces = ({ locale, definitions }: Group): boolean =>
      locale === added.locale && definitions.some(({ name }) => names.has(name));
    if (this.#defined.some(replaces)) this.#replacements++;
    // What is replaced is let go, so that defining one name again and again takes no more room.
    const kept = this.#defined
      .map((group) =>
        group.locale === added.locale
          ? { ...group, definitions: group.definitions.filter(({ name }) => !names.has(name)) }
          : group,
      )
      .filter((group) => group.definitions.length > 0);
    const defined = [...kept, added];
    if (this.#state) this.#adopt(this.#build(this.#state, this.#state.sourced, defined));
    this.#defined = defined;
  }

  async ready(): Promise<void> {
    // A first load that failed is tried again.
    if (!this.current) await (this.#loading ?? this.reload());
    await this.#watcher;
    await this.#caughtUp;
  }

  reload(force = true): Promise<void> {
    const run = (): Promise<void> => runAsync(this.#load(force));
    return this.#track((this.#loading ?? Promise.resolve()).then(run, run));
  }

  async close(): Promise<void> {
    this.#closed = true;
    if (this.#watcher) await (await this.#watcher.catch(() => undefined))?.close();
    // Modules that are still starting are closed once they have.
    if (!this.#application) await this.#loading?.catch(() => undefined);
    await this.#application?.close();
  }

  #track(loading: Promise<void>): Promise<void> {
    const tracked = loading.finally(() => this.#loading === tracked && (this.#loading = undefined));
    abandon(tracked);
    return (this.#loading = tracked);
  }

  #watch({ roots: origins, options, services }: Application, extensions: ReadonlySet<string>): WatchedFiles {
    const watched = new WatchedFiles(
      origins.map(({ loader }) => loader),
      extensions,
      options.loader,
    );
    if (this.#closed) return watched;
    const report = (error: unknown): void => services.onError(locate(error, undefined, [], 'FILE_UNREADABLE'));
    const refresh = async (): Promise<void> => {
      if (!this.#closed) await this.reload(false).catch(report);
    };
    this.#watcher = watched.watch(() => void refresh(), report);
    this.#caughtUp = this.#watcher.then(refresh, report);
    return watched;
  }

  *#load(force: boolean): Steps {
    const application = (this.#application ??= yield* startApplication(this.options, this.plugins));
    const { options, services } = application;
    const extensions = new Set([...extensionsOf(options, services), '.json', '.jsonc', '.properties']);
    if (options.watch) this.#watched ??= this.#watch(application, extensions);
    const latest = this.#watched?.refresh(force);
    if (!force && !latest) return;
    const snapshots = force || !this.#watched ? latest : yield* this.#watched.settled();
    const changes = this.#snapshots?.flatMap((earlier, index) => snapshots![index]!.changesSince(earlier));
    if (!force && changes?.length === 0) return;
    const loaders = snapshots ?? application.roots.map(({ loader }) => loader);
    const digests = services.cache.isShared ? loaders.map((loader) => new DigestingLoader(loader, extensions)) : [];
    const origins = application.roots.map((origin, index) => ({
      ...origin,
      loader: digests[index] ?? loaders[index]!,
    }));
    const loaded = { ...loadFiles(origins, options, services), digests };
    const sourced = yield* readSources(options.sources ?? [], services.limits);
    if (this.#state && services.cache.isShared) yield services.cache.invalidate().catch(services.onError);
    const earlier = this.#state;
    const state = this.#build(loaded, sourced, this.#defined);
    if (changes) checkTemplates(changes, state, earlier!);
    this.#snapshots = snapshots;
    this.#adopt(state);
    if (earlier && !this.#closed) options.onReload?.();
  }

  #build({ files, groups, digests }: ReadFiles, sourced: readonly Group[], defined: readonly Group[]): State {
    const { services } = this.#application!;
    const catalogue = new Catalogue(withOverrides([...groups, ...sourced, ...defined]), {
      limits: services.limits,
      patterns: services.extensions.patternLanguages,
    });
    const compiler = compilerOf(files, services);
    const revision = this.current ? this.current.revision + 1 : 0;
    const fingerprint = fingerprinter(digests, [sourced, defined, this.#replacements]);
    const environment = createEnvironment(services, { catalogue, files, programs: compiler, revision, fingerprint });
    return { files, groups, digests, sourced, compiler, environment };
  }

  #adopt(state: State): void {
    this.#state = state;
    this.current = state.environment;
  }
}

/**
 * Throws if a save broke a template, or a message bundle in use. One that was broken before, or a file that is no
 * page's, holds nothing up.
 */
function checkTemplates(changes: readonly string[], now: State, before: State): void {
  const faultOf = ({ compiler, environment }: State, path: string): unknown => {
    try {
      compiler.trees.get(path, environment.rootContextOf(path));
    } catch (error) {
      return error;
    }
  };
  let named: string | undefined;
  const isNamed = (path: string): boolean =>
    (named ??= JSON.stringify(
      now.groups.map(({ definitions }) => definitions),
      (_, value) => (value instanceof Map ? [...value.values()] : value),
    )).includes(JSON.stringify(path));
  Bundles.of(now.environment).readThoseOf(Bundles.of(before.environment));
  // A template in use may include a file that changed.
  for (const path of new Set([...changes, ...before.compiler.trees.paths()])) {
    const extension = extensionOf(path);
    if (!now.files.extensions.has(extension) || now.environment.fileRenderers.has(extension) || !now.files.exists(path))
      continue;
    const fault = faultOf(now, path);
    if (fault && (before.files.exists(path) ? !faultOf(before, path) : isNamed(path))) throw fault;
  }
}
