// Loads an application, and loads it again: on `reload()`, on `define()`, and under `watch` when a file is saved.

import type { DefinitionsInput } from '../definitions/read/input-types.js';
import type { Watcher } from '../files/loader.js';
import { changedFiles, type Snapshot } from '../files/watch/snapshot.js';
import { WatchedFiles } from '../files/watch/watched-files.js';
import { invalidOption, locate, type TileworkError } from '../model/errors.js';
import type { Environment } from '../render/state.js';
import { abandon, runAsync, type Task } from '../render/task.js';
import { buildState, readApp, sourceExtensionsOf, type AppState } from './app-state.js';
import { startApplication, type Application } from './application.js';
import { checkChanges } from './check-changes.js';
import type { EnvironmentProvider } from './container.js';
import { NOTHING_DEFINED, withDefined } from './defined.js';
import { limitsOf, type ContainerOptions } from './options.js';
import type { Plugin } from './plugins.js';
import { groupOf } from './sources.js';

/** Holds the state that pages are rendered from, and replaces it whole or not at all. */
export class Reloader implements EnvironmentProvider {
  /** The environment of `#state`. */
  current: Environment | undefined;
  refusedSave: TileworkError | undefined;
  #state: AppState | undefined;
  #application: Application | undefined;
  #defined = NOTHING_DEFINED;
  /** The last load in the queue. Each waits for the one before, so that an older state never replaces a newer. */
  #loading: Promise<void> | undefined;
  #watchedFiles: WatchedFiles | undefined;
  #watcher: Promise<Watcher> | undefined;
  /** Settles once the files that were saved while the watcher started have been read. */
  #caughtUp: Promise<void> | undefined;
  #isClosed = false;

  /** The first load runs synchronously until it has to wait, so that most containers are ready at once. */
  constructor(
    private readonly options: ContainerOptions,
    private readonly plugins: readonly Plugin[],
  ) {
    if (options.watch && options.loader && !options.loader.watch)
      throw invalidOption('The option watch needs a loader that can watch');
    try {
      const task = this.#loadAll();
      const first = task.next();
      if (!first.done) this.#trackLoading(runAsync(task, first));
    } catch (error) {
      this.addSource(error);
      abandon(this.close());
      throw error;
    }
  }

  define(definitions: DefinitionsInput, { locale }: { locale?: string } = {}): void {
    const added = groupOf({ definitions, locale }, 'define()', limitsOf(this.options));
    const defined = withDefined(this.#defined, added);
    if (this.#state) this.#setState(buildState(this.#state.loaded, defined, this.#state));
    this.#defined = defined;
  }

  addSource(error: unknown): void {
    this.#application?.addSource(error);
  }

  async ready(): Promise<void> {
    // A first load that failed is tried again.
    if (!this.current) await (this.#loading ?? this.reload());
    await this.#watcher;
    await this.#caughtUp;
  }

  reload(): Promise<void> {
    return this.#enqueue(this.#loadAll());
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    if (this.#watcher) {
      const watcher = await this.#watcher.catch(() => undefined);
      await watcher?.close();
    }
    // Modules that are still starting are closed once they have started.
    if (!this.#application) await this.#loading?.catch(() => undefined);
    await this.#application?.close();
  }

  #enqueue(load: Task): Promise<void> {
    const run = (): Promise<void> => runAsync(load);
    return this.#trackLoading((this.#loading ?? Promise.resolve()).then(run, run));
  }

  #trackLoading(loading: Promise<void>): Promise<void> {
    const rethrow = (error: unknown): never => {
      this.addSource(error);
      throw error;
    };
    const tracked = loading.catch(rethrow).finally(() => {
      if (this.#loading === tracked) this.#loading = undefined;
    });
    abandon(tracked);
    this.#loading = tracked;
    return tracked;
  }

  *#loadAll(): Task {
    this.#application ??= yield* startApplication(this.options, this.plugins);
    const application = this.#application;
    if (application.options.watch) this.#watchedFiles ??= this.#watch(application);
    yield* this.#load(application, this.#watchedFiles?.readAll());
  }

  /** Does nothing if the files that the watcher reported turn out to be the same, or not to matter. */
  *#loadChanges(application: Application, watchedFiles: WatchedFiles): Task {
    if (!watchedFiles.readReported()) return;
    const snapshots = yield* watchedFiles.whenSaved();
    if (this.#changesIn(snapshots)?.length === 0) this.refusedSave = undefined;
    else yield* this.#load(application, snapshots);
  }

  *#load(application: Application, snapshots: readonly Snapshot[] | undefined): Task {
    const { options, services } = application;
    const changes = snapshots && this.#changesIn(snapshots);
    const loaded = yield* readApp(application, snapshots);
    if (this.#state && services.cache.isShared) yield services.cache.invalidate().catch(services.onError);
    const previous = this.#state;
    const state = buildState(loaded, this.#defined, previous);
    if (previous && changes) checkChanges(changes, state, previous);
    this.#setState(state);
    this.refusedSave = undefined;
    if (previous && !this.#isClosed) options.onReload?.();
  }

  /** The files that differ from those of the current state. Undefined before there is one. */
  #changesIn(snapshots: readonly Snapshot[]): string[] | undefined {
    const current = this.#state?.loaded.snapshots;
    return current && changedFiles(current, snapshots);
  }

  #setState(state: AppState): void {
    this.#state = state;
    this.current = state.environment;
  }

  #watch(application: Application): WatchedFiles {
    const { roots, options, services } = application;
    const loaders = roots.map(({ loader }) => loader);
    const watchedFiles = new WatchedFiles(loaders, sourceExtensionsOf(application), options.loader);
    if (this.#isClosed) return watchedFiles;
    const report = (error: unknown): void => services.onError(locate(error, undefined, [], 'FILE_UNREADABLE'));
    const refuse = (error: unknown): void => {
      this.refusedSave = locate(error, undefined, [], 'FILE_UNREADABLE');
      report(this.refusedSave);
    };
    const onChange = async (): Promise<void> => {
      if (!this.#isClosed) await this.#enqueue(this.#loadChanges(application, watchedFiles)).catch(refuse);
    };
    this.#watcher = watchedFiles.watch(() => void onChange(), report);
    this.#caughtUp = this.#watcher.then(onChange, report);
    return watchedFiles;
  }
}
