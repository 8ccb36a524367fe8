import { isMapObject } from '../values/realms.js';
import type { FileContent, ResourceLoader } from './loader.js';
import { resolvePath } from './paths.js';

/** Serves `files` as they are now. A key's leading slash is optional. */
export function memoryLoader(
  files: Readonly<Record<string, FileContent>> | ReadonlyMap<string, FileContent>,
): ResourceLoader {
  const entries: [string, FileContent][] = isMapObject<string, FileContent>(files) ? [...files] : Object.entries(files);
  const contents = new Map(entries.map(([path, content]) => [resolvePath(path), content]));
  return {
    read: (path) => contents.get(path),
    exists: (path) => contents.has(path),
    list: () => [...contents.keys()].sort(),
  };
}
