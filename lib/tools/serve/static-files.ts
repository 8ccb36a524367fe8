import { fileRootsOf } from '../../engine/container/file-roots.js';
import { findModules } from '../../engine/container/modules.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import { absolutePathOf, diskLoader } from '../../engine/files/disk.js';
import { layeredLoader } from '../../engine/files/layered.js';
import type { ResourceLoader } from '../../engine/files/loader.js';
import { extensionOf } from '../../engine/files/paths.js';
import { pathsUnderRoots } from '../roots.js';

/** By extension, the only files that are served. Any other under the root may be a source. */
const CONTENT_TYPES: Readonly<Record<string, string>> = {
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

/** Hidden files, the folders that a servlet container protects, packages, and the config file. */
const PRIVATE_PATH = /\/(\.|(web|meta)-inf\/|node_modules\/|tilework\.config\.)/i;

function typesOf(kind: string, names: string): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name) => [`.${name}`, `${kind}/${name}`]));
}

export function hasStaticType(path: string): boolean {
  return Object.hasOwn(CONTENT_TYPES, extensionOf(path));
}

/** The content type of a file that may be served. A link must pass under both its names, as it may lead to a template. */
export function staticTypeOf(options: ContainerOptions, path: string): string | undefined {
  const files = [options.root ?? '.'].flat().map((root) => absolutePathOf(root) + path);
  const paths = [path, ...files.flatMap((file) => pathsUnderRoots(options, file))];
  const type = CONTENT_TYPES[extensionOf(path)];
  return paths.every((each) => !PRIVATE_PATH.test(each) && CONTENT_TYPES[extensionOf(each)] === type)
    ? type
    : undefined;
}

/** The folders of static files, and then the roots of the application and its modules. */
export function staticFilesOf(options: ContainerOptions, folders: readonly string[]): ResourceLoader {
  const roots = fileRootsOf(options, findModules(options)).map(({ loader }) => loader);
  return layeredLoader([...folders.map((folder) => diskLoader(folder, { maxBytes: Infinity })), ...roots]);
}
