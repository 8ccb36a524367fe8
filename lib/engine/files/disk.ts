import fs from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TileworkError } from '../model/errors.js';
import { DEFAULT_LIMITS, limitExceeded } from '../model/limits.js';
import { Folder, systemCodeOf } from './folder.js';
import { DISK_PATH, STAMP, type LocatingLoader, type ResourceLoader, type StampingLoader } from './loader.js';
import { watchFolder } from './watch/folder-watcher.js';

export interface DiskOptions {
  /** A larger file is refused without being read. */
  readonly maxBytes?: number | undefined;
  /** @internal The application's other roots, into which a link may lead. */
  readonly otherRoots?: readonly (string | URL)[] | undefined;
}

/** The files under a folder, given as a path or a file URL. No path and no link leads out of it. */
export function diskLoader(root: string | URL, options: DiskOptions = {}): ResourceLoader {
  const { maxBytes = DEFAULT_LIMITS.fileSize } = options;
  const otherRoots = (options.otherRoots ?? []).map((other) => absolutePathOf(other));
  const folder = new Folder(checkedRoot(root), otherRoots);
  const loader: StampingLoader & LocatingLoader = {
    read(path) {
      const file = folder.find(path);
      if (file && file.size > maxBytes) throw tooLarge(path, maxBytes);
      return file && folder.read(file);
    },
    exists: (path) => folder.find(path) !== undefined,
    list: () => folder.scan().files,
    watch: (onChange, onError) => watchFolder(folder, onChange, onError),
    [STAMP]: (path) => folder.stampOf(path),
    [DISK_PATH]: (path) => folder.find(path)?.realPath,
  };
  return loader;
}

function tooLarge(file: string, maxBytes: number): TileworkError {
  const { code, reason, hint } = limitExceeded({ ...DEFAULT_LIMITS, fileSize: maxBytes }, 'fileSize', 'The file');
  const fullHint = `${hint} If you made the diskLoader yourself, raise its maxBytes too.`;
  return new TileworkError(code, reason, { at: { file }, hint: fullHint });
}

/** The absolute path of a path or a file URL. */
export function absolutePathOf(pathOrUrl: string | URL, from = '.'): string {
  return typeof pathOrUrl === 'string' && !pathOrUrl.startsWith('file:')
    ? resolve(from, pathOrUrl)
    : fileURLToPath(pathOrUrl);
}

/** The absolute path of the root, which must be a folder. */
function checkedRoot(root: string | URL): string {
  let path = String(root);
  try {
    path = absolutePathOf(root);
    if (fs.statSync(path).isDirectory()) return path;
  } catch (cause) {
    throw invalidRoot(path, systemCodeOf(cause) === 'ENOENT' ? 'does not exist' : 'cannot be read', cause);
  }
  throw invalidRoot(path, 'is not a folder');
}

function invalidRoot(path: string, why: string, cause?: unknown): TileworkError {
  return new TileworkError('FILE_UNREADABLE', `The root ${path} ${why}`, {
    hint: 'Name the folder that holds the definitions and templates; a relative one starts at the working directory.',
    cause,
  });
}
