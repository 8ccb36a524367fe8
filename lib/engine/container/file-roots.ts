import { sep } from 'node:path';
import { diskLoader } from '../files/disk.js';
import { layeredLoader } from '../files/layered.js';
import type { FileContent, ResourceLoader } from '../files/loader.js';
import { memoryLoader } from '../files/memory.js';
import { locate } from '../model/errors.js';
import type { Module } from './modules.js';
import { limitsOf, type ContainerOptions } from './options.js';
import readyMadeFiles from './ready-made.js';

/** The files of the application, or of one module. */
export interface FileRoot {
  /** Undefined for the application. */
  readonly module: string | undefined;
  readonly loader: ResourceLoader;
  /** The paths or globs of its definition files, if they are not the default ones. */
  readonly definitions: readonly string[] | undefined;
}

const READY_MADE: FileRoot = { module: 'tilework', loader: memoryLoader(readyMadeFiles), definitions: undefined };

type OpenFolder = (folder: string | URL) => ResourceLoader;

/** The application first, then each module before those that it overrides, and the ready-made layouts last. */
export function fileRootsOf(options: ContainerOptions, modules: readonly Module[]): FileRoot[] {
  const folders = options.loader ? [] : [options.root ?? '.'].flat();
  const otherRoots = [...folders, ...modules.flatMap(({ root }) => root ?? [])];
  const maxBytes = limitsOf(options).fileSize;
  const open: OpenFolder = (folder) => diskLoader(folder, { maxBytes, otherRoots });
  const applicationRoot: FileRoot = {
    module: undefined,
    loader: options.loader ?? asOneLoader(folders.map(open)),
    definitions: options.definitions == null ? undefined : [options.definitions].flat(),
  };
  const moduleRoots = modules.flatMap((module) => moduleRootOf(module, open) ?? []);
  return [applicationRoot, ...moduleRoots.reverse(), READY_MADE];
}

/** How positions name a definitions file. A module's is kept apart from the application's of the same path. */
export function labelOf({ module }: FileRoot, file: string): string {
  return module === undefined ? file : `${module}:${file}`;
}

/** Where to read the file that a position names. */
export function fileAt(
  roots: readonly FileRoot[],
  label: string,
): { loader: ResourceLoader; path: string } | undefined {
  const moduleRoot = roots.find((root) => root.module !== undefined && label.startsWith(labelOf(root, '/')));
  if (moduleRoot) return { loader: moduleRoot.loader, path: label.slice(labelOf(moduleRoot, '').length) };
  return label.startsWith('/') ? { loader: layeredLoader(roots.map(({ loader }) => loader)), path: label } : undefined;
}

/** The content of the file that a position names. */
export function contentAt(roots: readonly FileRoot[], label: string): FileContent | undefined {
  const file = fileAt(roots, label);
  return file?.loader.read(file.path);
}

function asOneLoader(loaders: readonly ResourceLoader[]): ResourceLoader {
  const [first, ...others] = loaders;
  return first && others.length === 0 ? first : layeredLoader(loaders);
}

function moduleRootOf({ name, folder, root, definitions }: Module, open: OpenFolder): FileRoot | undefined {
  if (root === undefined) return undefined;
  try {
    const loader = open(root);
    // An installed package does not change under a running application, so it is not watched.
    const isInstalled = folder.includes(`${sep}node_modules${sep}`);
    return { module: name, loader: isInstalled ? { ...loader, watch: undefined } : loader, definitions };
  } catch (error) {
    throw locate(error, { file: `${folder}${sep}package.json` });
  }
}
