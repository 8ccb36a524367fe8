import { isMapObject } from '../values/realms.js';
import type { ResourceLoader } from './loader.js';
import { resolvePath } from './paths.js';

type Content = string | Uint8Array;

/** Serves `files` as they are now. A key's leading slash is optional. */
export function memoryLoader(files: Readonly<Record<string, Content>> | ReadonlyMap<string, Content>): ResourceLoader {
  const entries: [string, Content][] = isMapObject<string, Content>(files) ? [...files] : Object.entries(files);
  const contents = new Map(entries.map(([path, content]) => [resolvePath(path), content]));
  return {
    read: (path) => contents.get(path),
    exists: (path) => contents.has(path),
    list: () => [...contents.keys()].sort(),
  };
}
