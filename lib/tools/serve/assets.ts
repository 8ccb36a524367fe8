import { fileRootsOf } from '../../engine/container/file-roots.js';
import { findModules } from '../../engine/container/modules.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import { diskLoader, pathOf } from '../../engine/files/disk.js';
import { layeredLoader } from '../../engine/files/layered.js';
import type { ResourceLoader } from '../../engine/files/loader.js';
import { extensionOf } from '../../engine/files/paths.js';
import { pathsUnderRoots } from '../roots.js';

/** The only files that are served. Whatever else is under the root may be a source. */
const TYPES: Readonly<Record<string, string>> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.jpg': 'image/jpeg',
  '.ico': 'image/x-icon',
  '.mp3': 'audio/mpeg',
  '.webmanifest': 'application/manifest+json',
  ...typesOf('image', 'png jpeg gif webp avif'),
  ...typesOf('font', 'woff woff2 ttf otf'),
  ...typesOf('video', 'mp4 webm'),
  ...typesOf('application', 'pdf wasm'),
};

const PRIVATE = /\/(\.|(web|meta)-inf\/|node_modules\/|tilework\.config\.)/i;

function typesOf(kind: string, names: string): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name) => [`.${name}`, `${kind}/${name}`]));
}

export function hasStaticType(path: string): boolean {
  return Object.hasOwn(TYPES, extensionOf(path));
}

/** A link under the root counts as what it leads to as well, which may be a template. */
export function staticTypeOf(options: ContainerOptions, path: string): string | undefined {
  const files = [options.root ?? '.'].flat().map((root) => pathOf(root) + path);
  const paths = [path, ...files.flatMap((file) => pathsUnderRoots(options, file))];
  const type = TYPES[extensionOf(path)];
  return paths.every((each) => !PRIVATE.test(each) && TYPES[extensionOf(each)] === type) ? type : undefined;
}

/** The folders of static files, and then the roots of the application and its modules. */
export function filesOf(options: ContainerOptions, folders: readonly string[]): ResourceLoader {
  const roots = fileRootsOf(options, findModules(options)).map(({ loader }) => loader);
  return layeredLoader([...folders.map((folder) => diskLoader(folder, { maxBytes: Infinity })), ...roots]);
}
