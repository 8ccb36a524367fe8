import { hasFile, STAMP, stampOf, type ResourceLoader, type StampingLoader, type Watcher } from './loader.js';

/** Several loaders as one. The first that has a file supplies it. */
export function layeredLoader(loaders: readonly ResourceLoader[]): ResourceLoader {
  const layered: StampingLoader = {
    read(path) {
      for (const loader of loaders) {
        const content = loader.read(path);
        if (content != null) return content;
      }
      return undefined;
    },
    exists: (path) => loaders.some((loader) => hasFile(loader, path)),
    list: () => [...new Set(loaders.flatMap((loader) => [...loader.list()]))].sort(),
  };
  if (loaders.some((loader) => STAMP in loader))
    layered[STAMP] = (path) => loaders.map((loader) => stampOf(loader, path)).join();
  if (!loaders.some((loader) => loader.watch)) return layered;
  return {
    ...layered,
    watch: (onChange, onError) => watchAll(loaders.map((loader) => async () => loader.watch?.(onChange, onError))),
  };
}

/** Starts several watchers as one. If any cannot start, the others are closed. */
export async function watchAll(starts: readonly (() => Promise<Watcher | undefined>)[]): Promise<Watcher> {
  const results = await Promise.allSettled(starts.map((start) => start()));
  const close = async (): Promise<void> => {
    await Promise.all(results.map(async (result) => result.status === 'fulfilled' && result.value?.close()));
  };
  const failure = results.find((result) => result.status === 'rejected');
  if (!failure) return { close };
  await close();
  throw failure.reason;
}
