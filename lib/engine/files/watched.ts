import type { Steps } from '../render/steps.js';
import { watchAll } from './layered.js';
import { STAMP, type ResourceLoader, type Watcher } from './loader.js';
import { Snapshot } from './snapshot.js';

/** Files count as saved once they have stayed the same for this many ms. */
const SETTLING = 25;
/** A file that is written without pause must not hold the others back for ever. */
const MOST_CHECKS = 10;

/** The files of some loaders, kept up to date by reading those that their watchers report. */
export class WatchedFiles {
  readonly #origins: readonly WatchedRoot[];

  /** `custom` is the application's own loader, if it has one. */
  constructor(loaders: readonly ResourceLoader[], extensions: ReadonlySet<string>, custom: ResourceLoader | undefined) {
    this.#origins = loaders.map((loader) => new WatchedRoot(loader, extensions, loader === custom));
  }

  async watch(onChange: () => void, onError: (error: unknown) => void): Promise<Watcher> {
    const watcher = await watchAll(
      this.#origins.map((origin) => async () => {
        const note = (paths: unknown): void => {
          origin.note(paths);
          onChange();
        };
        return origin.loader.watch?.(note, onError);
      }),
    );
    // A save between the first reading and now has raised no event.
    for (const origin of this.#origins) if (origin.loader.watch) origin.note(['/']);
    return watcher;
  }

  /** The files as they are now, or undefined if none that matters has changed since the last call. */
  refresh(isForced: boolean): Snapshot[] | undefined {
    const before = this.#origins.map(({ snapshot }) => snapshot);
    const now = this.#origins.map((origin) => origin.refresh(isForced));
    const isChanged = (snapshot: Snapshot, index: number): boolean => {
      const earlier = before[index];
      return snapshot !== earlier && (!earlier || snapshot.changesSince(earlier).length > 0);
    };
    return isForced || now.some(isChanged) ? now : undefined;
  }

  /** The files, once a save that `refresh` may have caught halfway is over. An editor empties a file before writing it. */
  *settled(): Steps<Snapshot[]> {
    const stamping = this.#origins.filter(({ loader }) => STAMP in loader);
    for (let checks = 0; stamping.length > 0 && checks < MOST_CHECKS; checks++) {
      yield new Promise((resolve) => setTimeout(resolve, SETTLING));
      const outdated = stamping.map((origin) => origin.noteOutdated());
      if (!outdated.includes(true)) break;
      this.refresh(false);
    }
    return this.#origins.map((origin) => origin.snapshot ?? origin.refresh(false));
  }
}

class WatchedRoot {
  /** The latest, which is not the one that serves while a save is broken. */
  snapshot: Snapshot | undefined;
  readonly #reported = new Set<string>();

  constructor(
    readonly loader: ResourceLoader,
    private readonly extensions: ReadonlySet<string>,
    private readonly isCustom: boolean,
  ) {}

  /** A custom loader may say only that something has changed. */
  note(paths: unknown): void {
    const named: unknown[] = Array.isArray(paths) && paths.length > 0 ? paths : ['/'];
    for (const path of named) this.#reported.add(typeof path === 'string' ? path : '/');
  }

  /** Whether any file has been saved since it was read. */
  noteOutdated(): boolean {
    const paths = this.snapshot?.outdated() ?? [];
    for (const path of paths) this.#reported.add(path);
    return paths.length > 0;
  }

  refresh(isForced: boolean): Snapshot {
    const kept = isForced || this.#reported.has('/') ? undefined : this.snapshot;
    const snapshot = (kept && this.#updated(kept)) ?? Snapshot.of(this.loader, this.extensions);
    this.#reported.clear();
    this.snapshot = snapshot;
    return snapshot;
  }

  /** Undefined if a custom loader reported names of its own, such as keys of a database, which could mean any file. */
  #updated(earlier: Snapshot): Snapshot | undefined {
    const next = earlier.after(this.#reported);
    const isKnown = (path: string): boolean => next.knows(path) || earlier.knows(path);
    return !this.isCustom || [...this.#reported].every(isKnown) ? next : undefined;
  }
}
