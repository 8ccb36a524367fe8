import {
  DISK_PATH,
  diskPathOf,
  hasFile,
  STAMP,
  stampOf,
  type LocatingLoader,
  type ResourceLoader,
  type StampingLoader,
  type Watcher,
} from './loader.js';

/** Several loaders as one. The first that has a file supplies it. */
export function layeredLoader(loaders: readonly ResourceLoader[]): ResourceLoader {
  const layered: StampingLoader & LocatingLoader = {
    read(path) {
      for (const loader of loaders) {
        const content = loader.read(path);
        if (content != null) return content;
      }
      return undefined;
    },
    exists: (path) => loaders.some((loader) => hasFile(loader, path)),
    list: () => [...new Set(loaders.flatMap((loader) => [...loader.list()]))].sort(),
    [DISK_PATH](path) {
      const supplier = loaders.find((loader) => hasFile(loader, path));
      return supplier && diskPathOf(supplier, path);
    },
  };
  if (loaders.some((loader) => STAMP in loader))
    layered[STAMP] = (path) => loaders.map((loader) => stampOf(loader, path)).join();
  if (loaders.some((loader) => loader.watch))
    layered.watch = (onChange, onError) => watchAll(loaders, (loader) => loader.watch?.(onChange, onError));
  return layered;
}

/** Starts a watcher for each item, and returns them as one. If any cannot start, the others are closed. */
export async function watchAll<Item>(
  items: readonly Item[],
  start: (item: Item) => Watcher | Promise<Watcher> | undefined,
): Promise<Watcher> {
  const results = await Promise.allSettled(items.map(async (item) => start(item)));
  const watchers = results.filter((result) => result.status === 'fulfilled').map(({ value }) => value);
  const close = async (): Promise<void> => {
    await Promise.all(watchers.map(async (watcher) => watcher?.close()));
  };
  const rejected = results.find((result) => result.status === 'rejected');
  if (!rejected) return { close };
  await close();
  throw rejected.reason;
}
