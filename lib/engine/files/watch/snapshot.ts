import { hasFile, stampOf, type FileContent, type ResourceLoader } from '../loader.js';
import { extensionOf } from '../paths.js';

/** A loader does not list packages and hidden folders. */
const UNLISTED = /\/(node_modules\/|\.)/;

/**
 * A loader's files as they were at one moment. Pages compile on first use, so without a snapshot a page of the last
 * good state could pick up half of a later, broken save. The files that have one of the extensions are *tracked*: they
 * are read at once. Any other is read when it is first asked for.
 */
export class Snapshot implements ResourceLoader {
  readonly #contents = new Map<string, FileContent>();
  readonly #stamps = new Map<string, string | undefined>();
  /** These are left to the loader, which throws its error if a page needs one. */
  readonly #unreadable = new Set<string>();

  private constructor(
    private readonly loader: ResourceLoader,
    private readonly extensions: ReadonlySet<string>,
    /** All of the loader's files, tracked or not. */
    private readonly listed: ReadonlySet<string>,
  ) {}

  static of(loader: ResourceLoader, extensions: ReadonlySet<string>): Snapshot {
    const snapshot = new Snapshot(loader, extensions, new Set(loader.list()));
    for (const path of snapshot.list()) snapshot.#readFromLoader(path);
    return snapshot;
  }

  read(path: string): FileContent | undefined {
    if (this.#contents.has(path) || !this.#needsLoader(path)) return this.#contents.get(path);
    const content = this.loader.read(path) ?? undefined;
    if (content !== undefined) this.#contents.set(path, content);
    return content;
  }

  exists(path: string): boolean {
    return this.#contents.has(path) || (this.#needsLoader(path) && hasFile(this.loader, path));
  }

  list(): string[] {
    return [...this.listed].filter((path) => this.#isTracked(path));
  }

  hasFileOrFolder(path: string): boolean {
    return this.listed.has(path) || [...this.listed].some((file) => file.startsWith(`${path}/`));
  }

  /**
   * The snapshot after a change to the reported files and folders, or this one if none of them matters. A report comes
   * late, and by now its files may belong to a later save. So any other file whose stamp has changed is read too.
   */
  updated(reported: ReadonlySet<string>): Snapshot {
    const { loader } = this;
    const paths = [...reported];
    const areKnownFiles = paths.every((path) => this.listed.has(path));
    if (areKnownFiles && !paths.some((path) => this.#isTracked(path) || this.#contents.has(path))) return this;
    // A new file, a folder or a link may bring any number of files. A change to a known file does not.
    const isListUnchanged = areKnownFiles && paths.every((path) => loader.exists?.(path));
    const next = new Snapshot(loader, this.extensions, isListUnchanged ? this.listed : new Set(loader.list()));
    for (const path of new Set([...next.list(), ...this.#contents.keys()])) {
      const content = this.#contents.get(path);
      const isRemoved = this.listed.has(path) && !next.listed.has(path);
      const stamp = stampOf(loader, path);
      if (content === undefined || isRemoved || isAtOrUnder(reported, path) || stamp !== this.#stamps.get(path)) {
        next.#readFromLoader(path);
      } else {
        next.#contents.set(path, content);
        next.#stamps.set(path, stamp);
      }
    }
    return next;
  }

  /** The files that have been saved since they were read, as far as the loader can tell. */
  outdatedFiles(): string[] {
    return [...this.#stamps].filter(([path, stamp]) => stamp !== stampOf(this.loader, path)).map(([path]) => path);
  }

  /** The files that are new, changed or gone since `earlier`. */
  changesSince(earlier: Snapshot): string[] {
    if (earlier === this) return [];
    const paths = new Set([...this.#contents.keys(), ...earlier.#contents.keys()]);
    return [...paths].filter((path) => !isSameContent(this.#contents.get(path), earlier.#contents.get(path)));
  }

  #readFromLoader(path: string): void {
    try {
      this.#stamps.set(path, stampOf(this.loader, path));
      const content = this.loader.read(path);
      if (content != null) this.#contents.set(path, content);
    } catch {
      this.#unreadable.add(path);
    }
  }

  #isTracked(path: string): boolean {
    return this.extensions.has(extensionOf(path)) && !UNLISTED.test(path);
  }

  /** Whether a file that the snapshot lacks may still exist. */
  #needsLoader(path: string): boolean {
    return !this.#isTracked(path) || this.#unreadable.has(path);
  }
}

/** The files that differ between two lists of snapshots of the same loaders. */
export function changedFiles(earlier: readonly Snapshot[], later: readonly Snapshot[]): string[] {
  return earlier.flatMap((snapshot, index) => later[index]?.changesSince(snapshot) ?? snapshot.list());
}

/** Whether `paths` has the path, or a folder above it. */
function isAtOrUnder(paths: ReadonlySet<string>, path: string): boolean {
  for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
    if (paths.has(path.slice(0, end))) return true;
  }
  return paths.has('/');
}

function isSameContent(a: FileContent | undefined, b: FileContent | undefined): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && Buffer.compare(a, b) === 0);
}
