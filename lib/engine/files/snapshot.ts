import { hasFile, stampOf, type ResourceLoader } from './loader.js';
import { extensionOf } from './paths.js';

type Content = Uint8Array | string;

/**
 * The files as they were at one moment. Pages compile on first use, so without it a page of the last good state
 * could pick up half of a later, broken save.
 */
export class Snapshot implements ResourceLoader {
  /** Those that have one of the extensions, and any other once it has been asked for. */
  readonly #files = new Map<string, Content>();
  /** What could not be read is left to the loader, which says why if a page needs it. */
  readonly #unread = new Set<string>();
  readonly #stamps = new Map<string, string | undefined>();

  private constructor(
    private readonly loader: ResourceLoader,
    private readonly extensions: ReadonlySet<string>,
    /** All of the loader's files, of any kind. */
    private readonly listed: ReadonlySet<string>,
  ) {}

  static of(loader: ResourceLoader, extensions: ReadonlySet<string>): Snapshot {
    const snapshot = new Snapshot(loader, extensions, new Set(loader.list()));
    for (const path of snapshot.list()) snapshot.#take(path);
    return snapshot;
  }

  /**
   * The files after a change to these files and folders. If none matters, it is this snapshot. A report comes late, and
   * those files may belong to a later save by now. So the others are read too if their stamps have changed.
   */
  after(reported: ReadonlySet<string>): Snapshot {
    const isKept = (path: string): boolean => this.#covers(path) || this.#files.has(path);
    // A new file, a folder or a link may bring any number of files. A change to a known file does not.
    const areKnown = [...reported].every((path) => this.listed.has(path));
    if (areKnown && ![...reported].some(isKept)) return this;
    const areThere = areKnown && [...reported].every((path) => this.loader.exists?.(path));
    const next = new Snapshot(this.loader, this.extensions, areThere ? this.listed : new Set(this.loader.list()));
    for (const path of new Set([...next.list(), ...this.#files.keys()])) {
      const content = this.#files.get(path);
      const isUnlisted = this.listed.has(path) && !next.listed.has(path);
      const stamp = stampOf(this.loader, path);
      if (content === undefined || isUnlisted || isUnder(reported, path) || stamp !== this.#stamps.get(path)) {
        next.#take(path);
      } else {
        next.#files.set(path, content);
        next.#stamps.set(path, stamp);
      }
    }
    return next;
  }

  /** The files that have been saved since they were read, as far as the loader can tell. */
  outdated(): string[] {
    return [...this.#stamps].filter(([path, stamp]) => stamp !== stampOf(this.loader, path)).map(([path]) => path);
  }

  /** Whether the path is that of a file, or of a folder with files. */
  knows(path: string): boolean {
    return this.listed.has(path) || [...this.listed].some((file) => file.startsWith(`${path}/`));
  }

  read(path: string): Content | undefined {
    if (this.#files.has(path) || this.#isComplete(path)) return this.#files.get(path);
    const content = this.loader.read(path) ?? undefined;
    if (content !== undefined) this.#files.set(path, content);
    return content;
  }

  exists(path: string): boolean {
    return this.#files.has(path) || (!this.#isComplete(path) && hasFile(this.loader, path));
  }

  list(): string[] {
    return [...this.listed].filter((path) => this.#covers(path));
  }

  /** The files that are new, changed or gone since `earlier`. */
  changesSince(earlier: Snapshot): string[] {
    const paths = new Set([...this.#files.keys(), ...earlier.#files.keys()]);
    return [...paths].filter((path) => !isSame(this.#files.get(path), earlier.#files.get(path)));
  }

  #take(path: string): void {
    try {
      this.#stamps.set(path, stampOf(this.loader, path));
      const content = this.loader.read(path);
      if (content != null) this.#files.set(path, content);
    } catch {
      this.#unread.add(path);
    }
  }

  /** A loader does not list packages and hidden folders. */
  #covers(path: string): boolean {
    return this.extensions.has(extensionOf(path)) && !/\/(node_modules\/|\.)/.test(path);
  }

  /** Whether the snapshot has the last word on a path. */
  #isComplete(path: string): boolean {
    return this.#covers(path) && !this.#unread.has(path);
  }
}

/** Whether `paths` has the path, or a folder above it. */
function isUnder(paths: ReadonlySet<string>, path: string): boolean {
  for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
    if (paths.has(path.slice(0, end))) return true;
  }
  return paths.has('/');
}

function isSame(a: Content | undefined, b: Content | undefined): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && Buffer.compare(a, b) === 0);
}
