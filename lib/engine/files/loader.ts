export type FileContent = Uint8Array | string;

export interface Watcher {
  close(): void | Promise<void>;
}

/** Where definitions, templates and message bundles come from. Paths start with `/` and have no dot segments. */
export interface ResourceLoader {
  /** The file's bytes or text, or `undefined` if there is no such file. */
  read(path: string): Uint8Array | string | undefined;
  /** Worth having where it is cheaper than `read`. */
  exists?(path: string): boolean;
  /** Every file, for globs and for hints. */
  list(): Iterable<string>;
  /** Reports the files and folders that were added, changed or removed. */
  watch?(onChange: (paths: string[]) => void, onError: (error: unknown) => void): Watcher | Promise<Watcher>;
}

/** The key of a method that only the built-in loaders have. It is a symbol so that it is no part of the public type. */
export const STAMP = Symbol('stamp');

/** A loader that can tell whether a file has changed without reading it. */
export interface StampingLoader extends ResourceLoader {
  /** The file's *stamp*: text that is different after each save. */
  [STAMP]?(path: string): string | undefined;
}

export function stampOf(loader: StampingLoader, path: string): string | undefined {
  return loader[STAMP]?.(path);
}

/** Like `STAMP`, the key of a method that only the built-in loaders have. */
export const DISK_PATH = Symbol('disk path');

/** A loader whose files may be on the disk. */
export interface LocatingLoader extends ResourceLoader {
  [DISK_PATH]?(path: string): string | undefined;
}

/** The real path of a file, if it is on the disk. */
export function diskPathOf(loader: LocatingLoader, path: string): string | undefined {
  return loader[DISK_PATH]?.(path);
}

export function hasFile(loader: ResourceLoader, path: string): boolean {
  return loader.exists?.(path) ?? loader.read(path) != null;
}
