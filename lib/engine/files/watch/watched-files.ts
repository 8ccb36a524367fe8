import type { Task } from '../../render/task.js';
import { watchAll } from '../layered.js';
import { STAMP, type ResourceLoader, type Watcher } from '../loader.js';
import { Snapshot } from './snapshot.js';

/** A save counts as over once the files have stayed the same for this long. */
const QUIET_MS = 25;
/** A file that is written without pause must not hold the others back for ever. */
const MAX_WAITS = 10;

/** A snapshot of each of some loaders, kept up to date by reading the files that their watchers report. */
export class WatchedFiles {
  readonly #roots: readonly WatchedRoot[];

  /** `custom` is the application's own loader, if it has one. */
  constructor(loaders: readonly ResourceLoader[], extensions: ReadonlySet<string>, custom: ResourceLoader | undefined) {
    this.#roots = loaders.map((loader) => new WatchedRoot(loader, extensions, loader === custom));
  }

  async watch(onChange: () => void, onError: (error: unknown) => void): Promise<Watcher> {
    const watcher = await watchAll(this.#roots, (root) =>
      root.loader.watch?.((paths) => {
        root.noteReported(paths);
        onChange();
      }, onError),
    );
    // A save between the first reading and now has raised no event.
    for (const root of this.#roots) if (root.loader.watch) root.noteReported(['/']);
    return watcher;
  }

  readAll(): Snapshot[] {
    return this.#roots.map((root) => root.readAll());
  }

  /** Reads the files that have been reported since the last reading. Returns whether any that matters has changed. */
  readReported(): boolean {
    let hasChanged = false;
    for (const root of this.#roots) {
      const earlier = root.snapshot;
      const snapshot = root.readReported();
      hasChanged ||= !earlier || snapshot.changesSince(earlier).length > 0;
    }
    return hasChanged;
  }

  /**
   * The files once a save is over. A reading may catch one halfway, since an editor empties a file before writing it.
   */
  *whenSaved(): Task<Snapshot[]> {
    const stamping = this.#roots.filter(({ loader }) => STAMP in loader);
    for (let waits = 0; stamping.length > 0 && waits < MAX_WAITS; waits++) {
      yield new Promise((resolve) => setTimeout(resolve, QUIET_MS));
      const areOutdated = stamping.map((root) => root.noteOutdated());
      if (!areOutdated.includes(true)) break;
      this.readReported();
    }
    return this.#roots.map((root) => root.snapshot ?? root.readAll());
  }
}

class WatchedRoot {
  /** The latest one. After a broken save, pages are still rendered from an earlier one. */
  snapshot: Snapshot | undefined;
  /** The files and folders to read again. `/` stands for all. */
  readonly #reported = new Set<string>();

  constructor(
    readonly loader: ResourceLoader,
    private readonly extensions: ReadonlySet<string>,
    private readonly isCustom: boolean,
  ) {}

  /** A custom loader may give no paths, and so say only that something has changed. */
  noteReported(paths: unknown): void {
    const named: unknown[] = Array.isArray(paths) && paths.length > 0 ? paths : ['/'];
    for (const path of named) this.#reported.add(typeof path === 'string' ? path : '/');
  }

  /** Notes the files that have been saved since they were read, and returns whether there are any. */
  noteOutdated(): boolean {
    const paths = this.snapshot?.outdatedFiles() ?? [];
    for (const path of paths) this.#reported.add(path);
    return paths.length > 0;
  }

  readAll(): Snapshot {
    return this.#setSnapshot(Snapshot.of(this.loader, this.extensions));
  }

  readReported(): Snapshot {
    const earlier = this.snapshot;
    if (!earlier || this.#reported.has('/')) return this.readAll();
    const updated = earlier.updated(this.#reported);
    // A custom loader may report names of its own, such as the keys of a database, which could mean any file.
    const isPath = (name: string): boolean => updated.hasFileOrFolder(name) || earlier.hasFileOrFolder(name);
    if (this.isCustom && ![...this.#reported].every(isPath)) return this.readAll();
    return this.#setSnapshot(updated);
  }

  #setSnapshot(snapshot: Snapshot): Snapshot {
    this.#reported.clear();
    this.snapshot = snapshot;
    return snapshot;
  }
}
