import { sep } from 'node:path';
import { diskLoader } from '../files/disk.js';
import { layeredLoader } from '../files/layered.js';
import type { ResourceLoader } from '../files/loader.js';
import { memoryLoader } from '../files/memory.js';
import { locate } from '../model/errors.js';
import type { Module } from './modules.js';
import { limitsOf, type ContainerOptions } from './options.js';
import readyMadeFiles from './ready-made.js';

/** The files of the application, or of one module. */
export interface FileRoot {
  readonly module: string | undefined;
  readonly loader: ResourceLoader;
  readonly definitions: readonly string[] | undefined;
}

const READY_MADE: FileRoot = { module: 'tilework', loader: memoryLoader(readyMadeFiles), definitions: undefined };

/** The application first, then each module before those that it overrides, and the ready-made layouts last. */
export function fileRootsOf(options: ContainerOptions, modules: readonly Module[]): FileRoot[] {
  const folders = options.loader ? [] : [options.root ?? '.'].flat();
  const otherRoots = [...folders, ...modules.flatMap(({ root }) => root ?? [])];
  const maxBytes = limitsOf(options).fileSize;
  const open = (root: string | URL): ResourceLoader => diskLoader(root, { maxBytes, otherRoots });
  const roots = options.loader ? [options.loader] : folders.map(open);
  const own: FileRoot = {
    module: undefined,
    loader: roots.length === 1 ? roots[0]! : layeredLoader(roots),
    definitions: options.definitions == null ? undefined : [options.definitions].flat(),
  };
  const others = modules.flatMap(({ name, folder, root, definitions }): FileRoot[] => {
    if (root === undefined) return [];
    try {
      const loader = open(root);
      // Installed packages do not change under a running application.
      const isFixed = folder.includes(`${sep}node_modules${sep}`);
      return [{ module: name, loader: isFixed ? { ...loader, watch: undefined } : loader, definitions }];
    } catch (error) {
      throw locate(error, { file: `${folder}${sep}package.json` });
    }
  });
  return [own, ...others.reverse(), READY_MADE];
}

/** How positions name a definitions file. A module's is kept apart from the application's of the same path. */
export function labelOf({ module }: FileRoot, file: string): string {
  return module === undefined ? file : `${module}:${file}`;
}

/** The content of the file that a position names. */
export function contentAt(origins: readonly FileRoot[], label: string): Uint8Array | string | undefined {
  const origin = origins.find((each) => each.module !== undefined && label.startsWith(labelOf(each, '/')));
  if (origin) return origin.loader.read(label.slice(labelOf(origin, '').length));
  return label.startsWith('/') ? layeredLoader(origins.map(({ loader }) => loader)).read(label) : undefined;
}
